import type { FileFacts, SymbolFacts } from '../facts/facts';
import type { Level } from '../wiki/choices';
import type { CallSite, Codebase, Place } from './codebase';
import { groupBy, rankBy, sum } from '../base/collections';
import { placeId } from '../wiki/ids';

/** A function, or a file's top level, and the calls that a trace follows from it in their order. */
export interface Step extends Place {
	calls: Step[];
}

/** Every step, the main hops, or the critical path. */
const REACH: Record<Level, { steps: number; depth: number; width: number }> = {
	beginner: { steps: 24, depth: 6, width: 12 },
	intermediate: { steps: 12, depth: 4, width: 7 },
	advanced: { steps: 7, depth: 6, width: 1 },
};
const LOOK_AHEAD = 3;
const FADING = 0.6;

export const stepsOf = (step: Step): Step[] => [step, ...step.calls.flatMap(stepsOf)];

/** Traces through the calls that the parsers are certain of. */
export class CallGraph {
	private readonly callees = new Map<FileFacts, Map<string | undefined, Place[]>>();
	private readonly constructors = new Map<FileFacts, Map<string, SymbolFacts>>();
	private readonly weights = Array.from({ length: LOOK_AHEAD + 1 }, () => new Map<object, number>());

	constructor(private readonly codebase: Codebase) {}

	/** Each once, in the order of the source. */
	calledBy({ file, symbol }: Place): Place[] {
		let own = this.callees.get(file);
		if (!own) this.callees.set(file, (own = this.calleesIn(file)));
		return own.get(symbol?.name) ?? [];
	}

	callersOf({ file, symbol }: Place): readonly CallSite[] {
		return symbol ? this.codebase.callSites(file.path, symbol.name) : [];
	}

	/** How much work lies in it and below it. What everything calls is a tool, and counts for less. */
	weight(place: Place, ahead = LOOK_AHEAD): number {
		const { file, symbol } = place;
		let weight = this.weights[ahead]?.get(symbol ?? file);
		if (weight === undefined) {
			const own = symbol ? Math.log2(2 + Math.min(symbol.endLine - symbol.line, 80)) : 1;
			const below = ahead > 0 ? sum(this.calledBy(place), (callee) => this.weight(callee, ahead - 1)) : 0;
			weight = (own + below * FADING) / Math.log10(10 + this.callersOf(place).length * 2);
			this.weights[ahead]?.set(symbol ?? file, weight);
		}
		return weight;
	}

	trace(root: Place, level: Level): Step {
		const { steps, depth: deepest, width } = REACH[level];
		const top: Step = { file: root.file, symbol: root.symbol, calls: [] };
		const seen = new Set([placeId(root)]);
		const offersOf = (from: Step, depth: number) =>
			depth > deepest ? [] : this.calledBy(from).map((place) => ({ from, place, depth }));
		let offers = offersOf(top, 1);
		while (seen.size < steps) {
			offers = offers.filter(({ from, place }) => from.calls.length < width && !seen.has(placeId(place)));
			const [best] = rankBy(offers, ({ place, depth }) => this.weight(place) * FADING ** depth);
			if (!best) break;
			const step: Step = { ...best.place, calls: [] };
			const order = this.calledBy(best.from).map(({ symbol }) => symbol);
			best.from.calls = rankBy([...best.from.calls, step], ({ symbol }) => -order.indexOf(symbol));
			seen.add(placeId(step));
			offers.push(...offersOf(step, best.depth + 1));
		}
		return top;
	}

	private calleesIn(file: FileFacts): Map<string | undefined, Place[]> {
		const calls = rankBy(
			file.calls.filter(({ certain, form }) => certain && form !== 'decorator'),
			({ line }) => -line,
		);
		const callees = new Map<string | undefined, Place[]>();
		for (const [caller, made] of groupBy(calls, (call) => call.caller)) {
			const places = new Map<SymbolFacts, Place>();
			for (const { path, name } of made) {
				const home = this.codebase.file(path);
				const symbol = home && this.codebase.symbol(home, name);
				if (symbol) places.set(symbol, { file: home, symbol: this.constructorsIn(home).get(name) ?? symbol });
			}
			callees.set(caller, [...places.values()]);
		}
		return callees;
	}

	/** By the name of their type, since to call a type is to run its constructor. */
	private constructorsIn(file: FileFacts): Map<string, SymbolFacts> {
		let byType = this.constructors.get(file);
		if (!byType) {
			const all = file.symbols.filter(({ kind, name }) => kind === 'constructor' && name.includes('.'));
			byType = new Map(all.reverse().map((one) => [one.name.slice(0, one.name.lastIndexOf('.')), one]));
			this.constructors.set(file, byType);
		}
		return byType;
	}
}

import { groupBy, rankBy } from '../base/collections';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import type { CallSite, Codebase, Place } from './codebase';

/** The calls that the parsers are certain of. */
export class CallGraph {
	private readonly callees = new Map<FileFacts, Map<string | undefined, Place[]>>();

	private readonly constructors = new Map<FileFacts, Map<string, SymbolFacts>>();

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

	private calleesIn(file: FileFacts): Map<string | undefined, Place[]> {
		const calls = rankBy(
			file.calls.filter((call) => call.certain && call.form !== 'decorator'),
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

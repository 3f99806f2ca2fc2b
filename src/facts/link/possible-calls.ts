import type { CallFacts } from '../facts';
import { isForm } from '../outline/expression';
import type { Use } from '../outline/outline';
import { likeliestSites, type Definition, type Unit } from './definitions';
import type { Evaluator } from './evaluator';
import { callOf } from './link-calls';
import type { StoredValues } from './stored-values';
import { MAX_POSSIBLE, optionsOf, type Value } from './value';

/** A function that is called as a value may pass on other functions, which are found in the next round. */
const MAX_ROUNDS = 3;
const MAX_HOPS = 8;

interface OpenCall {
	unit: Unit;
	use: Use;
	targets?: Set<Definition>;
}

/** Finds the callees of calls that name no function: those of parameters, variables, fields and tables. */
export class PossibleCalls {
	private readonly open: OpenCall[] = [];

	constructor(private readonly stored: StoredValues) {}

	add(unit: Unit, use: Use): void {
		this.open.push({ unit, use });
	}

	/** Call it once, after every file is linked. Gives the calls of each use that has any. */
	async find(pace: () => Promise<void>): Promise<Map<Use, [Unit, CallFacts[]]>> {
		let calls = this.open;
		for (let round = 0; round < MAX_ROUNDS && calls.length > 0; round++) {
			if (round > 0) this.stored.reset();
			let passesMore = false;
			for (const [index, call] of calls.entries()) {
				passesMore = this.follow(call) || passesMore;
				if (index % 32 === 31) await pace();
			}
			calls = passesMore
				? calls.filter(({ use }) => typeof use[2] === 'number' || isForm(use[2], 'element'))
				: [];
		}
		const found = new Map<Use, [Unit, CallFacts[]]>();
		for (const { unit, use, targets } of this.open) {
			if (targets) found.set(use, [unit, possibleCalls(unit, use, [...targets], 'value')]);
		}
		return found;
	}

	/** True if it found a new callee that is given arguments. */
	private follow(call: OpenCall): boolean {
		const { unit, use } = call;
		const [, owner, callee, , given] = use;
		const { values } = this.stored;
		let passesMore = false;
		for (const target of functionsIn(values, values.ask(unit, owner, callee))) {
			if (call.targets?.has(target) || (call.targets?.size ?? 0) >= MAX_POSSIBLE) continue;
			(call.targets ??= new Set()).add(target);
			const code = given && values.callable({ kind: 'named', definition: target })?.code;
			if (given && code) this.stored.addArguments(unit, owner, given, code);
			passesMore ||= code !== undefined;
		}
		return passesMore;
	}
}

/** The product's code never leads to a test's. */
export function possibleCalls(
	from: Unit,
	use: Use,
	targets: Definition[],
	possible: CallFacts['possible'],
): CallFacts[] {
	return targets.flatMap((target) => {
		const [site] = likeliestSites(target, from);
		if (site?.unit.locator !== from.locator || (site.unit.isTest && !from.isTest)) return [];
		if (from.language.callingTypeConverts && target.isType) return [];
		return { ...callOf(from, use, site.unit.path, site.symbol.name, false), possible };
	});
}

/** The symbols that run when a value is called. */
function functionsIn(values: Evaluator, start: Value | undefined): Definition[] {
	const found: Definition[] = [];
	let level = optionsOf(start);
	for (let hops = 0; level.length > 0 && hops < MAX_HOPS; hops++) {
		const next = level.map((value) => {
			if (value.kind === 'property') return value.holds();
			if (value.kind === 'module') return values.member(value, '=');
			if (value.kind === 'instance') return values.member(value, '()');
			if (value.kind !== 'named' || value.isGuess) return undefined;
			if (value.definition.isVariable) {
				const held = values.heldBy(value);
				const isWritten =
					held?.kind === 'function' && held.code?.[0]?.unit === value.definition.sites[0]?.unit;
				if (!isWritten) return held === value ? undefined : held;
			}
			if (!/^(namespace|interface|type|enum)$/.test(value.definition.kind ?? ''))
				found.push(value.definition);
			return undefined;
		});
		level = optionsOf(values.either(next));
	}
	return found;
}

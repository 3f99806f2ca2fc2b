import type { CallFacts, FileFacts } from '../facts';
import { isForm } from '../outline/expression';
import { isType, type Use } from '../outline/outline';
import type { Definition, Unit } from './definitions';
import type { Dispatch } from './dispatch';
import type { Evaluator } from './evaluator';
import { definitionOf, isSeen, type CallLinker } from './link-calls';
import type { UsedSymbol } from './link-imports';
import { referencedBy, ReferenceList } from './link-references';
import { PossibleCalls, possibleCalls } from './possible-calls';
import type { StoredValues } from './stored-values';
import { isInside, optionsOf, type Value } from './value';

const MAX_ALIASES = 8;

/** Links the calls and references of each file: first what is certain, and at the end what is possible. */
export class UseLinker {
	private readonly possible: PossibleCalls;
	/** A guess gives way to what is found by following values. */
	private readonly guesses = new Map<Use, CallFacts>();
	private readonly functionNames = new Set<string>();

	constructor(
		private readonly values: Evaluator,
		private readonly calls: CallLinker,
		private readonly dispatch: Dispatch,
		private readonly stored: StoredValues,
	) {
		this.possible = new PossibleCalls(stored);
	}

	/** Lets it be found where it is passed as a member of something. */
	addFunction({ name }: Definition): void {
		this.functionNames.add(name);
	}

	/** Adds the callees to `used`. */
	async link(
		unit: Unit,
		used: UsedSymbol[],
		pace: () => Promise<void>,
	): Promise<Pick<FileFacts, 'calls' | 'references'>> {
		const calls: CallFacts[] = [];
		const references = new ReferenceList(unit);
		this.stored.addStores(unit);
		for (const [index, use] of unit.outline.calls.entries()) {
			calls.push(...this.linkCall(unit, use, used, references));
			if (index % 32 === 31) await pace();
		}
		// Where a reader does not follow values, it may not tell that a name is called.
		const called = new Set(
			unit.outline.stores
				? []
				: calls.flatMap(({ certain, line, name }) => (certain ? `${line} ${name}` : [])),
		);
		for (const [index, use] of unit.outline.references?.entries() ?? []) {
			if (index % 32 === 31) await pace();
			const site = referencedBy(this.values, unit, use);
			if (!site) continue;
			const { name, meaning } = site.symbol;
			if (called.size === 0 || isType(site.symbol) || !called.has(`${use[0]} ${name}`))
				references.add(use, site);
			if (meaning.provider === undefined || unit.definitions[use[1]]?.isVariable !== false) continue;
			const provider = definitionOf(this.values, this.values.ask(site.unit, -1, meaning.provider));
			if (provider) calls.push(...possibleCalls(unit, use, [provider], 'injection'));
		}
		const { all } = references;
		return all.length > 0 ? { calls, references: all } : { calls };
	}

	/** Call it once, after every file is linked. It leaves each file's calls in the order of their lines. */
	async finish(files: FileFacts[], pace: () => Promise<void>): Promise<void> {
		const byPath = new Map(files.map((file) => [file.path, file]));
		const replaced = new Set<CallFacts | undefined>();
		for (const [use, [unit, calls]] of await this.possible.find(pace)) {
			if (calls.length > 0) replaced.add(this.guesses.get(use));
			byPath.get(unit.path)?.calls.push(...calls);
		}
		for (const file of files) {
			const kept = new Map<string, CallFacts>();
			for (const call of file.calls) {
				const key = `${call.line} ${call.path} ${call.name}`;
				const known = kept.get(key);
				if (!replaced.has(call) && (!known || weightOf(call) > weightOf(known))) kept.set(key, call);
			}
			file.calls = [...kept.values()].sort((one, other) => one.line - other.line);
			await pace();
		}
	}

	private linkCall(unit: Unit, use: Use, used: UsedSymbol[], references: ReferenceList): CallFacts[] {
		const [, owner, callee, form, given] = use;
		const written = this.values.ask(unit, owner, callee);
		const value = this.calledThrough(written);
		if (form === 'passed' || form === 'injected') {
			const target = value?.kind === 'named' && value.isGuess ? undefined : definitionOf(this.values, value);
			if (!target) return [];
			if (form === 'injected') return possibleCalls(unit, use, [target], 'injection');
			const site = referencedBy(this.values, unit, use);
			if (site) references.add(use, site);
			// In Java, `Cart::new` passes a class.
			const isCode = /^(function|method|class|constructor)$/.test(target.kind ?? '') && isSeen(target, unit);
			return isCode ? possibleCalls(unit, use, [target], 'value') : [];
		}
		const call = this.calls.link(unit, use, value, used);
		const found = call ? [call] : [];
		if (call && !call.certain && !value) this.guesses.set(use, call);
		// An alias, or a type that a value is converted to, is named but does not run.
		const site =
			typeof callee !== 'number' &&
			written?.kind === 'named' &&
			(value !== written || !call) &&
			form !== 'implicit' &&
			referencedBy(this.values, unit, use);
		if (site) references.add(use, site);
		if (call?.certain && value?.kind === 'named')
			found.push(...possibleCalls(unit, use, this.dispatch.targetsOf(value, unit), 'implementation'));
		if (!unit.outline.stores) return found;
		const code = given && this.values.callable(value)?.code;
		if (given && code?.length) this.stored.addArguments(unit, owner, given, code);
		// What a parameter or a local holds is found later, and may well be code of this source.
		const isUnread = !code?.length && (value !== undefined || typeof callee !== 'number');
		if (given) found.push(...this.linkPassed(unit, use, isUnread, references));
		if (this.isOpen(value, use)) this.possible.add(unit, use);
		return found;
	}

	/** A function that is passed to code that cannot be read may be called by it. */
	private linkPassed(
		unit: Unit,
		[line, owner, , form, given = []]: Use,
		isUnread: boolean,
		references: ReferenceList,
	): CallFacts[] {
		if (form === 'decorator' || form === 'element') return [];
		return given.flatMap(([, argument]) => {
			const isMethod = isForm(argument, 'member') && this.functionNames.has(argument[2]);
			if (!isMethod && !(isUnread && typeof argument === 'string')) return [];
			const use: Use = [line, owner, argument];
			const value = this.values.ask(unit, owner, argument);
			if (value?.kind !== 'named' || !/^(function|method)$/.test(value.definition.kind ?? '')) return [];
			// A constructor function is passed as a class is.
			if (value.definition.members && /^[A-Z]/.test(value.definition.name)) return [];
			const held = optionsOf(this.values.heldBy(value));
			if (!held.some((one) => one.kind === 'function')) return [];
			const site = isMethod && !isNamed(argument) ? referencedBy(this.values, unit, use) : undefined;
			if (site) references.add(use, site);
			return isUnread ? possibleCalls(unit, use, [value.definition], 'value') : [];
		});
	}

	/** What runs when an alias, or an instance that has a method for it, is called. */
	private calledThrough(start: Value | undefined): Value | undefined {
		if (start?.kind === 'instance') {
			const method = this.values.member(start, '()');
			return method?.kind === 'named' ? method : start;
		}
		let value: Value | undefined = start;
		for (let hops = 0; value?.kind === 'named' && hops < MAX_ALIASES; hops++) {
			const meaning = value.definition.sites[0]?.symbol.meaning;
			// One that is assigned in several places may be any of them.
			if (!meaning?.isAlias || (!value.holds && isForm(meaning.value, 'either'))) return value;
			value = this.values.heldBy(value);
		}
		return value?.kind === 'outside' && value.name ? value : start;
	}

	/** Whether following values may find a callee, or more of them. */
	private isOpen(value: Value | undefined, [, , callee]: Use): boolean {
		if (callee === null) return false;
		if (value && !isInside(value)) return typeof callee === 'number' || isForm(callee, 'element');
		if (value?.kind !== 'named') return true;
		const { definition, through } = value;
		if (definition.isVariable || typeof callee === 'number') return true;
		if (through?.self?.kind !== 'instance') return false;
		const holder = definition.parent?.sites[0]?.symbol;
		if (holder?.meaning.structural === 'types') return false;
		return (
			holder?.kind === 'interface' ||
			holder?.kind === 'type' ||
			this.stored.hasField(through.self.definition, definition.name)
		);
	}
}

/** A member of a name of the file, which the outline has among its references. */
function isNamed(expression: Use[2]): boolean {
	return isForm(expression, 'member') && typeof expression[1] === 'string';
}

function weightOf({ certain, possible }: CallFacts): number {
	return certain ? 3 : possible === 'value' ? 1 : possible ? 2 : 0;
}

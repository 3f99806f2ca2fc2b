import type { ArgumentLabels, Expression } from '../outline/expression';
import type { Overload } from '../outline/outline';
import type { DeclarationSite, Definition } from './definitions';
import { instanceOf, supertypes } from './instances';
import type { Names } from './names';
import {
	eitherOf,
	firstOf,
	isInside,
	lazy,
	named,
	OUTSIDE_VALUE,
	type Context,
	type Evaluation,
	type Named,
	type Value,
} from './value';

interface Candidate {
	site: DeclarationSite;
	overload: Overload;
}

/** Finds a member in a language that has overloads and extensions. */
export class Selector {
	private readonly extensions = new Map<string, Set<Definition>>();

	constructor(
		private readonly names: Names,
		private readonly values: Evaluation,
	) {}

	addExtension(definition: Definition): void {
		this.extensions.set(definition.name, (this.extensions.get(definition.name) ?? new Set()).add(definition));
	}

	select(form: Extract<Expression, ['select', ...unknown[]]>, context: Context): Value | undefined {
		const [, written, name, given, otherwise] = form;
		const owner = this.values.evaluate(written, context);
		const own = this.member(owner, name, given);
		if (isInside(own)) return own;
		const extension = this.extension(owner, name, given, context);
		if (otherwise === undefined) return extension ?? own;
		if (extension && !extension.isGuess) return extension;
		const outer =
			otherwise === name ? this.inScope(name, given, context) : this.values.evaluate(otherwise, context);
		if (outer?.kind !== 'named') return extension ?? outer;
		// A receiver whose members are not known may have a method of that name too.
		const isOpaque =
			!(Array.isArray(written) && written[0] === 'this') && !isInside(this.values.resolveType(owner));
		const isDoubtful = isOpaque && outer.definition.sites[0]?.symbol.kind === 'method';
		return isDoubtful ? { ...outer, isGuess: true } : outer;
	}

	/** A field, or a method that takes other arguments, does not hide a function. */
	private inScope(name: string, given: ArgumentLabels | null, context: Context): Value | undefined {
		const nearest = fitting(this.values, this.names.lookUp(name, context), given);
		if (!given || nearest?.kind === 'named' || nearest?.kind === 'function') return nearest;
		return fitting(this.values, this.names.inFile(context.unit, name), given) ?? nearest;
	}

	private member(owner: Value | undefined, name: string, given: ArgumentLabels | null): Value | undefined {
		const found = this.values.member(owner, name);
		const taking = fitting(this.values, found, given);
		if (taking || !found) return taking;
		const inherited = (base: Value) => this.values.deeper(() => this.member(base, name, given));
		return firstOf(this.basesOf(this.receiver(owner)), inherited) ?? OUTSIDE_VALUE;
	}

	private extension(owner: Value | undefined, name: string, given: ArgumentLabels | null, context: Context) {
		const declared = this.extensions.get(name);
		const receiver = declared && this.receiver(owner);
		let guess: Named | undefined;
		for (const definition of declared ?? []) {
			if (!this.isSeen(definition, context)) continue;
			const value = { kind: 'named', definition } as const;
			const taking = candidatesOf(definition).filter(
				({ overload }) => overload.receiver !== undefined && (!given || takes(overload, given)),
			);
			const extended = ({ site, overload }: Candidate) =>
				this.values.resolveType(
					this.values.evaluate(overload.receiver ?? null, { unit: site.unit, scope: definition }),
				);
			const sure = taking.filter((candidate) => this.isA(receiver, extended(candidate)));
			if (sure.length > 0) return withOverloads(this.values, value, sure);
			const possible = taking.filter((one) => !receiver || !(isInside(receiver) || isInside(extended(one))));
			if (possible.length > 0) guess ??= { ...withOverloads(this.values, value, possible), isGuess: true };
		}
		return guess;
	}

	/** By its own name, or by that of the type that holds it. */
	private isSeen(definition: Definition, context: Context): boolean {
		const { unit } = context;
		if (definition.sites[0]?.unit.locator !== unit.locator) return false;
		const is = (one: Definition, value: Value | undefined) =>
			value?.kind === 'named' && value.definition === one;
		const sees = (one: Definition) =>
			one.parent === unit.top ||
			is(one, this.names.lookUp(one.name, context)) ||
			unit.outline.imports.some(({ opens }, index) => {
				const imported = this.names.imported(unit, index);
				return is(one, opens ? this.values.member(imported, one.name) : imported);
			});
		const isPrivate = definition.sites.every(({ symbol }) => symbol.visibility === 'private');
		return sees(definition) || (!isPrivate && definition.parent?.isType === true && sees(definition.parent));
	}

	/** No `wanted` type is a type parameter without a bound, which anything fits. */
	private isA(value: Value | undefined, wanted: Value | undefined): boolean {
		if (!value) return false;
		if (!wanted) return isInside(value);
		const isSame =
			wanted.kind === 'instance'
				? value.kind === 'instance' && value.definition === wanted.definition
				: nameOf(wanted) !== undefined && nameOf(wanted) === nameOf(value);
		return isSame || this.basesOf(value).some((base) => this.values.deeper(() => this.isA(base, wanted)));
	}

	private receiver(owner: Value | undefined): Value | undefined {
		const value = this.values.resolveType(owner);
		if (value?.kind === 'either') return this.receiver(value.options[0]);
		return value?.kind === 'named' && value.definition.isType
			? instanceOf(this.values, named(value.definition), [])
			: value;
	}

	private basesOf(value: Value | undefined): Value[] {
		return value?.kind === 'instance' ? supertypes(this.values, value) : [];
	}
}

function nameOf(value: Value): string | undefined {
	return value.kind === 'outside' || value.kind === 'collection' ? value.name : undefined;
}

function candidatesOf({ sites }: Definition): Candidate[] {
	return sites.flatMap(
		(site) => site.symbol.meaning.overloads?.map((overload) => ({ site, overload })) ?? [],
	);
}

/** A function with only the overloads that take these arguments, or undefined if none does. */
function fitting(
	values: Evaluation,
	value: Value | undefined,
	given: ArgumentLabels | null,
): Value | undefined {
	if (value?.kind !== 'named' || !given) return value;
	const candidates = candidatesOf(value.definition);
	const taking = candidates.filter(({ overload }) => takes(overload, given));
	if (taking.length > 0) return withOverloads(values, value, taking);
	return candidates.length === 0 || value.definition.isType ? value : undefined;
}

function withOverloads(values: Evaluation, value: Named, candidates: Candidate[]): Named {
	const { definition, through } = value;
	const sites = [...new Set(candidates.map(({ site }) => site))];
	const written = sites
		.filter(({ symbol }) => !symbol.meaning.isForward)
		.map(({ symbol }) => symbol.signature);
	const held = ({ site, overload }: Candidate) =>
		values.evaluate(overload.value, { unit: site.unit, scope: definition, ...through });
	// Only the types of the arguments could choose between overloads in several files.
	const isGuess = new Set(written).size > 1;
	return { ...value, sites, isGuess, holds: lazy(() => eitherOf(candidates.map(held))) };
}

function takes({ labels, least, most }: Overload, given: ArgumentLabels): boolean {
	if (given.length < least || given.length > (most ?? Infinity)) return false;
	if (!labels) return true;
	let next = 0;
	let missing = 0;
	for (const [label, need] of labels) {
		const start = next;
		if (given[next] === label) next++;
		while (need === 'rest' && next > start && given[next] === '') next++;
		if (need === 'required' && next === start) missing++;
	}
	const left = given.slice(next);
	return left.every((label) => label === null) && missing <= left.length;
}

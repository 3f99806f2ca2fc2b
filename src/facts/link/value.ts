import type { Library } from '../languages/language';
import type { Expression } from '../outline/expression';
import type { Definition, DeclarationSite, Unit } from './definitions';

/** What an expression comes to. Undefined is unknown. */
export type Value =
	| Named
	| Instance
	| Property
	| { kind: 'module'; path: string; from: Unit }
	| Callable
	| { kind: 'shape'; member: (name: string) => Value | undefined; names?: () => string[] }
	| Collection
	| { kind: 'either'; options: Value[] }
	/** A type parameter that nothing has bound. */
	| { kind: 'generic'; name: string; constraint: Lazy }
	/** `name` is the last name on the way to it, and `package` the import at the start. A literal has a `key`. */
	| { kind: 'outside'; name?: string; package?: string; key?: string };

export type Lazy = () => Value | undefined;
export type Generics = ReadonlyMap<string, Lazy>;

/** A symbol or a package, by its name. A member knows the instance that it was reached through. */
export interface Named {
	kind: 'named';
	definition: Definition;
	through?: Receiver;
	/** Where only some of its overloads are meant: their places, and what they stand for. */
	sites?: DeclarationSite[];
	holds?: Lazy;
	/** Something else of this name may be meant, so nothing follows from it. */
	isGuess?: boolean;
}

/** One of a file's `properties`. */
export interface Property {
	kind: 'property';
	unit: Unit;
	index: number;
	holds: Lazy;
}

export interface Instance {
	kind: 'instance';
	definition: Definition;
	typeArguments: Lazy[];
	/** It is of this very type, and of no subtype. */
	isExact?: boolean;
}

export interface Callable {
	kind: 'function';
	result(values: Lazy[], types: Lazy[]): Value | undefined;
	parameter(index: number): Value | undefined;
	/** How many parameters it declares, to choose among overloads. */
	arity?: number;
	/** A method of a collection from outside, which may not even exist. */
	isOutside?: boolean;
	/** The functions with code that get its arguments. */
	code?: FunctionCode[];
}

export interface FunctionCode {
	unit: Unit;
	id: number;
}

export interface Collection {
	kind: 'collection';
	/** Of the type from outside that it is. */
	name?: string;
	element: Lazy;
	key?: Lazy;
	/** Of one that is written out: what it has under a key. */
	entry?: (key: string) => Value | undefined;
}

export interface Receiver {
	self?: Value;
	generics?: Generics;
}

/** Where an expression stands. */
export interface Context extends Receiver {
	unit: Unit;
	scope: Definition;
}

/** The evaluator, as its parts see it. */
export interface Evaluation {
	/** That of the language whose question is being answered. */
	readonly library: Library | undefined;
	/** Set where the question is what is possible. Every option of an `either` then counts, not only the first. */
	readonly flows: Flows | undefined;
	either(options: (Value | undefined)[]): Value | undefined;
	evaluate(expression: Expression, context: Context): Value | undefined;
	member(owner: Value | undefined, name: string): Value | undefined;
	/** What a name holds: a variable's value, a function's type, the one thing that a module exports. */
	resolveType(value: Value | undefined): Value | undefined;
	/** As a function: a type is its constructor, and an instance may be callable. */
	callable(callee: Value | undefined, arity?: number): Callable | undefined;
	/** For any step that may come back to itself. Past the limits, it gives undefined. */
	deeper<T>(work: () => T): T | undefined;
}

/** What the whole source puts into a place, beyond what its declaration says. */
export interface Flows {
	argument(code: FunctionCode, index: number, name: string | undefined): Value | undefined;
	local(unit: Unit, slot: number): Value | undefined;
	variable(definition: Definition): Value | undefined;
	field(type: Definition, name: string): Value | undefined;
	/** A member that the type lacks, in those that extend it. */
	inSubtypes(type: Definition, name: string): Value | undefined;
	provided(token: string): Value | undefined;
}

/** The most that one call may lead to, so that the facts grow no faster than the code. */
export const MAX_POSSIBLE = 50;

export const OUTSIDE_VALUE: Value = { kind: 'outside' };

export function named(definition: Definition | undefined, through?: Receiver): Value | undefined {
	return definition && { kind: 'named', definition, through };
}

export function eitherOf(values: (Value | undefined)[]): Value | undefined {
	const options = values.flatMap((value) => (value?.kind === 'either' ? value.options : (value ?? [])));
	const inside = options.filter(({ kind }) => kind !== 'outside');
	return inside.length > 1 ? { kind: 'either', options: inside.slice(0, 16) } : (inside[0] ?? options[0]);
}

/** As `eitherOf`, for what is possible: each symbol or type once, and more of them. */
export function anyOf(values: (Value | undefined)[]): Value | undefined {
	const [names, types, options] = [new Set<Definition>(), new Set<Definition>(), new Set<Value>()];
	for (const value of values) {
		for (const option of optionsOf(value)) {
			if (option.kind === 'named' || option.kind === 'instance') {
				const seen = option.kind === 'named' ? names : types;
				if (seen.size < seen.add(option.definition).size) options.add(option);
			} else if (option.kind !== 'outside') options.add(option);
		}
	}
	const all = [...options].slice(0, MAX_POSSIBLE);
	return all.length > 1 ? { kind: 'either', options: all } : (all[0] ?? values.find(Boolean));
}

export function optionsOf(value: Value | undefined): Value[] {
	return value?.kind === 'either' ? value.options : value ? [value] : [];
}

/** Known, and not from a library. */
export function isInside(value: Value | undefined): boolean {
	if (value?.kind === 'function') return !value.isOutside;
	return value !== undefined && value.kind !== 'outside';
}

/** The first answer that is in this source, or else any answer. */
export function firstOf<T>(items: Iterable<T>, answer: (item: T) => Value | undefined): Value | undefined {
	let outside: Value | undefined;
	for (const item of items) {
		const value = answer(item);
		if (isInside(value)) return value;
		outside ??= value;
	}
	return outside;
}

/** Works a value out when it is first needed, and takes it as unknown while it does. */
export function lazy(work: Lazy): Lazy {
	let isStarted = false;
	let value: Value | undefined;
	return () => {
		if (isStarted) return value;
		isStarted = true;
		return (value = work());
	};
}

/**
 * What a piece of code stands for, as far as finding a callee needs: small, plain data, the same in every
 * language. Values and types share it, since a declared type `T` is just "an instance of `T`".
 */
export type Expression =
	/** Unknown. */
	| null
	/** A name that is not local: the linker looks it up. */
	| string
	/** One of the outline's `locals`. */
	| number
	| ['member', owner: Expression, name: string]
	/**
	 * A member that takes these arguments, or else an extension in scope. With `otherwise`, the owner is not
	 * written, and that is meant where it has no such member.
	 */
	| ['select', owner: Expression, name: string, given: ArgumentLabels | null, otherwise?: Expression]
	/** A name where only a type or a package can stand. The count tells C#'s `Result` from `Result<T>`. */
	| ['type', name: string, typeArguments?: number]
	/** The type that a value is an instance of, for a constructor call that does not name it. */
	| ['class', of: Expression]
	/** What a call gives. Calling a type gives an instance. The arguments serve only to infer generics. */
	| ['call', callee: Expression, values?: Expression[], types?: Expression[]]
	/** As `call`, but the callee may also be a constructor function or a generic type from outside. */
	| ['new', callee: Expression, values?: Expression[], types?: Expression[]]
	/** One of the outline's `symbols`. */
	| ['symbol', index: number]
	/** One of the outline's `properties`, with what it holds. */
	| ['property', index: number, holds: Expression]
	| ['instance', type: Expression, ...typeArguments: Expression[]]
	/** An instance of the type around the code, or of its bases. */
	| ['this']
	| ['super']
	/** The module or package that one of the outline's `imports` reaches. */
	| ['import', index: number]
	/** The file's own module. */
	| ['module']
	/** What a symbol holds, rather than the symbol: a variable that starts as it may be given another. */
	| ['value', of: Expression]
	| ['generic', name: string, constraint: Expression]
	/** One with code has an `id`, unique in its file, by which its parameters find their arguments. */
	| ['function', returns: Expression, parameters?: Expression[], typeParameters?: string[], id?: number]
	/** What the callers of a function pass to it, by position or by name. */
	| ['argument', id: number, index: number, name?: string]
	/** A place with a type, and what is put there. Only `type` is certain. */
	| ['declared', type: Expression, given: Expression]
	/** What an injector is told to give for a token. */
	| ['provided', token: string]
	/** A variable of the file, where the code is known to run just after it was given this value. */
	| ['assigned', name: string, value: Expression]
	/** An instance whose methods are called as they are, whatever overrides them. */
	| ['exact', of: Expression]
	/** What a function expects there. A callback's own parameter is a parameter of a parameter. */
	| ['parameter', of: Expression, index: number]
	/** A record with no name. A tuple's members are `0`, `1` and so on. */
	| ['shape', members: [string, Expression][]]
	/** The language's own list, or its map if there is a key. */
	| ['collection', element: Expression, key?: Expression]
	/** A list or a map that is written out. A list's keys are `0`, `1` and so on, and a computed key is null. */
	| ['table', entries: Entry[], isMap?: boolean]
	/** A string or a number, as the key of a table. */
	| ['literal', key: string]
	/** What indexing gives. */
	| ['element', of: Expression, key?: Expression]
	/** What a loop gives. */
	| ['item', of: Expression]
	| ['await', Expression]
	/** A value that a test has shown to be of a type. */
	| ['narrowed', value: Expression, type: Expression]
	/** A union, an intersection or overloads: the first that fits is taken. */
	| ['either', ...Expression[]]
	/** The places where a name is looked for, in turn: the first that is known at all is taken. */
	| ['first', ...Expression[]]
	/** Known not to be of this source, as a string is, so that nothing is guessed about it. */
	| ['outside'];

export type Entry = [key: string | null, value: Expression];

/** Each argument of a call by its label: empty for none, and null for a closure after the brackets. */
export type ArgumentLabels = (string | null)[];

export const THIS: Expression = ['this'];
export const SUPER: Expression = ['super'];
export const OUTSIDE: Expression = ['outside'];

export function member(owner: Expression, name: string | undefined): Expression {
	if (owner === OUTSIDE) return OUTSIDE;
	return name === undefined ? null : ['member', owner, name];
}

export function instance(type: Expression, typeArguments: Expression[] = []): Expression {
	return type === null || type === OUTSIDE ? type : ['instance', type, ...typeArguments];
}

export function resultOf(callee: Expression): Expression {
	return callee === null || callee === OUTSIDE ? callee : ['call', callee];
}

export function parameterOf(callable: Expression, index: number): Expression {
	return callable === null || callable === OUTSIDE ? null : ['parameter', callable, index];
}

export function tuple(items: Expression[]): Expression {
	return ['shape', items.map((item, index) => [String(index), item])];
}

const MAX_OPTIONS = 12;

export function either(options: Expression[]): Expression {
	const flat = options.flatMap((one) => (Array.isArray(one) && one[0] === 'either' ? one.slice(1) : [one]));
	const known = [...new Set(flat)].filter((option) => option !== null && option !== OUTSIDE);
	if (known.length > 1) return ['either', ...known.slice(0, MAX_OPTIONS)];
	return known[0] ?? (flat.includes(OUTSIDE) ? OUTSIDE : null);
}

export function isForm<Kind extends string>(
	expression: Expression | undefined,
	kind: Kind,
): expression is Extract<Expression, [Kind, ...unknown[]]> {
	return Array.isArray(expression) && expression[0] === kind;
}

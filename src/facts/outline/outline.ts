import type { CallFacts, SymbolFacts } from '../facts';
import type { Expression } from './expression';

/** All that one file says by itself, in the same terms for every language. It is cached as JSON. */
export interface Outline {
	doc?: string;
	/** The package or namespace that the file declares, joined by dots. The first, if there are several. */
	namespace?: string;
	symbols: OutlineSymbol[];
	imports: OutlineImport[];
	/** Names that the whole file sees, other than its symbols: mostly what it imports. */
	bindings: [name: string, value: Expression][];
	/** `=` is the module itself, as in `module.exports = …`. */
	exports: [name: string, value: Expression][];
	/** The names that a wildcard import takes, where the file lists them. Null if the list is computed. */
	wildcard?: string[] | null;
	locals: [owner: Owner, value: Expression][];
	calls: Use[];
	/** Names used without a call, where only use tells which of a package's files are needed. */
	mentions: Use[];
	/** Every name that is not called. The owner is the symbol whose text has it. */
	references?: Use[];
	/** What is put into variables, fields and collections after they are declared. Set if the reader follows values. */
	stores?: Store[];
	/** Bases given to a type away from its declaration, as by an `impl`. */
	addedBases?: OutlineBase[];
	/** Fields and members of records that may hold a function. One that another file calls becomes a method. */
	properties?: Omit<SymbolFacts, 'kind'>[];
}

/** The symbol around a piece of code, by its index, or -1 at the top level. */
export type Owner = number;
export type Use = [
	line: number,
	owner: Owner,
	target: Expression,
	form?: CallForm | null,
	given?: Argument[],
];
/** A function that is `passed` or `injected` is called by something else, if at all. */
export type CallForm = NonNullable<CallFacts['form']> | 'passed' | 'injected';
/** By its position, or by its name. */
export type Argument = [key: number | string, value: Expression];
type Store = [owner: Owner, place: Expression, value: Expression];

interface OutlineBase {
	owner: Owner;
	type: Expression;
	base: Expression;
	/** One that is neither written nor `isSupertype` only lends its members. */
	written?: string;
	isSupertype?: boolean;
	/** The first and last lines of the block that adds it. */
	lines?: [number, number];
}

export interface OutlineSymbol extends Omit<SymbolFacts, 'bases'> {
	meaning: Meaning;
}

/** What only the linker needs of a symbol. */
export interface Meaning {
	/** What its name stands for in code: a `function`, a variable's type, a getter's result. */
	value?: Expression;
	/** What its name stands for as a type, if it is only another name for one. */
	alias?: Expression;
	/** The named type that it is the very same as, where `alias` may also make a new type. */
	sameAs?: Expression;
	/** Each as written, and as an `instance`. Their members are inherited. */
	bases?: [written: string, type: Expression][];
	typeParameters?: string[];
	/** Where the language tells functions of one name apart, or has extensions. */
	overloads?: Overload[];
	/** The fields whose type is known. `()` is what an instance is when it is called. */
	fields?: [name: string, value: Expression][];
	namespace?: string;
	/** The type that it is also a member of, where its name cannot tell: an `impl` or an extension. */
	memberOf?: Expression;
	/** Not seen by the other files of its space, as a `static` function in C. */
	isFileLocal?: boolean;
	/** The code has no name for it, as for `exports.run = function () {}`. */
	isUnnamed?: boolean;
	/** A type has the same name as this value. */
	isAlsoType?: boolean;
	/** It has no body, or only adds to a type, so a definition elsewhere is preferred. */
	isForward?: boolean;
	/** It adds to a type that is declared elsewhere, perhaps outside the source. */
	isExtension?: boolean;
	/** A variable that is only another name for its value, so that to call it is to call that. */
	isAlias?: boolean;
	/** It holds what a call made of a function, so it is a function if it is ever called. */
	wrapsFunction?: boolean;
	/** The function that a framework calls to fill a parameter of this type. */
	provider?: Expression;
	/** Any type with its methods implements it. With `names`, their types cannot be compared. */
	structural?: 'types' | 'names';
	/** What must be the same in a method that fits a structural interface. A type's name is in backticks, and `?` fits all. */
	methodType?: string[];
}

export interface Overload {
	value: Expression;
	/** How many arguments it takes. */
	least: number;
	most?: number;
	/** Where they are part of its name, as in Swift. */
	labels?: [label: string, need: 'required' | 'optional' | 'rest'][];
	/** The type that it extends, in the files that see it. */
	receiver?: Expression;
}

export interface OutlineImport {
	specifier: string;
	line: number;
	names: string[];
	typeOnly?: boolean;
	deferred?: boolean;
	/** All its names are seen in this file. */
	opens?: boolean;
	/** All its names are seen by this file's importers. */
	reexports?: boolean;
	/** The statement exports what it takes. */
	passesOn?: boolean;
	/** The names that `opens` and `reexports` leave out. */
	hides?: string[];
	/** It serves a binding, and is no fact: the `a` of Python's `import a.b`. */
	isHidden?: boolean;
	/** Anything else that the language's locator must know: `system`, `relative`, `mod`. */
	form?: string;
}

export function emptyOutline(): Outline {
	return { symbols: [], imports: [], bindings: [], exports: [], locals: [], calls: [], mentions: [] };
}

/** The fields that say what an instance gives when it is looped over, and when it is indexed. */
export const ITEM = '(item)';
export const ELEMENT = '(element)';

/** Adds to the fields whose type is known, without showing a field. */
export function addMember({ meaning }: OutlineSymbol, name: string, holds: Expression): void {
	if (holds !== null) (meaning.fields ??= []).push([name, holds]);
}

const TYPE_KINDS = new Set(['class', 'interface', 'struct', 'enum', 'trait', 'type']);

export function isType({ kind, meaning }: OutlineSymbol): boolean {
	return TYPE_KINDS.has(kind) || meaning.isAlsoType === true;
}

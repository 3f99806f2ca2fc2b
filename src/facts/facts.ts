import type { History, Skipped } from '../source/snapshot';
import type { CodeDetails } from './details/details';
import type { ProjectFacts } from './project/project-facts';

/** What parsers can state about a snapshot. Plain data, in a stable order, with secrets already masked. */
export interface Facts {
	/** Every source file, tests included, sorted by path. */
	files: FileFacts[];
	/** Every other file, the snapshot's own skips included. */
	skipped: Skipped[];
	project: ProjectFacts;
	history: History | null;
	/** Sentences that each name a file: a broken manifest, a parser that gave up. */
	warnings: string[];
}

export interface FileFacts {
	path: string;
	/** Lower case: `typescript`, `python`, `csharp`, `shell`. */
	language: string;
	/** False for a language with no parser: the file is listed and read, but has no symbols. */
	parsed: boolean;
	lines: number;
	characters: number;
	isTest: boolean;
	/** Empty, or only imports and re-exports. */
	hasNoCode: boolean;
	/** Of the syntax tree, so layout does not change it. */
	hash: string;
	/** The file's own doc comment, without comment marks and never a licence header. */
	doc?: string;
	/** In source order, a type before its members. Names are unique in a file: overloads are one symbol. */
	symbols: SymbolFacts[];
	imports: ImportFacts[];
	/** Only calls whose callee is in this source. */
	calls: CallFacts[];
	/** Types and values of this source that are named and not called. */
	references?: ReferenceFacts[];
	/** What its types and members extend, implement or override in this source. Only the nearest on each way up. */
	implementations?: ImplementationFacts[];
	details: CodeDetails;
}

export type SymbolKind =
	| 'class'
	| 'interface'
	| 'struct'
	| 'enum'
	| 'trait'
	| 'type'
	| 'namespace'
	| 'function'
	| 'method'
	| 'constructor'
	| 'constant'
	| 'variable';

export interface SymbolFacts {
	/** Qualified by the types around it, joined by dots in every language: `Cart.add`. */
	name: string;
	kind: SymbolKind;
	/** One-based and inclusive, from the declaration itself, not its doc comment. */
	line: number;
	endLine: number;
	/** As written, on one line, without the body. */
	signature: string;
	/** Without comment marks. */
	doc?: string;
	/** As written, without the `@`: `app.route("/")`. */
	decorators?: string[];
	/** `internal` is seen in its file or package only. */
	visibility: 'public' | 'protected' | 'internal' | 'private';
	fields?: FieldFacts[];
	/** What it extends or implements. `path` is set where that is in this source, and `name` is then a symbol there. */
	bases?: { name: string; path?: string }[];
	/** Its other declarations in this file, each for another build: `#[cfg(windows)]`, `#else`. */
	variants?: (Pick<SymbolFacts, 'line' | 'endLine' | 'signature' | 'doc' | 'decorators'> & {
		condition: string;
	})[];
	/** In Rust: the first files of the libraries whose users can name it. */
	exportedFrom?: string[];
	/** Of its syntax tree, body included. */
	hash: string;
	/** Of its body alone, by which it is known under another name. */
	bodyHash?: string;
}

export interface FieldFacts {
	name: string;
	line: number;
	type?: string;
	/** The initial value as written, cut short when long. */
	value?: string;
	decorators?: string[];
}

/** One per file that a statement reaches: a Go package import gives one for each file whose names it uses. */
export interface ImportFacts {
	/** As written. */
	specifier: string;
	line: number;
	/** The file in this source that it resolves to. */
	path?: string;
	/** The outside package, as its importers call it: `@scope/name`, `werkzeug`, `github.com/a/b`. */
	package?: string;
	/** The package is the language's own library. */
	builtIn?: boolean;
	/** The names taken, as their module calls them. */
	names: string[];
	/** Of a package that is taken whole, what the file uses, as written: `gorm.Open`. */
	members?: string[];
	/** Where `path` only re-exports some of `names`: the files that declare them. */
	declaredIn?: string[];
	/** Gone at run time: `import type`, or under `if TYPE_CHECKING`. */
	typeOnly?: boolean;
	/** Not run while the file loads: in a function, `import()`, `autoload`. */
	deferred?: boolean;
	/** The statement exports what it takes: `export { a } from`. */
	passesOn?: boolean;
	/** No statement says so: the names come from the file's own package, and `specifier` is the first of them. */
	implicit?: boolean;
}

export interface CallFacts {
	line: number;
	/** The symbol that makes the call; absent at the top level. */
	caller?: string;
	/** The callee's file, and its name among that file's symbols. */
	path: string;
	name: string;
	/** False for a possible call, and for a guess by name alone, which is never shown. */
	certain: boolean;
	/**
	 * Why a call that is not certain may happen. A guess has none. `implementation`: it is made through an interface or
	 * a base class. `value`: the function is assigned, passed, returned or in a table. `injection`: a framework calls it.
	 */
	possible?: 'implementation' | 'value' | 'injection';
	/** Where it is not written as a call. `implicit` is what the language calls by itself, as a loop calls `__iter__`. */
	form?: 'element' | 'template' | 'decorator' | 'implicit';
	/** The symbol that a decorator is on. The caller is the code around that. */
	decorates?: string;
}

export interface ImplementationFacts {
	/** A type or a member in this file. */
	name: string;
	of: { path: string; name: string };
	/** It has the methods of an interface that it does not name, but not all that the interface asks for could be checked. */
	possible?: boolean;
}

export interface ReferenceFacts {
	line: number;
	/** The symbol that names it; absent at the top level. */
	symbol?: string;
	/** The file of what is named, and its name there. */
	path: string;
	name: string;
	/** It is a template or a component that is rendered here. `name` is then not always a symbol. */
	renders?: boolean;
}

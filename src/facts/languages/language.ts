import type { Outline, OutlineImport } from '../outline/outline';
import type { Reader } from '../outline/outliner';

/** How one file of a language is parsed and read. It runs in the parser worker. */
export interface LanguageReader extends Reader {
	/** The tree-sitter grammar, by its name in `scripts/parser-assets.mjs`. */
	grammar: string;
	/** Where another grammar fits some files better. */
	grammarOf?(text: string, path: string): string | undefined;
	/** The text to parse, where the grammar cannot take all of it. It must keep every offset. */
	prepare?(text: string, path: string): string;
	/** The text to parse again after syntax errors, without what the grammar is known to misread. It must keep every offset. */
	repair?(text: string, path: string): string;
}

/** How the files of a language are linked. It runs on the main thread. */
export interface Language {
	/** Called once a run, if the language is met. Languages that give the same function share one locator. */
	locator: (sources: Sources) => Locator | Promise<Locator>;
	/** What importers see beside what the reader exports: nothing, the symbols, or all that the file sees. */
	exposes: 'exports' | 'symbols' | 'everything';
	/** Whether an import that `opens` a file takes this name. By default it takes all. */
	isInWildcard?(name: string, outline: Outline): boolean;
	/** A bare name may be a member of the type around it. */
	implicitThis?: boolean;
	/** Code in the package `a.b` does not see the names of `a`. */
	flatPackages?: boolean;
	/** `T(x)` converts a value, and is no call. */
	callingTypeConverts?: boolean;
	/** A base only lends its members: the type is no subtype of it, and overrides nothing. */
	embedsBases?: boolean;
	/** Where a method of a class is overridden only if it says so: what the signature of it or of the override has. */
	virtualWords?: RegExp;
	library?: Library;
}

/** What a locator may look at. */
export interface Sources {
	/** The snapshot's name. */
	name: string;
	/** Every path in the snapshot, source or not. */
	paths: ReadonlySet<string>;
	/** The files of the languages that share this locator. */
	files: OutlinedFile[];
	/** Empty for a file that is absent or binary. */
	read(path: string): Promise<string>;
	/** One sentence that names the file. */
	warn(sentence: string): void;
}

export interface OutlinedFile {
	path: string;
	outline: Outline;
}

export interface Locator {
	/** The file's outline with what other files add to it, such as C#'s global usings. */
	complete?(file: OutlinedFile): Outline;
	locate(entry: OutlineImport, from: OutlinedFile): Located | undefined;
	/**
	 * Files with the same space see each other's symbols without an import, each under its namespace, and a
	 * type's members may be spread over them. Without this, each file is a space of its own.
	 */
	spaceOf?(file: OutlinedFile): string;
	/** The file that gives a name to others without an import, as a classic script does. */
	ambient?(name: string, from: OutlinedFile): string | undefined;
	/** Where a space is shared but a name must still be declared before use: whether `from` includes `path`. */
	sees?(from: string, path: string): boolean;
	/** The module that is a member of the module at `path`, as `b` is in Python's `a.b`. */
	submodule?(path: string, name: string): string | undefined;
}

/** The first of `path`, `space` and `package` that is there holds. */
export interface Located {
	/** A file, or a folder that only has submodules. */
	path?: string;
	space?: string;
	/** A namespace or symbol in `path` or `space`, joined by dots. Without it, the whole of that. */
	name?: string;
	package?: string;
	builtIn?: boolean;
	/** What the importer calls it, where the statement does not say: a Go package's declared name. */
	boundAs?: string;
}

/**
 * How values pass through generic types from outside the source. One that is not listed is a collection
 * of its last type argument, and with two arguments it is a map.
 */
export interface Library {
	/** Types that are used as their first argument is: `Optional<T>`, `Box<T>`. */
	wrappers?: string[];
	/** Types that hold their first argument, however many they have: `Result<T, E>`. */
	holders?: string[];
	/** Methods of the language's own types, so common that a call to one is never guessed to be of the source. */
	commonMethods?: ReadonlySet<string>;
	/** The methods of interfaces that those of the source often embed, by the name as it is written. */
	interfaces?: ReadonlyMap<string, string[]>;
	/** The map whose keys are also its members. */
	record?: string;
	/** What a loop over a map gives. The default is `entries`. */
	mapItems?: 'entries' | 'keys';
	/** A collection's methods by what they give. A callback passed to any method gets an element. */
	methods?: Partial<Record<CollectionResult, string[]>>;
}

/** `mapped` is a collection of what the callback returns. */
export type CollectionResult = 'element' | 'same' | 'values' | 'keys' | 'entries' | 'mapped';

import { addTo, sum, unique } from '../base/collections';
import type { Facts, FileFacts, SymbolFacts } from '../facts/facts';
import type { Dependency } from '../facts/project/project-facts';
import { cyclesByFile } from './cycles';
import { distinctNames } from './file-names';
import { parseCodeId } from './ids';

export interface CallSite {
	path: string;
	line: number;
	caller?: string;
}

export interface Implementation {
	path: string;
	name: string;
	/** It has the methods, but not all that the interface asks for could be checked. */
	possible?: boolean;
}

export interface Place {
	file: FileFacts;
	symbol?: SymbolFacts;
}

export const linesOf = (files: readonly FileFacts[]): number => sum(files, ({ lines }) => lines);

/** Lists by file and name, which is quicker than making an id for each of many thousand questions. */
class BySymbol<T> {
	private readonly files = new Map<string, Map<string, T[]>>();

	add(path: string, name: string, item: T): void {
		const names = this.files.get(path) ?? new Map<string, T[]>();
		this.files.set(path, names);
		addTo(names, name, item);
	}

	get(path: string, name: string): readonly T[] {
		return this.files.get(path)?.get(name) ?? [];
	}
}

/** The facts, indexed for the questions that pages ask. Guessed calls are not in it, and possible ones are kept apart. */
export class Codebase {
	/** The files that the wiki explains. Tests are shown with the code that they test. */
	readonly files: FileFacts[] = [];
	readonly tests: FileFacts[] = [];

	private readonly byPath = new Map<string, FileFacts>();
	private readonly used = new Map<string, string[]>();
	private readonly usedAtRunTime = new Map<string, string[]>();
	private readonly users = new Map<string, string[]>();
	private readonly testers = new Map<string, string[]>();
	private readonly sites = new BySymbol<CallSite>();
	private readonly possibleSites = new BySymbol<CallSite>();
	private readonly referrers = new BySymbol<CallSite>();
	private readonly implementers = new BySymbol<Implementation>();
	private readonly implemented = new BySymbol<Implementation>();
	private readonly importers = new BySymbol<string>();
	private readonly subtypes = new BySymbol<Required<Place>>();
	private readonly packages = new Map<string, Dependency[]>();
	private readonly symbolsByName = new Map<FileFacts, Map<string, SymbolFacts>>();

	private names: Map<string, string> | undefined;
	private cycles = new Map<string, string[]>();

	private constructor(readonly facts: Facts) {
		const onlyTests = facts.files.every((file) => file.isTest);
		for (const file of facts.files) {
			this.byPath.set(file.path, file);
			(file.isTest && !onlyTests ? this.tests : this.files).push(file);
		}
		for (const dependency of facts.project.dependencies) {
			for (const path of dependency.importers) addTo(this.packages, path, dependency);
		}
	}

	static async of(facts: Facts, pace: () => Promise<void>): Promise<Codebase> {
		const codebase = new Codebase(facts);
		const explained = new Set(codebase.files.map((file) => file.path));
		for (const file of codebase.files) {
			codebase.index(file, explained);
			await pace();
		}
		for (const test of codebase.tests) {
			const asked = (test.details.requests ?? []).flatMap(({ route, certain }) =>
				route && certain ? (route.handler?.path ?? route.file) : [],
			);
			for (const path of unique([...targetsOf(test, true), ...asked]))
				addTo(codebase.testers, path, test.path);
		}

		codebase.cycles = cyclesByFile(codebase.files);
		return codebase;
	}

	private index(file: FileFacts, explained: Set<string>): void {
		const targets = (withTypes: boolean) => targetsOf(file, withTypes).filter((path) => explained.has(path));
		this.used.set(file.path, targets(true));
		this.usedAtRunTime.set(file.path, targets(false));
		for (const path of this.uses(file.path)) addTo(this.users, path, file.path);
		for (const { certain, possible, path, name, line, caller, decorates } of file.calls) {
			const sites = certain ? this.sites : possible && this.possibleSites;
			sites?.add(path, name, { path: file.path, line, caller: decorates ?? caller });
		}
		for (const { path, name, line, symbol } of file.references ?? [])
			this.referrers.add(path, name, { path: file.path, line, caller: symbol });
		for (const { name, of, possible } of file.implementations ?? []) {
			this.implementers.add(of.path, of.name, { path: file.path, name, possible });
			this.implemented.add(file.path, name, { ...of, possible });
		}
		for (const entry of file.hasNoCode ? [] : file.imports) {
			for (const target of declaringFiles(entry)) {
				for (const name of entry.names) this.importers.add(target, name, file.path);
			}
		}
		for (const symbol of file.symbols) {
			for (const base of symbol.bases ?? []) {
				if (base.path) this.subtypes.add(base.path, base.name, { file, symbol });
			}
		}
	}

	file(path: string): FileFacts | undefined {
		return this.byPath.get(path);
	}

	/** The file's name, with as many folders as tell it from every other. */
	distinctName(path: string): string {
		return (this.names ??= distinctNames(this.files.map((file) => file.path))).get(path) ?? '';
	}

	symbol(file: FileFacts, name: string): SymbolFacts | undefined {
		let symbols = this.symbolsByName.get(file);
		if (!symbols) {
			symbols = new Map(file.symbols.map((symbol) => [symbol.name, symbol]));
			this.symbolsByName.set(file, symbols);
		}
		return symbols.get(name);
	}

	/** The file or symbol that an id names. */
	place(id: string): Place | undefined {
		// Any other id has a prefix, and a path's own colons are encoded.
		if (/^[a-z]+:/.test(id)) return undefined;
		const parsed = parseCodeId(id);
		const file = this.file(parsed.path);
		if (!file || parsed.symbol === undefined) return file && { file };
		const symbol = this.symbol(file, parsed.symbol);
		return symbol && { file, symbol };
	}

	uses(path: string): readonly string[] {
		return this.used.get(path) ?? [];
	}

	usesAtRunTime(path: string): readonly string[] {
		return this.usedAtRunTime.get(path) ?? [];
	}

	usedBy(path: string): readonly string[] {
		return this.users.get(path) ?? [];
	}

	testedBy(path: string): readonly string[] {
		return this.testers.get(path) ?? [];
	}

	packagesOf(path: string): readonly Dependency[] {
		return this.packages.get(path) ?? [];
	}

	callSites(path: string, name: string): readonly CallSite[] {
		return this.sites.get(path, name);
	}

	/** The calls that may reach a symbol: through an interface or a base, as a value, or by injection. */
	possibleCallSites(path: string, name: string): readonly CallSite[] {
		return this.possibleSites.get(path, name);
	}

	/** Where a symbol is named and not called. */
	referenceSites(path: string, name: string): readonly CallSite[] {
		return this.referrers.get(path, name);
	}

	/** What extends, implements or overrides a type or a member, directly. */
	implementationsOf(path: string, name: string): readonly Implementation[] {
		return this.implementers.get(path, name);
	}

	/** What a type or a member directly extends, implements or overrides. */
	declarationsOf(path: string, name: string): readonly Implementation[] {
		return this.implemented.get(path, name);
	}

	/** The other files that import this symbol by name, or call it. */
	usersOf(path: string, name: string): string[] {
		const callers = this.callSites(path, name).map((site) => site.path);
		return unique([...callers, ...this.importers.get(path, name)]).filter((user) => user !== path);
	}

	subtypesOf(path: string, name: string): readonly Required<Place>[] {
		return this.subtypes.get(path, name);
	}

	/** The files that import each other with this one at run time, itself included. */
	cycleOf(path: string): readonly string[] | undefined {
		return this.cycles.get(path);
	}
}

/** A name taken through a barrel counts for the file that declares it. */
function declaringFiles({ path, declaredIn }: FileFacts['imports'][number]): string[] {
	return declaredIn?.length ? declaredIn : path ? [path] : [];
}

function targetsOf(file: FileFacts, withTypes: boolean): string[] {
	const imported = file.imports.filter((entry) => withTypes || !entry.typeOnly).flatMap(declaringFiles);
	const called = withTypes ? file.calls.filter((call) => call.certain).map((call) => call.path) : [];
	return unique([...imported, ...called])
		.filter((path) => path !== file.path)
		.sort();
}

import { basename } from 'pathe';
import { addTo } from '../base/collections';
import { fileId, moduleId, packageId, symbolId } from '../codebase/ids';
import { parseId } from '../wiki/ids';
import type { Wiki } from '../wiki/wiki';

export interface Resolved {
	id: string;
	/** Set where the id is only the nearest thing that has one, such as a field's type. */
	label?: string;
	isCorrected: boolean;
}

/** Everything that prose may refer to. */
export class Names {
	private readonly others: Set<string>;
	private readonly documents: Set<string>;
	private index?: { files: Map<string, string[]>; symbols: Map<string, [path: string, name: string][]> };

	constructor(
		private readonly wiki: Wiki,
		pages: readonly { id: string }[],
	) {
		const packages = wiki.facts.project.dependencies.map(({ name }) => packageId(name));
		this.others = new Set([...pages.map(({ id }) => id), ...packages]);
		this.documents = new Set(wiki.facts.skipped.map(({ path }) => path));
	}

	exists(id: string): boolean {
		return this.others.has(id) || this.wiki.codebase.place(id) !== undefined;
	}

	/** A file that is there but is not source, and so has no note. */
	isDocument(path: string): boolean {
		return this.documents.has(path);
	}

	/** A typo is fixed only where it can mean one thing. */
	resolve(written: string): Resolved | undefined {
		if (this.exists(written)) return { id: written, isCorrected: false };
		const cleaned = written
			.replace(/^`|`$/g, '')
			.replace(/\(\)$|:\d+(-\d+)?$|\/$/, '')
			.replace(/^\.\//, '');
		const parsed = parseId(cleaned);
		const found = parsed.type === 'code' ? this.nearest(parsed.path, parsed.symbol) : undefined;
		if (found) return found;
		const guesses = [cleaned, moduleId(cleaned), packageId(cleaned), `page:${cleaned}`];
		const id = guesses.find((guess) => this.exists(guess));
		return id === undefined ? undefined : { id, isCorrected: true };
	}

	private nearest(path: string, name: string | undefined): Resolved | undefined {
		const { files, symbols } = (this.index ??= this.build());
		const { codebase } = this.wiki;
		const paths = codebase.file(path)
			? [path]
			: (files.get(basename(path)) ?? []).filter((own) => own.endsWith(`/${path}`));
		if (name === undefined && paths.length > 0) return only(paths.map(fileId));
		if (name !== undefined && paths.length === 0) return undefined;

		const wanted = (name ?? path).replace(/::|#/g, '.');
		const namesakes = (symbols.get(wanted.split('.').at(-1) ?? '') ?? []).filter(
			([, own]) => own === wanted || own.endsWith(`.${wanted}`),
		);
		const inFile = namesakes.filter(([own]) => paths.includes(own));
		if (inFile.length > 0) return only(inFile.map((entry) => symbolId(...entry)));
		for (const file of paths.flatMap((own) => codebase.file(own) ?? [])) {
			const owner = codebase.symbol(file, wanted.replace(/\.[^.]*$/, ''));
			if (owner?.fields?.some((field) => `${owner.name}.${field.name}` === wanted)) {
				return { id: symbolId(file.path, owner.name), label: wanted, isCorrected: false };
			}
		}
		// Named in a file that only takes it from another.
		const reached = namesakes.filter(
			([own]) => name === undefined || paths.some((from) => codebase.uses(from).includes(own)),
		);
		return only(reached.map((entry) => symbolId(...entry)));
	}

	private build(): NonNullable<Names['index']> {
		const index: NonNullable<Names['index']> = { files: new Map(), symbols: new Map() };
		for (const { path, symbols, isTest } of this.wiki.facts.files) {
			addTo(index.files, basename(path), path);
			for (const { name } of isTest ? [] : symbols)
				addTo(index.symbols, name.split('.').at(-1) ?? name, [path, name]);
		}
		return index;
	}
}

function only([id, ...others]: string[]): Resolved | undefined {
	return id !== undefined && others.length === 0 ? { id, isCorrected: true } : undefined;
}

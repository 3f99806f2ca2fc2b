import { groupBy } from '../../base/collections';
import { longHash } from '../../base/hash';
import { folderOf, nameOf } from '../../base/vault-path';
import type { FileFacts } from '../../facts/facts';
import type { SourceLines } from '../../source/source-lines';
import { isInlineTest } from '../symbols';
import { Terms } from './terms';

/** Comments, and text with a space in it, which are written in the words that a newcomer uses. */
const PLAIN_WORDS = /\/\*[^]*?\*\/|"""[^]*?"""|(?<![:\w])(?:\/\/|#(?= )|--(?= )).*|"[^"\n]* [^"\n]*"/g;

/** What a file and each of its symbols are found by. A test among the symbols has nothing. */
export interface FileTerms {
	file: Record<'file' | 'folder' | 'name' | 'words' | 'code', string[]>;
	symbols: (Record<'whole' | 'name' | 'path' | 'words' | 'code', string[]> | undefined)[];
}

/** Keeps each file's terms, so that after a change only the changed files are split into words again. */
export class FileTermsReader {
	readonly terms = new Terms();
	private readonly known = new Map<string, { key: string; terms: FileTerms }>();

	async read(file: FileFacts, source: SourceLines, pace: () => Promise<void>): Promise<FileTerms> {
		const { path, symbols, details } = file;
		const named = [symbols.map(({ name }) => name), details.routes, details.tests?.map(({ line }) => line)];
		const key = longHash((await source.hashOf(path)) + JSON.stringify(named));
		const known = this.known.get(path);
		if (known?.key === key) return known.terms;
		const terms = await this.termsOf(file, await source.of(path), pace);
		this.known.set(path, { key, terms });
		return terms;
	}

	private async termsOf(file: FileFacts, lines: string[], pace: () => Promise<void>): Promise<FileTerms> {
		const { terms } = this;
		const [folder, name] = [terms.in(folderOf(file.path)), terms.in(nameOf(file.path).replace(/\.\w+$/, ''))];
		const path = [...folder.slice(-1), ...name];
		const routes = groupBy(file.details.routes ?? [], ({ handler }) => handler?.name);
		const routesOf = (handler: string) => (routes.get(handler) ?? []).map((route) => route.path).join(' ');
		const parts = (from: number, to: number) => {
			const text = lines.slice(from, to).join('\n');
			return {
				words: terms.in((text.match(PLAIN_WORDS) ?? []).join('\n')),
				code: terms.in(text.replace(PLAIN_WORDS, '')),
			};
		};
		const all = [];
		const symbols: FileTerms['symbols'] = [];
		let done = 0;
		for (const [index, symbol] of file.symbols.entries()) {
			// A type's members are found by themselves, and the comment above a symbol is its own.
			const next = file.symbols[index + 1]?.line ?? Infinity;
			const end = next > symbol.line ? Math.min(symbol.endLine, next - 1) : symbol.endLine;
			const [above, own] = [parts(done, symbol.line - 1), parts(Math.max(done, symbol.line - 1), end)];
			done = Math.max(done, end);
			if (isInlineTest(file, symbol.name, symbol.line)) continue;
			all.push(above, own);
			symbols[index] = {
				// A function called `login` says more than one called `login_required`.
				whole: terms.in(lastName(symbol).replaceAll('_', '').toLowerCase()),
				name: terms.in(`${symbol.name} ${routesOf(symbol.name)}`),
				path,
				words: [...terms.in(symbol.doc ?? ''), ...own.words],
				code: own.code,
			};
			await pace();
		}
		all.push(parts(done, lines.length));
		const names = [...file.symbols.map(lastName), ...(file.details.routes ?? []).map((route) => route.path)];
		return {
			file: {
				file: name,
				folder,
				name: terms.in(names.join(' ')),
				words: all.flatMap(({ words }) => words),
				code: all.flatMap(({ code }) => code),
			},
			symbols,
		};
	}
}

export const lastName = ({ name }: { name: string }) => name.replace(/.*\./, '');

import { readFileSync } from 'node:fs';
import { extname, join, relative } from 'node:path';
import { Language, Parser } from 'web-tree-sitter';
import { binaryPath } from '../../scripts/parser-assets.mjs';
import { filesIn } from './folder-files.mjs';

const GRAMMARS = { '.py': 'python', '.js': 'javascript', '.go': 'go', '.c': 'c', '.h': 'c' };

/** Reads and parses the files that a run did not skip, on this thread, and does nothing with the trees. */
export async function bareParse(source, skipped) {
	const left = new Set(skipped.map(({ path }) => path));
	const folders = [...left].filter((path) => path.endsWith('/'));
	const paths = filesIn(source)
		.filter((path) => extname(path) in GRAMMARS)
		.map((path) => relative(source, path))
		.filter((path) => !left.has(path) && !folders.some((folder) => path.startsWith(folder)));

	const start = performance.now();
	await Parser.init();
	const parsers = {};
	for (const path of paths) {
		const grammar = GRAMMARS[extname(path)];
		parsers[grammar] ??= new Parser().setLanguage(await Language.load(binaryPath(grammar)));
		parsers[grammar].parse(readFileSync(join(source, path), 'utf8')).delete();
	}
	return { wall: (performance.now() - start) / 1000, files: paths.length };
}

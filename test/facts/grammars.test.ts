import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { compressedBinaries } from 'virtual:parser-assets';
import { expect, test } from 'vitest';
import { Language, Parser } from 'web-tree-sitter';
import { binaryPath } from '../../scripts/parser-assets.mjs';
import { bodiesOf } from '../../scripts/wasm-bytes.mjs';

const shipped = (name: string) => brotliDecompressSync(Buffer.from(compressedBinaries[name], 'base64'));

test("no function of a grammar is large enough to exhaust V8's optimiser", () => {
	const largest = Object.keys(compressedBinaries).map((name) => [
		name,
		Math.max(...bodiesOf(shipped(name)).map(({ length }) => length)),
	]);
	expect(largest.filter(([, bytes]) => bytes > 30_000)).toEqual([]);
});

test('a grammar whose lexers are split parses as it did, also text that is not in its language', async () => {
	await Parser.init();
	const text = `#define A(x) 0x1fULL\nstatic int f(void) { return u8"é"[1.5e3]; }\n${readFileSync(import.meta.filename, 'utf8')}`;
	const trees = [];
	for (const bytes of [readFileSync(binaryPath('c')), shipped('c')])
		trees.push(String(new Parser().setLanguage(await Language.load(bytes)).parse(text).rootNode));
	expect(trees[0]).toContain('(function_definition');
	expect(trees[1]).toBe(trees[0]);
});

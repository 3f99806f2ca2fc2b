import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';
import fc from 'fast-check';
import { compressedBinaries } from 'virtual:parser-assets';
import { expect, test } from 'vitest';
import { binaryPath } from '../../scripts/parser-assets.mjs';
import { bodiesOf } from '../../scripts/wasm-bytes.mjs';
import { LEXER_SAMPLES } from './lexer-samples';

const original = (name: string) => readFileSync(binaryPath(name));
const shipped = (name: string) => brotliDecompressSync(Buffer.from(compressedBinaries[name], 'base64'));

test("no function of a grammar is large enough to exhaust V8's optimiser", () => {
	const largest = Object.keys(compressedBinaries).map((name) => [
		name,
		Math.max(...bodiesOf(shipped(name)).map(({ length }) => length)),
	]);
	expect(largest.filter(([, bytes]) => bytes > 30_000)).toEqual([]);
});

test('every grammar whose lexers are split has a sample', () => {
	const split = Object.keys(compressedBinaries).filter((name) => !shipped(name).equals(original(name)));
	expect(Object.keys(LEXER_SAMPLES).sort()).toEqual(split.sort());
});

test.each(Object.entries(LEXER_SAMPLES))(
	'the split lexers of %s parse as the whole ones do, also broken code and other languages',
	(name, sample) => {
		const texts = [sample, ...Object.values(LEXER_SAMPLES), ...brokenCopies(sample)];
		const [whole, split] = [original(name), shipped(name)].map((grammar) => treesOf(grammar, texts));
		expect(whole[0]).not.toContain('(ERROR');
		expect(whole.filter((tree) => tree.includes('(ERROR')).length).toBeGreaterThan(50);
		expect(split).toEqual(whole);
	},
);

/** The sample cut off at a random place, with random characters there, and a later part of it after them. */
function brokenCopies(sample: string): string[] {
	const place = fc.noBias(fc.nat(sample.length));
	const noise = fc.oneof(fc.string({ maxLength: 4 }), fc.string({ maxLength: 2, unit: 'grapheme' }));
	return fc
		.sample(fc.tuple(place, noise, place), { numRuns: 60, seed: 1 })
		.map(([end, text, start]) => sample.slice(0, end) + text + sample.slice(start, start + 60));
}

/**
 * In a new process, since how Swift's scanner reads a `#` depends on what was in memory before.
 * V8's optimiser is off, since a whole lexer may exhaust it.
 */
function treesOf(grammar: Buffer, texts: string[]): string[] {
	const script = fileURLToPath(new URL('./parse-trees.mjs', import.meta.url));
	const input = JSON.stringify({ grammar: grammar.toString('base64'), texts });
	return JSON.parse(
		execFileSync(process.execPath, ['--liftoff-only', script], { input, encoding: 'utf8', maxBuffer: 1e8 }),
	);
}

import { readFileSync } from 'node:fs';
import { resolve } from 'pathe';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { factsOf, fileOf } from './facts-of';

const TS = "/** Adds up. */\nexport function sum(a, b) { return (a + b) * f('x y', (c) => c); }";
const PY = 'def total(a):\n    """Adds up."""\n    if a:\n        f(\'x\', 1)\n    g()\n';

const SAME = {
	'lines.ts':
		'/**\n * Adds\n * up.\n */\nexport function sum(\n\ta,\n\tb,\n) {\n\treturn ((a + b) * f("x y", c => c))\n}\n',
	'indented.py': '\n\ndef total(a,):\n\t"""Adds\n\tup."""\n\tif (a):\n\t\tf(\n"x",\n1,\n)\n\n\tg()',
};
const OTHER = {
	'brackets.ts': TS.replace('(a + b)', 'a + b'),
	'operator.ts': TS.replace('+', '-'),
	'string.ts': TS.replace('x y', 'x  y'),
	'doc.ts': TS.replace('up', 'down'),
	'block.py': PY.replace('    g()', '        g()'),
	'doc.py': PY.replace('up', 'down'),
};

const gathered = await factsOf({ 'a.ts': TS, 'a.py': PY, ...SAME, ...OTHER });
const hashesOf = (path: string) => [fileOf(gathered, path).hash, fileOf(gathered, path).symbols[0]?.hash];
const original = (path: string) => hashesOf(path.replace(/^\w+/, 'a'));

test.each(Object.keys(SAME))('layout does not change the hashes of %s', (path) => {
	expect(hashesOf(path)).toEqual(original(path));
});

test.each(Object.keys(OTHER))('the change in %s changes the hashes', (path) => {
	for (const hash of hashesOf(path)) expect(original(path)).not.toContain(hash);
});

test('a symbol keeps its hash when its neighbour changes', async () => {
	const facts = await factsOf({ 'a.ts': `function other() {}\n\n${TS}` });
	expect(fileOf(facts, 'a.ts').symbols[1]?.hash).toBe(hashesOf('a.ts')[1]);
});

test.each(['rxjs/src/internal/Observable.ts', 'rxjs/src/internal/ajax/ajax.ts', 'zod3/src/v3/types.ts'])(
	'a formatter changes no hash in %s',
	async (path) => {
		const text = readFileSync(resolve(import.meta.dirname, '../../node_modules', path), 'utf8');
		const style = {
			parser: 'typescript',
			printWidth: 40,
			semi: false,
			useTabs: true,
			arrowParens: 'avoid',
		} as const;
		const facts = await factsOf({ 'a.ts': text, 'b.ts': await format(text, style) });
		const [before, after] = facts.files.map(({ symbols }) =>
			symbols.map(({ name, hash }) => `${name} ${hash}`),
		);
		expect(before?.length).toBeGreaterThan(5);
		expect(after).toEqual(before);
		expect(facts.files[1]?.hash).toBe(facts.files[0]?.hash);
	},
);

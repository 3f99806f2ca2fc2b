import { beforeAll, expect, test } from 'vitest';
import type { Facts } from '../../src/facts/facts';
import { callsOf, factsOf, fileOf } from './facts-of';

/** The head of a class, a method's head with `@` for its name, a call with `@` for the callee, and a block's end. */
const LANGUAGES = {
	ts: ['class A {', '@() {', 'this.@();', '}'],
	py: ['class A:', 'def @(self):', 'self.@()', ''],
	java: ['class A {', 'void @(int a,\n\t\t\tint b) {', '@(1, 2);', '}'],
	kt: ['class A {', 'fun @() {', '@()', '}'],
	cs: ['class A\n{', 'void @()\n\t{', '@();', '}'],
	rb: ['class A', 'def @', '@()', 'end'],
	php: ['<?php\nclass A {', 'function @() {', '$this->@();', '}'],
	dart: ['class A {', 'void @() {', '@();', '}'],
} as const;
const FAULTS = {
	block: '\t\tif (a) {',
	operator: '\t\tx = = 1 +',
	merge: '<<<<<<< HEAD\n\t\ta();\n=======\n\t\tb(\n>>>>>>> main',
};

const files = Object.entries(LANGUAGES).flatMap(([extension, [head, method, call, end]]) =>
	Object.entries(FAULTS).map(([fault, line]): [string, string] => {
		const write = (name: string, body: string) => `\t${method.replace('@', name)}\n${body}\n\t${end}\n`;
		const calling = `\t\t${call.replace('@', 'one')}`;
		const methods = [
			write('one', calling),
			write('two', line),
			write('three', calling),
			write('four', calling),
		];
		return [`${fault}/a.${extension}`, `${head}\n${methods.join('\n')}${end}\n`];
	}),
);

let facts: Facts;
beforeAll(async () => {
	facts = await factsOf(Object.fromEntries(files));
});

test.each(files.map(([path]) => path))('one bad line costs %s no other method', (path) => {
	const names = fileOf(facts, path).symbols.map(({ name }) => name);
	expect(names).toEqual(['A', 'A.one', 'A.two', 'A.three', 'A.four']);
	expect(callsOf(facts, path)).toContain(`A.four > ${path}#A.one`);
});

test('a change in the lines that could not be read still changes the file', async () => {
	const [, text = ''] = files.find(([path]) => path === 'block/a.java') ?? [];
	const changed = await factsOf({ 'a.java': text.replace('if (a)', 'if (b)') });
	expect(fileOf(changed, 'a.java').hash).not.toBe(fileOf(facts, 'block/a.java').hash);
});

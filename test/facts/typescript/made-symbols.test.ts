import { expect, test } from 'vitest';
import { callsOf, factsOf, fileOf, importsOf } from '../facts-of';

test.each([
	['a wrapped object', 'const bell = traced({ ring() {} });', 'bell bell.ring'],
	['a factory', 'function make() { const bell = {}; bell.ring = () => {}; return bell; }', 'make make.ring'],
	[
		'this',
		'function Bell() { const self = this; this.ring = () => {}; self.mute = () => {}; }',
		'Bell Bell.ring Bell.mute',
	],
	['a mixin', 'const Loud = (Base) => class extends Base { ring() {} };', 'Loud Loud.ring'],
	['a store', 'const useBell = create(persist((set) => ({ ring: () => set(1) })));', 'useBell useBell.ring'],
	[
		'a set-up function',
		"const useBell = store('a', () => { function ring() {} return { ring }; });",
		'useBell useBell.ring',
	],
	['the items of a list', 'const bells = names.map(() => ({ ring() {} }));', 'bells'],
	[
		'descriptors',
		'function Bell() {}\nObject.defineProperties(Bell.prototype, { size: { get() {} } });',
		'Bell Bell.size',
	],
	[
		'a custom element',
		"customElements.define('x-bell', class extends HTMLElement { ring() {} });",
		'x-bell x-bell.ring',
	],
	['a script that waits for the page', '$(function () { function ring() {} });', 'ring'],
	['another listener', "window.addEventListener('click', function () { function ring() {} });", ''],
])('the symbols of %s', async (_, text, names) => {
	const { symbols } = fileOf(await factsOf({ 'a.js': text }), 'a.js');
	expect(symbols.map(({ name }) => name).join(' ')).toBe(names);
});

test('AMD modules import and call each other', async () => {
	const facts = await factsOf({
		'bell.js': 'define(function () { return { ring: function () {} }; });',
		'door.js':
			"define(['require', './bell'], function (require, bell) { function open() { bell.ring(); } return open; });",
	});
	expect(importsOf(facts, 'door.js')).toEqual(['bell.js']);
	expect(callsOf(facts, 'door.js')).toEqual(['open > bell.js#ring']);
});

test("a factory's method is called in its own file", async () => {
	const facts = await factsOf({ 'a.js': 'function make() { return { ring() {} }; }\nmake().ring();' });
	expect(callsOf(facts, 'a.js')).toEqual(['(top) > a.js#make', '(top) > a.js#make.ring']);
});

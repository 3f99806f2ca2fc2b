import { expect, test } from 'vitest';
import { callsOf, factsOf, fileOf, importsOf, symbolsOf } from '../facts-of';

test('a class has its signature, doc, decorators, visibility, fields and bases', async () => {
	const facts = await factsOf({
		'base.ts': 'export abstract class Base<T> { abstract total(): T }\nexport interface Priced {}',
		'cart.ts': `// Copyright 2020 Someone

/** The cart and its lines. */

import { Base, Priced } from './base';

/**
 * Holds lines.
 * @example new Cart()
 */
@Entity({ name: 'carts' })
export class Cart extends Base<number> implements Priced, Disposable {
	@Column() private lines: Line[] = [];
	static LIMIT = 10;
	constructor(private readonly owner: User, note?: string) { super(); }
	/** Adds one. */
	@Log()
	async add(
		line: Line, // the new one
		count = 1,
	): Promise<void> {}
	protected total(): number { return 0; }
	#secret() {}
	onChange = (line: Line) => {};
}`,
	});
	const { doc, symbols } = fileOf(facts, 'cart.ts');
	expect(doc).toBe('The cart and its lines.');
	expect(symbols).toMatchObject([
		{
			name: 'Cart',
			line: 12,
			endLine: 25,
			signature: 'export class Cart extends Base<number> implements Priced, Disposable',
			doc: 'Holds lines.\n@example new Cart()',
			decorators: ["Entity({ name: 'carts' })"],
			bases: [{ name: 'Base', path: 'base.ts' }, { name: 'Priced', path: 'base.ts' }, { name: 'Disposable' }],
			fields: [
				{ name: 'lines', type: 'Line[]', value: '[]', decorators: ['Column()'], line: 13 },
				{ name: 'LIMIT', value: '10' },
				{ name: 'owner', type: 'User' },
			],
		},
		{ name: 'Cart.constructor', kind: 'constructor' },
		{
			name: 'Cart.add',
			line: 18,
			signature: 'async add(line: Line, count = 1): Promise<void>',
			doc: 'Adds one.',
			decorators: ['Log()'],
			visibility: 'public',
		},
		{ name: 'Cart.total', visibility: 'protected' },
		{ name: 'Cart.#secret', visibility: 'private' },
		{ name: 'Cart.onChange', kind: 'method', signature: 'onChange = (line: Line)' },
	]);
});

test('every kind of declaration is a symbol, and overloads are one', async () => {
	const facts = await factsOf({
		'a.ts': `export function parse(text: string): number;
export function parse(text: number): string;
export function parse(text: unknown) { function inner() {} }
export const double = (n: number) => n * 2, LIMIT = 3;
let count = 0;
export enum Colour { Red, Green = 'g' }
export type Id = string | number;
export interface Store { size: number; get(id: Id): void }
export namespace Geometry { export function area() {} }
export const api = { list() {}, users: { find: () => 1 } };
function hidden() {}
function listed() {}
export { listed };
export default function () {}`,
	});
	expect(fileOf(facts, 'a.ts').symbols.map((one) => `${one.visibility} ${one.kind} ${one.name}`)).toEqual([
		'public function parse',
		'public function double',
		'public constant LIMIT',
		'internal variable count',
		'public enum Colour',
		'public type Id',
		'public interface Store',
		'public method Store.get',
		'public namespace Geometry',
		'public function Geometry.area',
		'public constant api',
		'public method api.list',
		'public method api.users.find',
		'internal function hidden',
		'public function listed',
		'public function default',
	]);
	expect(fileOf(facts, 'a.ts').symbols[0]).toMatchObject({ line: 1, endLine: 3 });
});

test('CommonJS exports and prototypes count as much as classes', async () => {
	const facts = await factsOf({
		'view.js': `var util = require('util');
module.exports = View;
function View(name) { this.name = name; }
View.prototype.render = function render() { this.lookup(); };
/** Finds it. */

View.prototype.lookup = function () {};
function Page() {}
util.inherits(Page, View);
Page.prototype.show = function () { this.render(); };`,
		'text.js': `exports.trim = function (text) {};
module.exports.pad = (text) => exports.trim(text);`,
		'app.js': `var View = require('./view');
const { pad } = require('./text');
var proto = module.exports = {};
proto.init = function () { new View('a').render(); pad(); this.listen(); };
proto.listen = function () { require('./text').trim(); };`,
		'index.js': "const app = require('./app');\napp.init();",
	});
	expect(symbolsOf(facts, 'view.js')).toEqual([
		'function View',
		'method View.render',
		'method View.lookup',
		'function Page',
		'method Page.show',
	]);
	expect(fileOf(facts, 'view.js').symbols[2]?.doc).toBe('Finds it.');
	expect(fileOf(facts, 'view.js').symbols[3]?.bases).toEqual([{ name: 'View', path: 'view.js' }]);
	expect(callsOf(facts, 'view.js')).toEqual([
		'View.render > view.js#View.lookup',
		'Page.show > view.js#View.render',
	]);
	expect(callsOf(facts, 'text.js')).toEqual(['pad > text.js#trim']);
	expect(callsOf(facts, 'app.js')).toEqual([
		'proto.init > view.js#View',
		'proto.init > view.js#View.render',
		'proto.init > text.js#pad',
		'proto.init > app.js#proto.listen',
		'proto.listen > text.js#trim',
	]);
	expect(callsOf(facts, 'index.js')).toEqual(['(top) > app.js#proto.init']);
});

test('classic scripts share their names, but not those inside a wrapper', async () => {
	const facts = await factsOf({
		'core.js': 'function quick() {}',
		'wrapped.js': '(function () { function inner() {} inner(); })();',
		'page.js': 'quick(); inner();',
		'module.js': 'export const a = quick();',
	});
	expect(callsOf(facts, 'wrapped.js')).toEqual(['(top) > wrapped.js#inner']);
	expect(callsOf(facts, 'page.js')).toEqual(['(top) > core.js#quick']);
	expect(fileOf(facts, 'page.js').imports).toMatchObject([{ path: 'core.js', implicit: true }]);
	expect(callsOf(facts, 'module.js')).toEqual([]);
});

test('the scripts of Vue and Svelte files keep their lines', async () => {
	const facts = await factsOf({
		'price.ts': 'export function round(n: number) {}',
		'Cart.vue': `<template><p>{{ total() }}</p></template>
<!-- <script>function hidden() {}</script> -->
<script setup lang="ts" generic="T extends Map<string, number>">
import Row from './Row.svelte';
import { round } from './price';
function total(): number { return round(1); }
</script>`,
		'Old.vue': '<script>\nexport default { methods: { save() { this.check(); }, check() {} } };\n</script>',
		'Row.svelte': `<script context="module">export function load() {}</script>
<script>
	export let name;
	$: shown = load();
</script>
<h1>{name}</h1>`,
	});
	expect(fileOf(facts, 'Cart.vue').symbols).toMatchObject([{ name: 'total', line: 6 }]);
	expect(importsOf(facts, 'Cart.vue')).toEqual(['Row.svelte', 'price.ts']);
	expect(callsOf(facts, 'Cart.vue')).toEqual(['(top) > Cart.vue#total', 'total > price.ts#round']);
	expect(symbolsOf(facts, 'Old.vue')).toContain('method default.methods.save');
	expect(symbolsOf(facts, 'Row.svelte')).toEqual(['function load', 'variable name']);
});

test('a file with syntax errors gives what can be read', async () => {
	const facts = await factsOf({
		'b.ts': 'export function help() {}',
		'a.ts': `import { help } from './b';
export function before() { help(); }
export function broken() { const x = = ; ) }
export class After { run() { help(); } }
export function unfinished() { if (a) {`,
	});
	expect(symbolsOf(facts, 'a.ts')).toEqual(expect.arrayContaining(['function before', 'method After.run']));
	expect(callsOf(facts, 'a.ts')).toEqual(['before > b.ts#help', 'After.run > b.ts#help']);
});

test('valid code that the grammar misreads loses nothing', async () => {
	const facts = await factsOf({
		'a.ts': `export interface Box<in out T> { open(): T }
export interface Action extends Base {
	<T extends Function | null>(run: T): T
	// with a name
	<T extends Function | null>(name: string, run: T): T

	(name: string): Decorator &
		Annotation
	bound: Annotation & Decorator
}
export function make() {}
export async function use(box?: Box<number>) {
	await make<string>()
	return 1 - box!.open()
}`,
	});
	expect(fileOf(facts, 'a.ts').symbols[0]?.signature).toBe('export interface Box<in out T>');
	expect(callsOf(facts, 'a.ts')).toEqual(['use > a.ts#make', 'use > a.ts#Box.open']);
});

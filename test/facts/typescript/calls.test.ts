import { expect, test } from 'vitest';
import { callsOf, factsOf, fileOf, symbolsOf } from '../facts-of';

const LIBRARY = `export class Base { save() {} run() {} }
export class Cart extends Base { run() {} self(): this { return this; } }
export class Order { run() {} only() {} }
export class Box<T> { constructor(public held: T) {} open(): T { return this.held; } }
export function first<T>(items: T[]): T { return items[0]; }
export async function load() { return new Order(); }
export function isOrder(value: unknown): value is Order { return true; }
export function help() {}
export function html(parts: TemplateStringsArray) {}`;

const CASES = {
	'a constructed type': ['const a = new Cart(); a.run();', 'Cart', 'Cart.run'],
	'a base class': ['(a: Cart) => a.self().save();', 'Cart.self', 'Base.save'],
	'this and super': ['class A extends Cart { run() { super.run(); this.save(); } }', 'Cart.run', 'Base.save'],
	'a constructor property': [
		'class A { constructor(private o: Order) {} go() { this.o?.run(); } }',
		'Order.run',
	],
	'type arguments': ['(a: Box<Order>) => a.open().run();', 'Box.open', 'Order.run'],
	'inferred type arguments': ['(a: Order[]) => first(a).run();', 'first', 'Order.run'],
	'an awaited, inferred result': ['async () => (await load()).run();', 'load', 'Order.run'],
	'a callback': ['(a: Cart[]) => a.filter(Boolean).forEach((one) => one.run());', 'Cart.run'],
	'a loop over a map': ['(a: Map<string, Order>) => { for (const [, one] of a) one.run(); };', 'Order.run'],
	'a record': ['(a: Record<string, Order>) => a.any.run();', 'Order.run'],
	destructuring: ['({ held }: Box<Cart>) => held.run();', 'Cart.run'],
	instanceof: ['(a: { b: Base }) => a.b instanceof Cart && a.b.run();', 'Cart.run'],
	'a test that proves nothing new': ['(a: Cart) => a instanceof Base && a.run();', 'Cart.run'],
	'a type guard': ['(a: unknown) => { if (!isOrder(a)) return; a.run(); };', 'isOrder', 'Order.run'],
	using: ['() => { using a = new Order(); a.run(); };', 'Order', 'Order.run'],
	'a parameter that hides an import': ['(help: () => void) => help();'],
	'a later local that hides an import': ['() => { const go = () => help(); function help() {} };'],
	'a type from outside': ['(a: URL, b: string) => { a.only(); b.only(); };'],
	'an unknown receiver, by a name that one method has': ['(a: any) => a.only();', 'Order.only?'],
	'an unknown receiver, by a name that several have': ['(a: any) => a.run();'],
	'a call in a namespace import': ["import * as all from './library'; all.help();", 'help'],
	'call and apply': ['help.call(null); Base.prototype.save.apply(this);'],
};

const header = "import { Base, Box, Cart, Order, first, help, isOrder, load } from './library';\n";
const entries = Object.entries(CASES);
const files = Object.fromEntries(entries.map(([name, [code]]) => [`${name}.ts`, header + code]));
const gathered = await factsOf({ 'library.ts': LIBRARY, ...files });

test.each(entries)('calls follow %s', (name, [, ...callees]) => {
	expect(callsOf(gathered, `${name}.ts`).map((call) => call.split('library.ts#')[1])).toEqual(callees);
});

test('a property becomes a method once another file calls it', async () => {
	const facts = await factsOf({
		'types.ts': `type Listener = () => void;
export interface Options {
	/** After each change. */
	onChange?: Listener;
	onNever?: Listener;
	onTested?: Listener;
}
function flush(options: Options) { options.onNever?.(); }
export function makeQueue() {
	return {
		batch: () => flush({}),
	};
}`,
		'main.ts': `import { makeQueue, type Options } from './types';
export function run(options: Options) {
	options.onChange?.();
	makeQueue().batch();
	const { onNever } = options;
	onNever?.();
}`,
		'main.test.ts': "import type { Options } from './types';\n(options: Options) => options.onTested();",
	});
	expect(callsOf(facts, 'main.ts')).toEqual([
		'run > types.ts#Options.onChange',
		'run > types.ts#makeQueue',
		'run > types.ts#makeQueue.batch',
	]);
	expect(symbolsOf(facts, 'types.ts')).toEqual([
		'type Listener',
		'interface Options',
		'method Options.onChange',
		'function flush',
		'function makeQueue',
		'method makeQueue.batch',
	]);
	expect(fileOf(facts, 'types.ts').symbols[2]).toMatchObject({
		signature: 'onChange?: Listener',
		doc: 'After each change.',
	});
	expect(callsOf(facts, 'types.ts')).toEqual(['makeQueue.batch > types.ts#flush']);
	expect(callsOf(facts, 'main.test.ts')).toEqual([]);
});

test.each(['tsx', 'jsx'])('elements and tagged templates in .%s are calls, and say so', async (extension) => {
	const facts = await factsOf({
		'parts.js': 'export const Row = () => <tr />;\nexport function css() {}\nexport function div() {}',
		[`page.${extension}`]: `import { Row, css, div } from './parts';
import * as parts from './parts';
export const Page = () => <div className={css\`a\`}>
	<Row />
	<parts.Row></parts.Row>
</div>;`,
	});
	expect(fileOf(facts, `page.${extension}`).calls).toMatchObject([
		{ line: 3, caller: 'Page', name: 'css', form: 'template' },
		{ line: 4, name: 'Row', form: 'element', certain: true },
		{ line: 5, name: 'Row', form: 'element' },
	]);
});

test('types and values that are defined by themselves end', async () => {
	const facts = await factsOf({
		'a.ts': `import { B, b } from './b';
export class A extends B {}
export type Loop = Loop['next'] | Loop[];
export const a = b();
export function go(loop: Loop) { new A().gone(); loop.gone(); a.gone(); }`,
		'b.ts': "import { A, a } from './a';\nexport class B extends A {}\nexport const b = a();",
	});
	expect(callsOf(facts, 'a.ts')).toEqual(['a > b.ts#b', 'go > a.ts#A']);
});

test('a call that may reach something else is not made certain', async () => {
	const facts = await factsOf({
		'tag.ts': 'export class Tag { toString() { return ""; } }\nexport function load() {}',
		'a.ts': `import { load, Tag } from './tag';
export function mixed(child: Tag | string) { child.toString(); }
export function proven(child: Tag | string) { if (child instanceof Tag) child.toString(); }
export function alike(other: typeof load) { other(); }
export function chosen(given?: () => void) { (load ?? given)(); }`,
	});
	expect(callsOf(facts, 'a.ts')).toEqual(['proven > tag.ts#Tag.toString']);
});

test("a constructor's arguments tell its type arguments", async () => {
	const facts = await factsOf({
		'a.ts': `class Box<T> { constructor(readonly held: T) {} }
class Cart { add() {} }
new Box(new Cart()).held.add();`,
	});
	expect(callsOf(facts, 'a.ts')).toContain('(top) > a.ts#Cart.add');
});

import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createEngine } from '../../src/api/index';
import { NOTES, SHOP } from '../harness/shop';
import { commit, makeRepository, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const ROUND = 'src/cart/price.ts#round';

async function openShop() {
	const [vault, source] = [new TestVault(), makeRepository(SHOP)];
	await vault.generate(source);
	const { host } = vault.workspace;
	const reads: string[] = [];
	const disk = { ...host.disk, read: (path) => (reads.push(path), host.disk.read(path)) };
	const engine = createEngine({ ...vault.workspace, host: { ...host, disk } });
	const wiki = await engine.open('shop');
	/** The code files that were read since the last call. */
	const codeRead = () => reads.splice(0).filter((path) => path.startsWith(`${source}/src/`));
	return { vault, source, wiki, codeRead };
}

test('it finds code, and gives a symbol with its callers and its masked source', async () => {
	const { wiki } = await openShop();
	expect(await wiki.search('round a price', 1)).toMatchObject([
		{ path: 'src/cart/price.ts', symbol: 'round', line: 2, note: NOTES.price },
	]);
	expect(await wiki.symbol(ROUND)).toMatchObject({
		kind: 'function',
		doc: 'Rounds to the nearest five cents.',
		callers: [{ id: 'src/cart/cart.ts#Cart.total', path: 'src/cart/cart.ts' }],
	});
	expect((await wiki.symbol('src/cart/cart.ts#Cart.total')).callees).toEqual([ROUND]);
	expect(await wiki.source(ROUND)).toMatch(/^export function round[^]*whole \* 5;\n}$/);
	expect(await wiki.source('src/billing/gateway.ts')).toMatch(/const password = (?!.*c0rrect)/);
	for (const id of ['.env', '../shop/.env', 'src/cart/price.ts#none', 'page:overview'])
		expect([await wiki.source(id), await wiki.symbol(id)]).toEqual([undefined, undefined]);
});

test('it reads the code once, for any number of searches, questions and reloads', async () => {
	const { wiki, codeRead } = await openShop();
	await wiki.search('cart');
	expect(codeRead()).not.toEqual([]);

	await wiki.search('order');
	await wiki.symbol(ROUND);
	await wiki.reload();
	await wiki.search('price');
	const { places } = await (await wiki.ask('Where is a price rounded?')).answer();
	expect(places[0].symbol).toBe('round');
	expect(await wiki.hasSourceChanged()).toBe(false);
	expect(codeRead()).toEqual([]);
});

test.each([
	[
		'an edit of the same size',
		(source) => writeFiles(source, { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('5', '6') }),
	],
	['a new file', (source) => writeFiles(source, { 'src/tax.ts': 'export const tax = 1;\n' })],
	['a deleted file', (source) => rmSync(`${source}/src/server.ts`)],
	['a changed manifest', (source) => writeFiles(source, { 'package.json': '{}' })],
	['a commit', (source) => commit(source, {})],
])('it knows of %s in its source, until it is reloaded', async (_, change) => {
	const { wiki, source } = await openShop();
	change(source);
	expect(await wiki.hasSourceChanged()).toBe(true);
	await wiki.reload();
	expect(await wiki.hasSourceChanged()).toBe(false);
});

test('a question is about the source as it is now, and later searches are too', async () => {
	const { wiki, source } = await openShop();
	expect(await wiki.search('voucher')).toEqual([]);
	writeFiles(source, { 'src/voucher.ts': 'export function redeemVoucher() {}\n' });

	const question = await wiki.ask('Where is a voucher redeemed?', { model: (await standIn()).model });
	expect(await question.answer()).toMatchObject({ text: null, places: [{ symbol: 'redeemVoucher' }] });
	await question.start().finished;
	expect((await question.answer()).text).toContain('oucher');
	expect(await wiki.search('voucher')).toMatchObject([{ symbol: 'redeemVoucher' }]);
});

test("a reload takes in the user's words in the notes", async () => {
	const { vault, wiki } = await openShop();
	expect(await wiki.search('zebra')).toEqual([]);
	vault.edit(NOTES.gateway, '## Definitions', '## Mine\n\nThe zebra bank settles these.\n\n$&');
	await wiki.reload();
	expect(await wiki.search('zebra')).toMatchObject([{ path: 'src/billing/gateway.ts' }]);
});

test('once closed, it answers nothing', async () => {
	const { wiki } = await openShop();
	wiki.close();
	for (const call of [
		() => wiki.search('cart'),
		() => wiki.hasSourceChanged(),
		() => wiki.ask('Why?'),
		() => wiki.reload(),
	])
		await expect(call()).rejects.toThrow('is closed');
});

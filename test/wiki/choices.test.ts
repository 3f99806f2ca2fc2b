import { expect, test } from 'vitest';
import { Run } from '../../src/run/run';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { during, expectToLast } from '../harness/requests';

const withTests = (vault: TestVault) =>
	Object.entries(vault.notes()).flatMap(([path, text]) => (text.includes('## Tests\n') ? path : []));

test('tests are listed nowhere, with their module, or in the notes that they test', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { choices: { granularity: 'symbol' } });
	expect(withTests(vault)).toEqual([NOTES.cartModule]);
	expect(vault.read(NOTES.cartModule)).toMatch(
		/\| an empty cart costs nothing \| `cart.test.ts:4` \|.*Cart\.total/,
	);
	await vault.refresh(NOTES.wiki, { choices: { tests: 'note' } });
	expect(withTests(vault)).toEqual([
		'Wiki/shop/modules/cart/cart.ts symbols/Cart.md',
		'Wiki/shop/modules/cart/cart.ts symbols/Cart.total.md',
		NOTES.cart,
	]);
	await vault.refresh(NOTES.wiki, { choices: { granularity: 'module' } });
	expect(withTests(vault)).toEqual([NOTES.cartModule]);
	await vault.refresh(NOTES.wiki, { choices: { tests: 'none' } });
	expect(withTests(vault)).toEqual([]);
});

test('without snippets the writer is told so, and no note quotes code even if it does', async () => {
	const server = await standIn();
	const vault = new TestVault();
	const quoting = () => Object.values(vault.notes()).filter((text) => text.includes('```typescript')).length;
	await vault.generate(makeFolder(SHOP), { model: server.model, choices: { snippets: false } });
	expect(server.requests[0].prefix).toContain('wants no quoted code');
	expect(quoting()).toBe(0);
	await expectToLast(vault, server);
	await vault.refresh(NOTES.wiki, { model: server.model, choices: { snippets: true } });
	expect(quoting()).toBeGreaterThan(5);
});

test("the reader's properties are on every note, cost nothing, and yield to an edit", async () => {
	const server = await standIn();
	const { model } = server;
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model });
	const refresh = (properties: string[]) =>
		during(server, () => vault.refresh(NOTES.wiki, { model, choices: { properties } }));
	expect(await refresh(['reviewed=false', 'tags=code, #wiki', 'year=2027', 'note=<% x %>'])).toEqual([]);
	expect(vault.read(NOTES.cart)).toContain('reviewed: false\ntags:\n  - code\n  - wiki\nyear: 2027\n');
	expect(JSON.stringify(vault.notes())).not.toContain('<%');
	vault.edit(NOTES.cart, 'reviewed: false', 'reviewed: true');
	await refresh([]);
	expect(vault.read(NOTES.cart)).toContain('reviewed: true');
	expect(vault.read(NOTES.price)).not.toContain('reviewed:');
});

test('a setting that is edited between the estimate and the start is kept', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	const prepared = await vault.prepare([{ wiki: NOTES.wiki }], { choices: { tests: 'none' } });
	vault.edit(NOTES.settings, 'instructions: ""', 'instructions: Mind the cents.');
	await new Run(prepared).start();
	expect(vault.read(NOTES.settings)).toMatch(/instructions: Mind the cents\.[^]*tests: none/);
});

test.each([
	['tests: module', 'tests: all', 'not none, module or note'],
	['batch-size: 5', 'batch-size: 0', 'not a whole number'],
	['properties: []', 'properties: [status=mine]', 'a name of your own'],
])('the settings are refused with "%s" changed to "%s"', async (from, to, fault) => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	vault.edit(NOTES.settings, from, to);
	await expect(vault.refresh(NOTES.wiki)).rejects.toThrow(fault);
});

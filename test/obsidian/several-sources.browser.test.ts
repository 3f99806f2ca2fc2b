import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { openApp } from './app';

const BLOG = { 'posts.py': 'def publish(post):\n    """Shows a post."""\n    return post\n' };

test('several sources share one proposal and one report, and one that fails stops no other', async () => {
	const app = await openApp({ model: await standIn() });
	const missing = `${makeFolder({})}/missing`;
	await app.propose(makeFolder(SHOP), missing, makeFolder(BLOG, 'blog'));
	await app.titled('2 wikis');
	expect(await app.dialog.getByRole('alert').innerText()).toContain(missing);
	expect(await app.dialog.getByRole('heading').allInnerTexts()).toEqual([
		'New wiki for shop',
		'New wiki for blog',
	]);
	await app.check('proposal-several');

	await app.press('Start');
	await app.titled('2 of 3 wikis are ready');
	expect(await app.dialog.getByRole('alert').innerText()).toContain(missing);
	await app.check('report-several');
	await app.press('Open the index');
	expect(await app.page.locator('[data-note="Wiki/_index.md"]').innerText()).toMatch(/blog[^]*shop/);
	expect(await audit(app.vault.notes(), { diagrams: false })).toEqual([]);
});

test('a project that has a wiki is refreshed, or copied into a dated folder', async () => {
	const vault = new TestVault();
	const shop = makeFolder(SHOP);
	await vault.generate(shop);
	const before = vault.read(NOTES.cart);
	writeFiles(shop, { 'src/cart/cart.ts': `${SHOP['src/cart/cart.ts']}\nexport function emptyCart() {}\n` });
	const app = await openApp({ vault });

	await app.propose(shop);
	await app.titled('Update the wiki for shop');
	await app.check('proposal-existing');
	await app.dialog.getByLabel('All the rest').selectOption('beginner');
	await app.press('Make a dated copy instead');
	await app.titled(/New wiki for shop-\d{4}-\d\d-\d\d/);
	const copy = await app.fact('Written to');
	await app.press('Start');
	await app.press('Close');
	expect(vault.read(NOTES.cart)).toBe(before);
	expect(vault.read(NOTES.cart.replace(NOTES.wiki, copy))).toContain('emptyCart');
	expect(vault.read(`${copy}/_settings.md`)).toContain('*=beginner');

	await app.propose(shop);
	await app.press('Make a dated copy instead');
	await app.press('Refresh that wiki instead');
	await app.titled(/^Update the wiki for shop$/);
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
	expect(vault.read(NOTES.cart)).toContain('emptyCart');
});

import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shopWiki } from '../features/check/checked';
import { NOTES } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { openApp, PATIENT } from './app';

const FEW = { 'one.py': 'def one():\n    pass\n' };

test('another folder for wikis offers to move them', async () => {
	const { vault } = await shopWiki();
	const app = await openApp({ vault });
	const settings = await app.openSettings();
	await settings.locator('.setting-item', { hasText: 'Folder for wikis' }).locator('input').fill('Code');
	const move = settings.getByRole('button', { name: 'Move them here' });
	await move.click();
	await move.waitFor({ state: 'hidden' });
	await expect
		.poll(() => vault.has('Code/_index.md') && vault.read('Code/_index.md'), PATIENT)
		.toContain('[[Code/shop/');
	expect(Object.keys(vault.notes()).filter((path) => !path.startsWith('Code/'))).toEqual([]);
});

test('a refresh from a note of a wiki that was moved refreshes that wiki', async () => {
	const { vault, shop } = await shopWiki();
	await vault.generate(makeFolder(FEW, 'few'));
	vault.move(NOTES.wiki, 'Projects/shop');
	rmSync(vault.path('Projects/shop/_settings.md'));
	writeFiles(shop, { 'src/stock.ts': 'export function count() {}\n' });
	const app = await openApp({ vault });
	await app.openNote('Projects/shop/_shop_overview.md');
	await app.runCommand('Refresh notes');
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
	expect(vault.has('Projects/shop/_settings.md')).toBe(true);
});

test('a check and a refresh of all wikis ask where a source is, and before a large removal', async () => {
	const { vault, shop } = await shopWiki();
	await vault.generate(makeFolder(FEW, 'few'));
	renameSync(shop, `${shop}-moved`);
	const app = await openApp({ vault });
	const folder = app.dialog.getByLabel('Folder of the source on this device');
	await app.runCommand('Refresh all wikis');
	await folder.waitFor();
	await app.check('source-moved');
	await app.press('Skip this wiki');
	await app.dialog.getByText(/is no longer at/).waitFor();
	await app.page.keyboard.press('Escape');

	await app.runCommand('Check wiki');
	await folder.fill(`${shop}-moved`);
	await app.press('Continue');
	await app.titled('Nothing is wrong');
	await app.press('Close');

	rmSync(`${shop}-moved/src`, { recursive: true });
	writeFiles(`${shop}-moved`, FEW);
	await app.runCommand('Refresh all wikis');
	await app.titled('Much of the source is gone');
	await app.check('large-removal');
	expect(vault.has(NOTES.price)).toBe(true);
	await app.press('Remove their notes');
	await app.press('Start');
	await expect.poll(() => vault.has(NOTES.price), PATIENT).toBe(false);
});

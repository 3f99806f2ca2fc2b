import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shopWiki } from '../features/check/checked';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { TestVault } from '../harness/vault';
import { openApp } from './app';

const DEARER = { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('whole * 5', 'whole * 10') };

test('the user picks what to repair, by keyboard, and the check runs again', async () => {
	const { vault } = await shopWiki();
	const faults = '[[Mended]] [[Planned]] htps://a.example\n\n```mermaid\nflowchart TD\n  a --> (((\n```\n';
	vault.write(NOTES.cart, `${vault.read(NOTES.cart)}\n${faults}`);
	rmSync(vault.path('Wiki/_concepts/_registry.yaml'));
	const app = await openApp({ vault });
	const toggle = async (name: RegExp) => {
		await app.tabTo(app.dialog.getByRole('checkbox', { name }));
		await app.page.keyboard.press('Space');
	};

	await app.runCommand('Check wiki');
	await app.titled('5 findings');
	expect(await app.dialog.innerText()).toMatch(
		/Broken diagrams \(1\)[^]*cart\.ts\.md\nLine \d+: Parse error/,
	);
	expect(await app.dialog.getByRole('checkbox', { name: /\[\[Planned/ }).isChecked()).toBe(false);
	await toggle(/\[\[Mended/);
	await toggle(/^Registry/);
	await app.check('check-findings');
	await app.press('Repair');
	await app.titled(/^1 finding$/);
	expect(await app.fact('Repaired')).toBe('3 findings');
	expect(vault.read(NOTES.cart)).toContain('Mended [[Planned]] https://a.example\n\n```text\n');

	await app.press('Repair');
	expect(await app.dialog.getByRole('alert').innerText()).toBe('Tick at least one finding.');
	await toggle(/^Your own links/);
	await app.press('Repair');
	await app.titled('Nothing is wrong');
	await app.press('Close');

	vault.edit('Wiki/_concepts/_vault-state.yaml', 'concept-count: 0', 'concept-count: 3');
	await app.runCommand('Check wiki');
	await app.titled(/^1 finding$/);
	await app.press('Repair');
	await app.titled('Nothing is wrong');
	expect(await app.fact('Unchanged since their last check')).toBe('shop');
	await app.check('check-clean');
	await app.press('Check all wikis');
	await expect.poll(() => app.fact('Checked')).toContain('shop');
});

test('a repair that needs the model shows its estimate first', async () => {
	const { vault, shop, server, requests } = await shopWiki({ prose: true });
	writeFiles(shop, DEARER);
	const asked = requests.length;
	const app = await openApp({ vault, model: server });
	await app.runCommand('Check wiki');
	await app.titled(/findings?$/);
	expect(await app.dialog.innerText()).toContain('(needs the model)');
	await app.press('Repair');
	await app.button('Start').waitFor();
	expect(await app.fact('Requests')).toMatch(/^About \d/);
	await app.check('check-estimate');
	expect(requests).toHaveLength(asked);
	await app.press('Start');
	await app.titled('Nothing is wrong');
	expect(requests.length).toBeGreaterThan(asked);
});

test('a run is undone after a look at what that changes', async () => {
	const { vault, shop } = await shopWiki();
	const before = vault.notes();
	writeFiles(shop, { ...DEARER, 'src/tax/tax.ts': 'export function tax() {}\n' });
	rmSync(`${shop}/src/billing/gateway.ts`);
	await vault.refresh(NOTES.wiki);
	vault.write(NOTES.price, `${vault.read(NOTES.price)}\nMy words.\n`);
	const app = await openApp({ vault });

	await app.runCommand('Undo the last run');
	await app.titled('Undo the last run on shop?');
	await app.tabTo(app.dialog.getByText('Your text kept (1)'));
	await app.page.keyboard.press('Enter');
	await app.check('undo');
	expect(vault.has(NOTES.gateway)).toBe(false);
	await app.press('Undo');
	await app.titled('The last run on shop is undone');
	await app.check('undo-done');
	expect(vault.notes()).toEqual({ ...before, [NOTES.price]: `${before[NOTES.price]}\nMy words.\n` });
	await app.press('Close');

	await app.runCommand('Undo the last run');
	expect(await app.dialog.getByRole('alert').innerText()).toContain('nothing to undo');
});

test("another tool's brief is replaced on request, and comes back with an undo", async () => {
	const brief = {
		'shop/_shop_overview.md': '# Shop\n',
		'shop/glossary.md': '---\nsource: shop\nsection: glossary\n---\nOld.\n',
	};
	const vault = new TestVault(brief, '');
	const app = await openApp({ vault, settings: { folder: '/' } });
	await app.propose(makeFolder(SHOP));
	await app.titled('New wiki for shop-2');
	await app.press('Replace the brief instead');
	await app.titled(/^New wiki for shop$/);
	await app.check('proposal-replace');
	await app.press('Start');
	await app.press('Close');
	expect(vault.read('shop/_shop_overview.md')).toContain('codebase-wiki');

	await app.runCommand('Undo the last run');
	await app.press('Undo');
	await app.titled('The last run on shop is undone');
	expect(vault.notes()).toEqual(brief);
});

import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NOTES, SHOP } from '../harness/shop';
import { commit, git, makeRepository, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { openApp, PATIENT } from './app';

const PRICE = 'src/cart/price.ts';

async function shopApp(options = {}, files = {}) {
	const [vault, source] = [new TestVault(files), makeRepository(SHOP)];
	await vault.generate(source);
	const app = await openApp({ vault, ...options });
	const { page } = app;
	const view = page.locator('.codebase-wiki-source');
	const at = async () =>
		`${await view.locator('.codebase-wiki-source-bar span').innerText()}: ${(await view.locator('.cm-activeLine').innerText()).trim()}`;
	return {
		...app,
		source,
		view,
		panel: page.locator('.codebase-wiki-panel'),
		shows: (place: string) => expect.poll(at, PATIENT).toContain(place),
		async pick(command: string, letters: string, wanted: string) {
			await app.runCommand(command);
			await page.getByPlaceholder('a symbol, file').fill(letters);
			await page.locator('.suggestion-item.is-selected', { hasText: wanted }).waitFor();
			await page.keyboard.press('Enter');
		},
	};
}

test('the code opens from a note, names lead to their definitions, and the panel follows', async () => {
	const app = await shopApp({}, { 'Diary.md': `On [[${NOTES.price.slice(0, -3)}|rounding]].` });
	const { page, view, panel } = app;
	await app.openNote('Diary.md');
	await app.openNote(NOTES.cart);
	await app.runCommand('Show code context');
	await panel.getByRole('heading', { name: 'cart.ts' }).waitFor();
	await page.locator('[data-note]').getByRole('link', { name: 'cart.ts:8' }).click();
	await app.shows('src/cart/cart.ts: if (cents < 0) throw');
	await panel.getByRole('heading', { name: 'Cart.add' }).waitFor();
	expect(await view.locator('.token.keyword').first().innerText()).toBe('import');

	const call = view.locator('.token.function', { hasText: 'round' });
	await call.hover();
	expect(await view.getByRole('tooltip').innerText()).toMatch(
		/round\(cents: number\): number\s+Rounds to the nearest five cents/,
	);
	if (process.env.SCREENSHOTS) await app.screenshot('source-hover');
	await call.click();
	await app.shows(`${PRICE}: export function round`);
	await expect
		.poll(() => panel.innerText(), PATIENT)
		.toMatch(
			/Callers \(1\)\s+Cart.total[^]*POST \/orders[^]*an empty cart[^]*Recent commits[^]*Your notes \(1\)\s+Diary/,
		);
	await app.check('source-view', view);
	await app.check('panel', panel);
	await page.getByRole('button', { name: 'Back' }).click();
	await app.shows('src/cart/cart.ts: return round(sum)');
	await page.getByRole('button', { name: 'Forward' }).click();
	await app.shows(PRICE);

	await page.keyboard.type('x');
	await page.keyboard.press('Control+f');
	await page.keyboard.type('toFixed');
	await page.keyboard.press('Enter');
	await app.shows('return (cents / 100).toFixed(2)');
	expect(await view.locator('.cm-content').innerText()).toContain('\nexport function round');
	await page
		.locator('[data-note]')
		.getByRole('button', { name: 'View the code of Cart.total' })
		.first()
		.click();
	await app.shows('src/cart/cart.ts: total(): number');
	await page.keyboard.press('ArrowDown');
	expect(Object.keys(app.vault.notes()).filter((path) => path.endsWith('.ts'))).toEqual([]);
});

test('the view masks secrets, and says when the code is newer or not here', async () => {
	const app = await shopApp();
	await app.pick('Go to symbol', 'chrg', 'charge');
	await app.shows('gateway.ts: export function charge');
	expect(await app.view.innerText()).not.toContain('c0rrect');
	writeFiles(app.source, { [PRICE]: SHOP[PRICE].replace('whole * 5', 'whole * 10') });
	await app.pick('Go to symbol', 'price.ts', PRICE);
	await app.view.getByText('This code is newer than the wiki').waitFor();
	expect(await app.view.innerText()).toContain('whole * 10');
	await app.view.getByRole('button', { name: 'Refresh notes' }).click();
	await app.press('Start');
	await app.press('What changed');
	await app.page
		.getByRole('region', { name: 'Changes in the last refresh' })
		.getByText('Changed round')
		.waitFor();

	rmSync(app.source, { recursive: true });
	await app.reload();
	await app.runCommand('Go to symbol');
	await app.titled('The code is not on this device');
});

test('a link to code is inserted, and opens it in Live Preview and in reading view', async () => {
	const app = await shopApp({}, { 'Diary.md': 'See' });
	await app.openNote('Diary.md');
	await app.page.evaluate(async () => (await window.started).openEditor('See', true));
	await app.pick('Insert link to code', 'placeOrd', 'placeOrder');
	await app.page.getByRole('button', { name: 'View the code of' }).click();
	await app.shows('checkout.ts: export function placeOrder');
	const text = await app.page.evaluate(() => window.editor.state.doc.toString());
	expect(text).toMatch(
		/^See\[\[Wiki\/shop\/modules\/billing\/checkout.ts\|placeOrder\]\] \(`src\/billing\/checkout.ts#placeOrder@\w{6}`\)$/,
	);
	app.vault.write('Diary.md', text);
	await app.reload();
	await app.openNote('Diary.md');
	await app.page.getByRole('link', { name: '#placeOrder' }).click();
	await app.shows('checkout.ts: export function placeOrder');
});

test('the tour is played by keyboard, and goes on where it was left', async () => {
	const app = await shopApp();
	const tour = app.page.getByRole('region', { name: 'Tour' });
	await app.runCommand('Take the tour');
	await tour.getByText(/^Stop 1 of/).waitFor();
	await app.shows('src/server.ts');
	await app.page.keyboard.press('Enter');
	await tour.getByText(/^Stop 2 of/).waitFor();
	await app.check('tour', app.view);
	const second = await tour.getByRole('heading').innerText();
	await app.reload();
	await app.runCommand('Take the tour');
	await tour.getByRole('heading', { name: second }).waitFor();
	await tour.getByRole('button', { name: 'Previous' }).click();
	await tour.getByText(/^Stop 1 of/).waitFor();
});

test('an impact and a branch are shown, explained and kept', async () => {
	const model = await standIn();
	const app = await shopApp({ model });
	await app.pick('Show impact of', 'round', 'round');
	const impact = app.page.getByRole('region', { name: 'Impact of round' });
	await impact.getByRole('link', { name: 'src/cart/cart.ts:15' }).click();
	await app.shows('return round(sum)');
	await app.check('impact', impact);
	await impact.getByRole('button', { name: 'Keep as a note' }).click();
	await app.page.locator('[data-note="Wiki/shop/impacts/Impact of round.md"]').waitFor();
	await impact.getByRole('button', { name: 'Dismiss' }).click();

	git(app.source, 'checkout', '-b', 'dimes');
	commit(app.source, { [PRICE]: SHOP[PRICE].replace('whole * 5', 'whole * 10') });
	await app.runCommand('Show changes');
	for (const range of ['mian', 'main']) {
		await app.page.locator('.modal-container input:focus').fill(range);
		await app.page.keyboard.press('Enter');
		if (range === 'mian') await app.dialog.getByText('the nearest are main').waitFor();
	}
	const changes = app.page.getByRole('region', { name: 'Changes since main' });
	await changes.getByRole('button', { name: 'Explain…' }).click();
	await app.press('Start');
	await changes.getByText('What to look at closely').waitFor();
	await app.check('changes', changes);
	await changes.getByRole('button', { name: 'Keep as a note' }).click();
	await app.page
		.locator('[data-note^="Wiki/shop/changes/"]', { hasText: 'What to look at closely' })
		.waitFor();
	expect(model.requests).toHaveLength(1);
});

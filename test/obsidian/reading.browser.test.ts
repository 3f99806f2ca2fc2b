import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NOTES, SHOP } from '../harness/shop';
import { git, makeFolder, makeRepository } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { pagesOf, textFor } from '../harness/requests';
import { openApp, PATIENT } from './app';

const FIRST = 'Where is the customer charged?';
const ROUND = 'Wiki/shop/modules/cart/price.ts symbols/round.md';

/** The shop's wiki, open in the app. `requests` are those made after it was written. */
async function openShop({ behaviour = {}, withKey = true, source = makeFolder(SHOP) } = {}) {
	const server = await standIn(behaviour);
	const vault = new TestVault();
	await vault.generate(source, {
		model: withKey ? server.model : undefined,
		defaultLevels: { '*': 'intermediate' },
	});
	server.requests.length = 0;
	const app = await openApp({ vault, model: withKey ? server : undefined });
	const { page } = app;
	return {
		...app,
		requests: server.requests,
		/** An answer in the sidebar. */
		card: (question: string) => page.getByRole('region', { name: question }),
		/** For what Obsidian itself draws: notes and pickers. */
		look: (name: string, options?) => process.env.SCREENSHOTS && app.screenshot(name, options),
		shows: (note: string) => page.locator(`[data-note="${note}"]`).waitFor(),
		offers: () => page.locator('.suggestion-item').allInnerTexts(),
		async enter(text: string) {
			await page.locator('.modal-container input:focus').waitFor();
			await page.keyboard.insertText(text);
			await page.keyboard.press('Enter');
		},
	};
}

test('"Explain…" goes from a file to a function, and then to all of them', async () => {
	const app = await openShop();
	await app.openNote(NOTES.price);
	await (await app.openMenu(NOTES.price)).getByText('Explain…').click();
	await expect.poll(async () => (await app.offers())[0], PATIENT).toBe('Explain all: 2 symbols');
	await app.look('explain-picker');
	await app.enter('round · ');
	await app.button('Start').waitFor();
	expect(await app.fact('Pages')).toBe('1 symbol');
	expect(app.requests).toEqual([]);
	await app.check('explain-estimate');
	await app.press('Start');
	await app.shows(ROUND);
	expect(pagesOf(app.requests)).toEqual(['src/cart/price.ts#round']);
	await app.look('explained');

	await app.page.locator('.markdown-rendered').getByRole('link', { name: 'price.ts' }).first().click();
	await app.shows(NOTES.price);
	await app.runCommand('Explain…');
	await app.page.getByText('Explain all').waitFor();
	await app.page.keyboard.press('Enter');
	await app.press('Start');
	await expect.poll(() => pagesOf(app.requests), PATIENT).toContain('src/cart/price.ts#format');
	expect(app.requests).toHaveLength(2);
});

test('a topic, a correction and an answer to an open question each reach the writer', async () => {
	const edit = (page) =>
		void (
			page.id === 'src/cart/price.ts' &&
			page.parts.push({ id: 'questions', text: '- Why five?\n- Why cents?' })
		);
	const app = await openShop({ behaviour: { edit } });
	await app.runCommand('Write a topic note');
	await app.titled('Write a topic note');
	await app.check('topic-question');
	await app.enter('Placing an order');
	await app.press('Start');
	await app.shows('Wiki/shop/topics/Placing an order.md');
	await app.look('topic', { whole: true });

	await app.openNote(NOTES.price);
	await app.runCommand('Correct this note');
	await app.titled('Correct price.ts');
	await app.check('correct');
	await app.enter('There is no smaller coin.');
	await app.press('Start');
	await app.dialog.waitFor({ state: 'detached' });
	await expect.poll(() => app.requests.length, PATIENT).toBe(2);
	expect(textFor(app.requests, 'src/cart/price.ts')).toContain(
		'corrects this note: There is no smaller coin.',
	);

	await expect.poll(() => app.vault.has('Wiki/shop/.state/run.jsonl'), PATIENT).toBe(false);
	await app.dialog.waitFor({ state: 'detached' });
	await app.runCommand('Answer an open question');
	await expect.poll(app.offers, PATIENT).toEqual(['Why five?', 'Why cents?']);
	await app.enter('cents');
	await app.titled('Answer an open question');
	await app.enter('No floats.');
	await app.press('Start');
	await expect.poll(() => app.requests.length, PATIENT).toBe(3);
	expect(textFor(app.requests, 'src/cart/price.ts')).toContain('Why cents? → No floats.');
});

test('a question shows places and an estimate, then an answer that stays, a follow-up and a note', async () => {
	const app = await openShop({ behaviour: { delay: 300 } });
	await app.runCommand('Ask about this repo');
	await app.titled('Ask about this repo');
	await app.enter('Where is the customer charged?');
	await app.button('Answer').waitFor();
	expect(await app.dialog.getByRole('listitem').first().innerText()).toContain('src/billing/');
	expect(await app.fact('Requests')).toBe('About 1');
	expect(app.requests).toEqual([]);
	await app.check('ask-places');
	await app.press('Answer');
	await app.titled('Writing the wiki');
	await app.page.keyboard.press('Escape');
	const [first, second] = [app.card(FIRST), app.card('Who calls that?')];
	await first.locator('pre').waitFor();
	await first.locator('a.internal-link').first().click();
	await app.page.locator('[data-note^="Wiki/shop/modules/"]').waitFor();
	await app.check('ask-answer', first);

	await first.getByLabel('Follow-up question').fill('Who calls that?');
	await app.page.keyboard.press('Enter');
	await app.press('Close');
	await first.getByRole('button', { name: 'Ask' }).click();
	await app.press('Answer');
	await second.locator('.codebase-wiki-answer').waitFor();
	expect(await first.locator('pre').count()).toBeGreaterThan(0);
	expect(app.vault.has('Wiki/shop/answers')).toBe(false);
	await second.getByRole('button', { name: 'Keep as a note' }).click();
	await app.shows('Wiki/shop/answers/Who calls that.md');
	expect(app.requests).toHaveLength(2);
	await app.look('ask-kept');
	for (const card of [first, second]) await card.getByRole('button', { name: 'Dismiss' }).click();
	expect(await app.page.locator('.mod-right-split').count()).toBe(0);
});

test('a follow-up needs no source, and keeping it asks where that has moved to', async () => {
	const source = makeFolder(SHOP);
	const app = await openShop({ source, withKey: false });
	await app.runCommand('Ask about this repo');
	await app.enter('Where is the customer charged?');
	await app.card(FIRST).waitFor();
	renameSync(source, `${source}-moved`);
	await app.card(FIRST).getByLabel('Follow-up question').fill('Who calls that?');
	await app.page.keyboard.press('Enter');
	await app.card('Who calls that?').getByRole('button', { name: 'Keep as a note' }).click();
	await app.dialog.getByLabel('Folder of the source on this device').waitFor();
	await app.enter(`${source}-moved`);
	await app.shows('Wiki/shop/answers/Who calls that.md');
});

test('with no key a question lists places, and quoted code opens in the editor or on its host', async () => {
	const source = makeRepository(SHOP);
	git(source, 'remote', 'add', 'origin', 'https://github.com/acme/shop.git');
	git(source, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
	const app = await openShop({ withKey: false, source });
	await app.page.evaluate(() => (window.open = (url) => void (window.opened ??= []).push(url)));
	const opened = () => app.page.evaluate(() => window.opened);

	await app.runCommand('Ask about this repo');
	await app.titled('Ask about this repo');
	await app.enter('How are prices rounded?');
	const card = app.card('How are prices rounded?');
	await card.getByRole('link', { name: 'round', exact: true }).focus();
	await app.check('ask-no-model', card);
	await app.page.keyboard.press('Enter');
	await app.shows(NOTES.price);

	await app.runCommand('Explain…');
	await app.page.getByText('Explain all').waitFor();
	await app.enter('round · ');
	await app.shows(ROUND);
	// One button ends the breadcrumbs, and one the quote's caption.
	for (const index of [0, 1])
		await app.page.getByRole('button', { name: 'Open in editor' }).nth(index).click();
	await expect.poll(opened, PATIENT).toEqual(Array(2).fill(`vscode://file${source}/src/cart/price.ts:2`));
	await app.runCommand('Open quoted code');
	await app.page.getByText('on github.com').last().waitFor();
	await app.enter('github');
	expect((await opened())[2]).toMatch(
		/^https:\/\/github\.com\/acme\/shop\/blob\/\w{40}\/src\/cart\/price\.ts#L2$/,
	);
	expect(JSON.stringify(app.vault.notes())).not.toContain(source);
});

test('focus, language and instructions are set beside the estimate, and a wrong focus loses none of them', async () => {
	const server = await standIn();
	const app = await openApp({ model: server });
	await app.propose(makeFolder(SHOP));
	await app.press('Change…');
	await app.page.keyboard.insertText('src/carts');
	await app.tabTo(app.dialog.getByLabel('Language of the prose'));
	await app.page.keyboard.insertText('Deutsch');
	await app.tabTo(app.dialog.getByLabel('Instructions to the writer'));
	await app.page.keyboard.insertText('Mind the cents.');
	await app.tabTo(app.dialog.getByLabel('Look up the main'));
	await app.page.keyboard.press('Space');
	await app.press('Update the estimate');
	await app.dialog.getByRole('alert').getByText('No source file is in "src/carts"').waitFor();
	await app.check('focus-form');

	await app.dialog.getByLabel('Focus').fill('src/cart');
	await app.page.keyboard.press('Enter');
	await app.button('Start').waitFor();
	expect(await app.fact('Found')).toMatch(/^2 files/);
	await app.check('focus-estimate');
	await app.press('Start');
	await app.titled('is ready');
	expect(server.requests[0].prefix).toMatch(
		/focus is: src\/cart\n[^]*language: Deutsch[^]*asks: Mind the cents\./,
	);
	expect(app.vault.read(NOTES.settings)).toContain('look-ups: false');
});

import { expect, test } from 'vitest';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { openApp, PATIENT } from './app';
import { PLUGIN_FOLDER } from './obsidian.mjs';

async function shopApp(options = {}, runOptions = {}) {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source, runOptions);
	const app = await openApp({ vault, ...options });
	const enter = async (text: string) => {
		await app.page.locator('.modal-container input:focus').fill(text);
		await app.page.keyboard.press('Enter');
	};
	return { ...app, source, enter };
}

test('a wait is named, a notice goes once it is untrue, and a folder may be renamed in mid-run', async () => {
	const model = await standIn({
		fail: () => ({ status: 429, message: 'Slow down', headers: { 'retry-after': '2' } }),
	});
	const { behaviour } = model;
	const app = await openApp({ model });
	const [status, notices] = [app.page.locator('.status-bar-item').first(), app.page.locator('.notice')];
	await app.propose(makeFolder(SHOP));
	await app.button('Start').dblclick({ delay: 100 });
	await app.dialog.getByRole('status').getByText('is busy (Slow down); trying again shortly').waitFor();
	expect(await status.innerText()).toContain('is busy (Slow down)');
	await app.check('progress-waiting');
	await app.page.keyboard.press('Escape');
	behaviour.fail = () => ({ status: 401, message: 'No such key' });
	await notices.getByText('refused the API key').waitFor();
	await app.rename(NOTES.wiki, 'Wiki/store');
	behaviour.fail = undefined;
	await status.click();
	await app.press('Resume');
	await app.titled('is ready');
	expect(await notices.getByText('refused').count()).toBe(0);
	expect([app.vault.has(NOTES.wiki), app.vault.has('Wiki/store/_settings.md')]).toEqual([false, true]);
});

test('a waiting wiki that is deleted is no longer offered', async () => {
	const app = await openApp();
	await app.propose(makeFolder(SHOP));
	await app.press('Guide me');
	await app.titled('Is the scan right?');
	await app.press('Continue');
	await app.titled('grouping');
	await app.press('Pause');
	const waiting = app.page.getByText('waiting for you');
	await expect.poll(() => waiting.count(), PATIENT).toBe(2);
	await app.trash(NOTES.wiki);
	await expect.poll(() => waiting.filter({ visible: true }).count(), { timeout: 10_000 }).toBe(0);
	expect(app.vault.has(NOTES.wiki)).toBe(false);
});

test('a mistyped source, topic or question comes back in its field', async () => {
	const app = await shopApp();
	const typed = () => app.dialog.locator('input').evaluateAll((fields) => fields.map(({ value }) => value));
	await app.propose(app.source, `${app.source}x`);
	await app.press('Change the sources');
	expect(await typed()).toEqual([app.source, `${app.source}x`]);
	await app.press('Cancel');
	for (const command of ['Write a topic note', 'Ask about this repo']) {
		await app.runCommand(command);
		await app.enter('zebra xylophone');
		await app.dialog.getByRole('alert').getByText('Nothing in the source matches').waitFor();
		expect(await typed()).toEqual(['zebra xylophone']);
		await app.press('Cancel');
	}
});

test('a double click on Answer or on Keep as a note has the effect of one', async () => {
	const model = await standIn({ delay: 300 });
	const app = await shopApp({ model });
	await app.runCommand('Ask about this repo');
	await app.enter('Where is the customer charged?');
	await app.button('Answer').dblclick({ delay: 50 });
	await app.page.getByRole('button', { name: 'Keep as a note' }).dblclick({ delay: 50 });
	await app.page.locator('[data-note*="customer charged"]').waitFor();
	expect(model.requests).toHaveLength(1);
});

test('a correction with no key says that it is kept, and what waits', async () => {
	const app = await shopApp({}, { model: (await standIn()).model });
	await app.openNote(NOTES.price);
	await app.runCommand('Correct this note');
	await app.enter('There is no smaller coin.');
	await app.press('Start');
	await app.page.locator('.notice', { hasText: 'is kept. The note has not been rewritten' }).waitFor();
	expect(app.vault.read(NOTES.settings)).toContain('There is no smaller coin.');
});

test('the tree leaves out what is seen, names it, and takes it back on a later visit', async () => {
	const app = await shopApp({}, { choices: { grouping: 'folders' } });
	const row = (name: string) => app.dialog.getByRole('treeitem', { name }).first();
	await app.runCommand('Plan this wiki step by step');
	await app.titled('Is the scan right?');
	await app.press('Continue');
	const edit = async () => {
		await app.dialog.getByRole('radio', { name: 'Rename, merge' }).check();
		await app.press('Continue');
	};
	await edit();
	for (const name of [/^cart/, 'src/cart/price.ts', /^cart/, /^billing/]) await row(name).click();
	await app.dialog.getByRole('button', { name: 'Leave out' }).click();
	expect(await app.dialog.getByRole('status').innerText()).toMatch(/^Left out billing\./);
	await expect
		.poll(() => app.vault.read(NOTES.settings), PATIENT)
		.toMatch(/exclude:\n {2}- \/src\/billing\/\nfocus/);
	await app.press('Done');
	await edit();
	await app.dialog.getByRole('button', { name: 'Take back' }).click();
	await app.enter('billing');
	await expect.poll(() => app.vault.read(NOTES.settings), PATIENT).toContain('exclude: []');
});

test("an edited table is compared as a table, with the user's word marked and no shifted line number", async () => {
	const app = await shopApp();
	app.vault.edit(NOTES.cartModule, 'five cents. | 11', 'five Swiss cents. | 11');
	writeFiles(app.source, {
		'src/cart/price.ts': `\n\n${SHOP['src/cart/price.ts']}`,
	});
	await app.vault.refresh(NOTES.wiki);
	await app.reload();
	await app.runCommand('Compare edited sections');
	const yours = app.dialog.locator('.markdown-rendered').first();
	await yours.locator('td mark').first().waitFor();
	expect([await yours.locator('mark').allInnerTexts(), await app.fact('Note')]).toEqual([
		['Swiss'],
		NOTES.cartModule,
	]);
	await app.check('compare-table');
});

test("a note's state shows in source mode alone, and no backspace deletes it unseen", async () => {
	const app = await shopApp();
	const text = `Words.\n\n${app.vault.read(NOTES.price).trim().split('\n').at(-1)}`;
	const shownIn = async (isLivePreview: boolean) => {
		await app.page.evaluate(
			async (given) => (await window.started).openEditor(...given),
			[text, isLivePreview],
		);
		return app.page.locator('.cm-content').innerText();
	};
	expect(await shownIn(false)).toContain('<!-- codebase-wiki {');
	expect((await shownIn(true)).trim()).toBe('Words.');
	const afterDeleting = await app.page.evaluate(() => {
		const { state } = window.editor;
		return state
			.update({ changes: { from: 5, to: state.doc.length }, userEvent: 'delete.backward' })
			.newDoc.toString();
	});
	expect(afterDeleting).toBe(text.replace('.\n\n', ''));
});

test('Test connection tests what is on the screen, and settings that Sync changes are shown and kept', async () => {
	const model = await standIn();
	const app = await openApp({ model });
	const settings = await app.openSettings();
	const field = (name: string) =>
		settings
			.locator('.setting-item', { has: settings.getByText(name, { exact: true }) })
			.last()
			.locator('input');
	await settings.getByRole('button', { name: 'Test connection' }).click();
	await settings.getByText(/^Connected\./).waitFor();
	await field('Base URL').fill('not an address');
	await settings.getByText(/^Connected\./).waitFor({ state: 'detached' });
	await settings.getByRole('button', { name: 'Test connection' }).click();
	await settings.getByText('The base URL is not valid').waitFor();

	const data = `${PLUGIN_FOLDER}/data.json`;
	app.vault.write(data, JSON.stringify({ ...JSON.parse(app.vault.read(data)), model: 'from-the-laptop' }));
	await app.page.evaluate(async () => (await window.started).plugin.onExternalSettingsChange());
	await expect.poll(() => settings.getByLabel('Model').inputValue(), PATIENT).toBe('from-the-laptop');
	await settings.getByRole('button', { name: 'Advanced' }).click();
	await field('Workspace ID').fill('wrkspc_1');
	await expect
		.poll(() => JSON.parse(app.vault.read(data)), PATIENT)
		.toMatchObject({ model: 'from-the-laptop', workspaceId: 'wrkspc_1' });
});

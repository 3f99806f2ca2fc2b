import { readdirSync, renameSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { FIXTURES, PLUGIN_DATA } from '../vault/record-vault';
import { openApp, PATIENT } from './app';

const PRICE = 'src/cart/price.ts';

test('a refresh of all wikis shows what changed, moves a note, and offers two versions of an edit', async () => {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source);
	vault.edit(NOTES.price, 'Rounds to the nearest five cents.', 'Rounds as the Swiss do, to five cents.');
	vault.write('Diary.md', 'On [[gateway.ts]].');
	writeFiles(source, { [PRICE]: SHOP[PRICE].replace('five', 'ten').replaceAll('5', '10') });
	renameSync(`${source}/src/billing/gateway.ts`, `${source}/src/cart/bank.ts`);
	const app = await openApp({ vault });

	await app.runCommand('Refresh all wikis');
	await app.dialog.getByText('src/billing/gateway.ts: now src/cart/bank.ts').waitFor();
	expect(await app.fact('Changed files')).toBe('1 changed, 1 renamed');
	await app.check('proposal-changes');
	await app.press('Start');
	await app.dialog.getByText('What was rewritten, and why').click();
	await app.check('report-rewritten');
	expect(vault.read('Diary.md')).toBe('On [[Wiki/shop/modules/cart/bank.ts]].');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);

	await app.press('Compare edited sections');
	await app.titled('price.ts');
	await expect
		.poll(async () => (await app.dialog.locator('mark').allInnerTexts()).join(), PATIENT)
		.toMatch(/Swiss.*ten/);
	await app.check('compare-versions');
	await app.press('Use the new one');
	await expect
		.poll(() => vault.read(NOTES.price), PATIENT)
		.toMatch(/status: facts[^]*Rounds to the nearest ten cents/);
});

test('an aimed refresh whose page fails offers retry, skip and stop', async () => {
	const [vault, source, model] = [new TestVault(), makeFolder(SHOP), await standIn()];
	await vault.generate(source, { model: model.model });
	writeFiles(source, { [PRICE]: SHOP[PRICE].replace('toFixed(2)', 'toFixed(3)') });
	vault.write('Task.md', `Show three digits in ${PRICE}.`);
	model.behaviour.fail = ({ pages }) => (pages.includes(PRICE) ? 'refusal' : undefined);
	const app = await openApp({ vault, model });

	await app.runCommand('Refresh for a change…');
	await app.button('Continue').waitFor();
	await app.page.keyboard.insertText('prices format with three digits');
	await app.page.keyboard.press('Enter');
	await app.press('Start');
	await app.dialog.getByText('price.ts.md: The model refused').waitFor();
	await app.check('report-failed');
	await app.press('Retry');
	await app.dialog.getByText('Pages that failed before, and are tried again (1)').waitFor();
	await app.check('proposal-retries');
	await app.press('Start');
	await app.press('Stop');

	await app.openNote('Task.md');
	await app.runCommand('Refresh for the task in this note');
	await app.press('Skip the failed pages');
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
	expect(vault.read(NOTES.settings)).toContain(`skipped:\n  - ${PRICE}`);
});

test("a folder's prose is regenerated from its menu, after the estimate", async () => {
	const [vault, model] = [new TestVault(), await standIn()];
	await vault.generate(makeFolder(SHOP), { model: model.model });
	model.requests.length = 0;
	const app = await openApp({ vault, model });

	await (await app.openMenu('Wiki/shop/modules/cart')).getByText('Regenerate prose').click();
	await app.button('Start').waitFor();
	await app.check('proposal-regenerate');
	expect(model.requests).toEqual([]);
	await app.press('Start');
	await app.button('Open overview').waitFor();
	const asked = model.requests.flatMap(({ pages }) => pages);
	expect(asked).toContain(PRICE);
	expect(asked.filter((id) => !id.includes('src/cart'))).toEqual([]);
});

test.each(readdirSync(FIXTURES))('the plugin reads the settings that version %s stored', async (version) => {
	const files = filesIn(join(FIXTURES, version, 'vault'));
	const settings = JSON.parse(files[PLUGIN_DATA]);
	const { page } = await openApp({ vault: new TestVault(files), settings });
	expect(await page.evaluate(async () => (await window.started).plugin.settings)).toMatchObject(settings);
});

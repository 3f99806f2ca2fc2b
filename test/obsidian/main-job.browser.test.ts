import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn } from '../harness/vault';
import { openApp, PATIENT } from './app';
import { PLUGIN_FOLDER } from './obsidian.mjs';

test('from the settings to a refresh, with a crash in the middle of the run', async () => {
	const model = await standIn({ holdAfter: 2 });
	const app = await openApp({ servers: [model.url], settings: { folder: '' } });
	const { page, vault } = app;
	const shop = makeFolder(SHOP);

	// 1. Settings
	const settings = await app.openSettings();
	const row = (name: string) =>
		settings.locator('.setting-item', { has: settings.getByText(name, { exact: true }) }).first();
	await row('Base URL').locator('input').fill(model.url);
	await row('API key').getByRole('button').click();
	await settings.getByLabel('ID').fill('model-key');
	await settings.getByLabel('Secret').fill(model.apiKey);
	await settings.getByRole('button', { name: 'Save' }).click();
	await settings.getByRole('button', { name: 'Choose' }).click();
	await settings.locator('.suggestion-item', { hasText: 'claude-sonnet-5-5' }).click();
	await settings.getByRole('button', { name: 'Test connection' }).click();
	await settings.getByText(/^Connected\./).waitFor();
	await row('Folder for wikis').locator('input').fill('Wiki');
	await settings.getByLabel('Add technology').click();
	await settings.keyboard.type('TypeScript');
	await settings.getByLabel('Level', { exact: true }).selectOption('beginner');
	await expect
		.poll(() => JSON.parse(vault.read(`${PLUGIN_FOLDER}/data.json`) || '{}'), PATIENT)
		.toMatchObject({
			apiKeySecret: 'model-key',
			model: 'claude-sonnet-5-5',
			folder: 'Wiki',
			technologyLevels: [{ technology: 'TypeScript', level: 'beginner' }],
		});
	if (process.env.SCREENSHOTS) await app.screenshot('settings', { of: settings });
	await settings.close();

	// 2. The proposal, before which nothing is written or spent
	await app.propose(shop);
	await app.titled('New wiki for shop');
	expect(await app.fact('Stack')).toContain('Express');
	expect(await app.fact('Found')).toMatch(/^6 files, \d+ lines, 3 modules/);
	expect(await app.fact('Requests')).toMatch(/^About \d+$/);
	expect(await app.dialog.innerText()).toContain(`will be sent to ${new URL(model.url).host}`);
	expect([model.requests, vault.notes()]).toEqual([[], {}]);
	await app.check('proposal');
	await app.press('Start');

	// 3. Progress, with the facts in place before the prose
	await expect.poll(() => app.fact('Tokens'), PATIENT).toMatch(/in 2 requests, for \$0\.\d+$/);
	await expect.poll(() => model.requests.length, PATIENT).toBeGreaterThan(2);
	expect(vault.read(NOTES.cart)).toContain('status: facts');
	expect(await app.fact('Last checkpoint')).toMatch(/\d:\d\d/);
	await app.check('progress');
	await app.press('Pause');
	await app.dialog.getByText(/^Pausing/).waitFor();
	model.behaviour.holdAfter = undefined;
	await app.dialog.getByText('Paused. Nothing is being sent.').waitFor();
	const beforeResuming = (model.behaviour.holdAfter = model.requests.length);
	await app.press('Resume');
	await expect.poll(() => model.requests.length, PATIENT).toBeGreaterThan(beforeResuming);
	// It can be read while the run goes on.
	await app.press('Open overview');
	await page.locator(`[data-note="${NOTES.overview}"]`).waitFor();
	await page
		.locator('.status-bar')
		.getByRole('button', { name: /^Wiki for shop: prose, \d+%$/ })
		.click();
	await app.titled('Writing the wiki for shop');

	await app.reload();
	const finished = model.requests.filter((request) => request.finished).flatMap(({ pages }) => pages);
	const beforeCrash = model.requests.length;
	model.behaviour.holdAfter = undefined;
	await app.titled('A wiki was interrupted');
	await app.check('resume-offer');
	await app.press('Resume');

	// 4. The report
	await app.titled('The wiki for shop is ready');
	const askedAgain = model.requests.slice(beforeCrash).flatMap(({ pages }) => pages);
	expect(finished.length).toBeGreaterThan(2);
	expect(askedAgain.filter((id) => finished.includes(id))).toEqual([]);
	await app.check('report');
	await app.press('Open overview');
	await page.locator(`[data-note="${NOTES.overview}"] .mermaid svg`).first().waitFor();
	expect(vault.read(NOTES.overview)).toContain('status: complete');

	// 5. A refresh of one folder, which keeps an edit
	await page.evaluate(async (path) => {
		const { vault } = (await window.started).app;
		await vault.process(vault.getFileByPath(path), (text) =>
			text.replace(/^## .*\n/m, '$&\nMy own words.\n'),
		);
	}, NOTES.price);
	writeFiles(shop, {
		'src/cart/price.ts': `${SHOP['src/cart/price.ts']}\nexport const discount = (cents: number) => cents / 2;\n`,
		'src/billing/gateway.ts': `${SHOP['src/billing/gateway.ts']}\nexport function refund() {}\n`,
		'src/cart/cart.ts': `${SHOP['src/cart/cart.ts']}\nexport function emptyCart() {}\n`,
	});
	const gateway = vault.read(NOTES.gateway);
	await (await app.openMenu('Wiki/shop/modules/cart')).getByText('Refresh notes').click();
	await app.titled('Update the wiki for shop');
	await app.button('Start').click();
	await app.titled('The wiki for shop is ready');
	await app.dialog.getByText('Notes where your edits were kept (1)').click();
	await app.check('report-refresh');
	expect(vault.read(NOTES.cart)).toContain('emptyCart');
	expect(vault.read(NOTES.price)).toContain('My own words.');
	expect(vault.read(NOTES.gateway)).toBe(gateway);

	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	const written = Object.entries(filesIn(vault.root)).filter(([path]) => !path.endsWith('main.js'));
	expect(written.filter(([, text]) => text.includes(model.apiKey))).toEqual([]);
});

test('with no key the facts are the wiki, and a later run adds the prose, even after a cancel', async () => {
	const model = await standIn({ holdAfter: 1 });
	const app = await openApp({
		servers: [model.url],
		settings: { baseUrl: model.url, apiKeySecret: 'model-key' },
	});
	const { page, vault } = app;
	await app.propose(makeFolder(SHOP));
	await app.dialog.getByText('This device has no API key').waitFor();
	await app.check('proposal-no-key');
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
	await app.check('report-facts');
	await page.keyboard.press('Enter');
	await page.locator(`[data-note="${NOTES.overview}"]`).waitFor();
	expect(vault.read(NOTES.cart)).toContain('status: facts');
	expect(model.requests).toEqual([]);

	await app.setSecret('model-key', model.apiKey);
	await app.runCommand('Refresh notes');
	await app.press('Start');
	await expect.poll(() => model.requests.length, PATIENT).toBeGreaterThan(1);
	await app.press('Cancel');
	await app.titled('The wiki for shop was stopped');
	await app.check('report-cancelled');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);

	model.behaviour.holdAfter = undefined;
	await app.press('Resume');
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
	expect(vault.read(NOTES.cart)).toContain('status: complete');
});

test('the estimate offers three sizes, each with its price', async () => {
	const model = await standIn();
	const app = await openApp({ model });
	await app.propose(makeFolder(SHOP));
	await app.titled('New wiki for shop');
	const size = (name: string) =>
		app.dialog.getByRole('radio', { name: new RegExp(`^${name}: \\d+ requests, \\$`) });
	expect(await size('Standard').isChecked()).toBe(true);
	await size('Everything').waitFor();
	await size('The essentials').click();
	await expect.poll(() => app.fact('Requests'), PATIENT).toBe('About 2');
	expect(await size('The essentials').isChecked()).toBe(true);
	await app.check('sizes');
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
	expect(model.requests).toHaveLength(2);
	expect(app.vault.read(NOTES.overview)).toContain('status: complete');
	expect(app.vault.read(NOTES.cart)).toContain('status: facts');
});

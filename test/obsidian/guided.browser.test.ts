import { expect, test } from 'vitest';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { pagesOf } from '../harness/requests';
import { openApp, PATIENT } from './app';

/** All that is done here is done by keyboard. */
async function open(options) {
	const app = await openApp(options);
	const { keyboard } = app.page;
	return {
		...app,
		keyboard,
		notice: (text: string) => app.page.locator('.notice', { hasText: text }).first().waitFor(),
		async choose(question: string, option: string) {
			await app.titled(question);
			await app.tabTo(app.dialog.getByRole('radio', { checked: true }));
			const wanted = app.dialog.getByRole('radio', { name: option });
			while (!(await wanted.isChecked())) await keyboard.press('ArrowDown');
			await keyboard.press('Enter');
		},
		async enter(text: string) {
			await app.page.locator('.modal-container input[type=text]:focus').waitFor();
			await keyboard.press('Control+a');
			await keyboard.insertText(text);
			await keyboard.press('Enter');
		},
		async level(technology: string, level: string) {
			await app.tabTo(app.dialog.getByRole('combobox', { name: technology }));
			await keyboard.press(level[0]);
		},
		levelOf: (technology: string) =>
			app.dialog
				.getByRole('combobox', { name: technology })
				.evaluate((select) => select.selectedOptions[0].text),
	};
}

test('a guided run goes through each decision, a restart and the batches', { timeout: 400_000 }, async () => {
	const server = await standIn();
	const app = await open({ model: server, settings: { soundWhenWaiting: true } });
	await app.page.addInitScript(() => {
		const { start } = OscillatorNode.prototype;
		OscillatorNode.prototype.start = function (at) {
			window.tones = (window.tones ?? 0) + 1;
			start.call(this, at);
		};
	});
	await app.propose(makeFolder(SHOP));
	await app.level('TypeORM', 'Beginner');
	await app.press('Guide me');
	await app.titled('Is the scan right?');
	expect(await app.fact('Your level')).toMatch(/^Beginner in TypeORM; intermediate in TypeScript/);
	await app.check('guide-scan');
	await app.choose('scan', 'Change your knowledge levels');
	await app.level('All the rest', 'Advanced');
	await app.check('guide-levels');
	await app.press('Continue');
	await app.choose('scan', 'Yes');
	await app.titled('right grouping');
	await app.check('guide-grouping');
	expect(server.requests).toEqual([]);
	await app.choose('right grouping', 'Ask the model');
	await app.titled("Use the model's grouping?");
	await app.check('guide-proposal');
	await app.choose("model's grouping", 'Keep');
	await app.choose('right grouping', 'Yes');
	await app.titled('granularity');
	await app.dialog.getByRole('heading', { name: 'Public surface' }).waitFor();
	await app.check('guide-granularity');
	await app.choose('granularity', 'And for each file');
	await app.choose('quote code', 'No');
	await app.titled('tests be listed');

	await app.reload();
	await app.setSecret('model-key', server.apiKey);
	await app.notice('waiting for you');
	await app.runCommand('Show status');
	await app.button('Carry on: shop').waitFor();
	expect(await app.fact('To decide')).toBe('Tests');
	await app.press('Carry on: shop');
	await app.titled('tests be listed');
	await app.check('guide-tests');
	await app.press('Back');
	await app.titled('quote code');
	expect(await app.dialog.getByRole('radio', { name: 'No' }).isChecked()).toBe(true);
	await app.keyboard.press('Enter');
	await app.choose('tests be listed', 'each file and symbol');
	await app.choose('properties', 'Add some');
	await app.enter('status=mine');
	await app.dialog.getByRole('alert').waitFor();
	await app.check('guide-properties');
	await app.enter('team=payments');
	await app.choose('How many modules', '1 module');
	await app.titled('right plan');
	await app.check('guide-plan');
	await app.keyboard.press('Enter');
	expect(server.requests).toHaveLength(1);
	await app.choose('right plan', 'Start with the first batch');

	await app.titled('A batch is written');
	await app.notice('waiting for you');
	expect(await app.page.evaluate(() => window.tones)).toBe(2);
	expect(pagesOf(server.requests)).toEqual([
		'module:src/billing',
		'src/billing/checkout.ts',
		'src/billing/gateway.ts',
		'src/billing/order.ts',
	]);
	expect(server.requests.at(-1).prefix).toMatch(
		/TypeORM is beginner[^]*Express.* is advanced[^]*no quoted code/,
	);
	await app.check('guide-batch');

	// With the progress closed, the next decision does not take the screen.
	server.behaviour.holdAfter = server.requests.length;
	await app.choose('A batch is written', 'Go on');
	await app.titled('Writing the wiki');
	await app.keyboard.press('Escape');
	server.behaviour.holdAfter = undefined;
	const statusBar = app.page.getByRole('button', { name: 'Wiki for shop: waiting for you' });
	await statusBar.waitFor();
	expect(await app.page.locator('.modal').count()).toBe(0);
	await statusBar.press('Enter');
	await app.titled('A batch is written');
	expect(await app.fact('Written')).toBe('cart');
	await app.choose('A batch is written', 'Write all of it');
	await app.titled('is ready');
	expect(app.vault.read(NOTES.cart)).toMatch(/team: payments[^]*## Tests/);
	expect(app.vault.has('Wiki/shop/.state/guide.jsonl')).toBe(false);
});

test('the tree renames, splits, nests, moves, merges, reorders and leaves out, in a wiki that has notes', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { choices: { grouping: 'folders' } });
	vault.edit(NOTES.price, '## Definitions', '## Mine\n\nKeep this.\n\n## Definitions');
	const app = await open({ vault });
	const keys = async (...names: string[]) => {
		await app.page.locator('[role=treeitem]:focus').waitFor();
		for (const name of names) await app.keyboard.press(name);
	};
	const rows = () => app.dialog.getByRole('treeitem').allInnerTexts();
	await app.runCommand('Plan this wiki step by step');
	await app.choose('scan', 'Yes');
	await app.choose('grouping', 'Rename, merge');
	await keys('ArrowDown', 'r');
	await app.enter('cart');
	await app.dialog.getByRole('status').getByText('Two modules side by side').waitFor();
	await keys('r');
	await app.enter('Paying');
	await expect.poll(() => vault.read(NOTES.settings), PATIENT).toContain('name: Paying');
	await keys('ArrowRight', 'ArrowDown', 'ArrowDown', 'Space', 's');
	await app.enter('Bank');
	await keys('n');
	await app.enter('Paying');
	await keys('End', 'ArrowRight', 'End', 'm');
	await app.enter('Bank');
	await keys('Home', 'g');
	await app.enter('cart');
	await keys('u', 'd', 'z', 'End', 'x', 'ArrowUp', 'Space');
	expect(await rows()).toEqual([
		'cart 2 files',
		'src/cart/cart.ts',
		'src/server.ts',
		'Paying 4 files',
		'Bank 2 files',
		'src/billing/gateway.ts',
		'src/cart/price.ts',
		'src/billing/checkout.ts',
		'src/billing/order.ts left out',
	]);
	await app.check('guide-tree');
	await app.press('Done');
	await app.choose('grouping', 'Yes');
	for (const question of ['granularity', 'quote code', 'tests', 'properties']) {
		await app.titled(question);
		await app.keyboard.press('Enter');
	}
	await app.choose('right plan', 'Write the notes');
	await app.titled('is ready');
	expect(vault.read('Wiki/shop/modules/Paying/Bank/price.ts.md')).toContain('Keep this.');
	expect(Object.keys(vault.notes()).filter((path) => path.includes('/billing/'))).toEqual([]);
});

test('levels are filled in, changed for a wiki and in the settings, and the status starts nothing', async () => {
	const server = await standIn();
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	const technologyLevels = [{ technology: 'express', level: 'beginner' }];
	const defaultLevels = { express: 'beginner', '*': 'intermediate' };
	await vault.generate(source, {
		model: server.model,
		defaultLevels,
		choices: { levels: { TypeORM: 'advanced' } },
	});
	server.requests.length = 0;
	const app = await open({ vault, model: server, settings: { technologyLevels } });
	const files = () => pagesOf(server.requests.splice(0)).filter((id) => !id.includes(':'));

	const stamps = vault.stamps();
	await app.runCommand('Show status');
	await app.button('Open: shop').waitFor();
	expect(await app.fact('State')).toBe('Complete');
	await app.check('status');
	await app.press('Close');
	expect([vault.stamps(), server.requests]).toEqual([stamps, []]);

	await app.propose(source);
	await app.button('Start').waitFor();
	expect(await Promise.all(['TypeScript', 'Express', 'TypeORM', 'All the rest'].map(app.levelOf))).toEqual([
		'Intermediate, like the rest',
		'Beginner, from settings',
		'Advanced',
		'Intermediate, from settings',
	]);
	await app.check('start-levels');
	await app.press('Cancel');

	await app.runCommand('Change knowledge level');
	await app.level('TypeORM', 'Beginner');
	await app.press('Update the estimate');
	await app.dialog.getByText('will be sent').waitFor();
	await app.check('change-level');
	await app.press('Start');
	await app.titled('is ready');
	expect(server.requests[0].prefix).toContain('Express, TypeORM is beginner');
	expect(files()).toEqual(['src/billing/order.ts']);
	await app.press('Close');

	const settings = await app.openSettings();
	await settings.getByLabel('Level', { exact: true }).selectOption('advanced');
	await settings.getByRole('button', { name: 'Show the estimate' }).click();
	await settings.locator('.modal').getByRole('button', { name: 'Start' }).click();
	await settings.getByText('is ready').waitFor();
	expect(files()).toEqual(['src/server.ts']);
});

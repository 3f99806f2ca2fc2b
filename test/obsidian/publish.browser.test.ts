import { expect, test } from 'vitest';
import { git, makeFolder } from '../harness/sources';
import { BRANCH, gitVault, hubVault, OVERVIEW } from '../features/publish/published';
import { TOKEN } from '../stand-in/github';
import { openApp, PATIENT } from './app';
import { PLUGIN_FOLDER } from './obsidian.mjs';

const COMMAND = 'Publish to a Git branch';

test('by keyboard: commit, be refused the merge, and try again', async () => {
	const { vault, hub } = await hubVault();
	const settings = { publishing: true, hostTokens: [{ host: hub.host, secret: 'github' }] };
	const app = await openApp({ vault, settings, servers: [hub.url] });
	const { page, dialog } = app;
	await app.setSecret('github', TOKEN);
	await page.evaluate(() => (window.open = (url) => void (window.opened = url)));
	const work = vault.work();

	await app.openNote(OVERVIEW);
	await app.runCommand(COMMAND);
	await app.tabTo(dialog.getByLabel('shop'));
	await page.keyboard.press('Space');
	await app.press('Continue');
	await dialog.getByText('Tick at least one wiki.').waitFor();
	await app.tabTo(dialog.getByLabel('shop'));
	await page.keyboard.press('Space');
	await app.press('Continue');
	await app.press('Commit');
	await app.titled('Committed to brief/shop');
	expect([await app.fact('Commit'), hub.steps]).toEqual([vault.git('rev-parse', '--short=7', BRANCH), []]);
	await app.press('Close');

	await app.runCommand(COMMAND);
	await app.tabTo(dialog.getByLabel('Commit to a branch'));
	await page.keyboard.press('ArrowUp');
	await app.check('publish-choose');
	await app.press('Continue');
	await app.titled('Ready to commit to brief/shop');
	expect([await app.fact('Remote'), hub.steps]).toEqual([`${hub.url}/acme/notes`, []]);
	await dialog.getByText(/^Added/).click();
	await app.check('publish-preview');

	hub.before = (step) =>
		step === 'merge' ? [405, { message: '1 approving review is required' }] : undefined;
	await app.press('Push and merge');
	await app.titled('Pull request #1 is open');
	expect(await dialog.getByRole('alert').innerText()).toContain('approving review is required); merge it at');
	await app.check('publish-refused');
	hub.before = () => undefined;
	await app.press('Try again');
	await app.titled('Merged into origin/main');
	await app.check('publish-merged');
	await app.press('View pull request');
	expect(await page.evaluate(() => window.opened)).toBe(hub.pulls[0].html_url);
	expect(git(hub.bare, 'show', `main:${OVERVIEW}`)).toBe(vault.read(OVERVIEW).trim());
	expect(vault.work()).toEqual(work);
});

test('it is off at first, and the settings turn on publishing and relative links', async () => {
	const vault = await gitVault();
	const app = await openApp({ vault });
	await app.page.keyboard.press('Control+p');
	await app.page.locator('.suggestion-item', { hasText: 'Refresh notes' }).waitFor();
	expect(await app.page.locator('.suggestion-item', { hasText: COMMAND }).count()).toBe(0);
	await app.page.keyboard.press('Escape');

	const settings = await app.openAdvancedSettings();
	const row = (name) => settings.locator('.setting-item', { has: settings.getByText(name, { exact: true }) });
	await row('Links between notes').locator('select').selectOption('relative');
	await row('Publishing').locator('.checkbox-container').click();
	await expect
		.poll(() => JSON.parse(vault.read(`${PLUGIN_FOLDER}/data.json`)), PATIENT)
		.toMatchObject({ links: 'relative', publishing: true });
	if (process.env.SCREENSHOTS) await app.screenshot('publish-settings', { of: settings });
	await settings.close();

	await app.propose(makeFolder({ 'a.ts': 'export const a = 1;\n' }, 'third'));
	await app.press('Start');
	await app.titled('is ready');
	await app.page.keyboard.press('Escape');
	expect(vault.read(OVERVIEW)).toContain('[Wikis](../_index.md)');

	vault.git('checkout', '-b', BRANCH);
	await app.openNote(OVERVIEW);
	await app.runCommand(COMMAND);
	await app.button('Continue').click();
	await app.dialog.getByRole('alert').getByText('brief/shop is checked out').waitFor();
	await app.check('publish-fault');
});

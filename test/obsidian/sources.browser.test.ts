import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startRegistry, tarball } from '../harness/registry-server';
import { filesIn } from '../harness/vault';
import { page, startWebsite } from '../harness/website';
import { served } from '../source/served';
import { openApp, PATIENT } from './app';
import { PLUGIN_FOLDER } from './obsidian.mjs';

const CODE = { 'cart.ts': 'export function add() {}\n' };
const rowOf = (settings, name: string) =>
	settings.locator('.setting-item', { has: settings.getByText(name, { exact: true }) });

test('a private repository by a token from secret storage, and its clone cleared', async () => {
	const { url, server } = await served(CODE, async ({ headers }, response, answer) =>
		headers.authorization === `Basic ${btoa('oauth2:hunter2')}`
			? response.end(await answer())
			: response.writeHead(401).end(),
	);
	const app = await openApp({ servers: [server.url] });
	await app.propose(url);
	await app.dialog.getByText(`add an access token for ${new URL(url).host}`).waitFor();
	await app.check('source-private');

	const settings = await app.openAdvancedSettings();
	await settings.getByRole('button', { name: 'Add access token' }).click();
	await settings.keyboard.insertText('hunter2');
	await settings.getByText('Enter only the host here').waitFor();
	await settings.getByLabel('Host', { exact: true }).fill(url);
	await rowOf(settings, 'Host and token').getByRole('button', { name: 'Link…' }).click();
	await settings.getByLabel('ID', { exact: true }).fill('shop-token');
	await settings.getByLabel('Secret', { exact: true }).fill('hunter2');
	await settings.getByRole('button', { name: 'Save' }).click();
	await expect.poll(() => app.vault.read(`${PLUGIN_FOLDER}/data.json`), PATIENT).toContain('shop-token');
	await settings.close();

	await app.press('Continue');
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
	expect(JSON.stringify([filesIn(app.vault.root), filesIn(`${app.home}/.cache`)])).not.toContain('hunter2');

	const notes = app.vault.notes();
	const again = await app.openAdvancedSettings();
	await again.getByText('This device has 1 clone, of 0.1 MB.').waitFor();
	await again.getByRole('button', { name: 'Clear clones' }).scrollIntoViewIfNeeded();
	if (process.env.SCREENSHOTS) await app.screenshot('settings-sources', { of: again });
	await again.getByRole('button', { name: 'Clear clones' }).click();
	await again.getByText('This device has none.').waitFor();
	expect(readdirSync(`${app.home}/.cache/codebase-wiki`)).not.toContain('clones');
	expect(app.vault.notes()).toEqual(notes);
});

test('a package from the registry that is set', async () => {
	const registry = await startRegistry();
	registry.npm('shop', '1.0.0', tarball(CODE));
	const app = await openApp({ servers: [registry.url] });
	const settings = await app.openAdvancedSettings();
	const field = rowOf(settings, 'Registry for npm').getByRole('textbox');
	await field.fill(registry.url.replace('//', '//me:hunter2@'));
	await settings.getByText('cannot hold a login').waitFor();
	await field.fill(registry.url);
	await expect.poll(() => app.vault.read(`${PLUGIN_FOLDER}/data.json`), PATIENT).toContain(registry.url);
	await settings.close();

	await app.propose('npm:shop');
	await app.titled('New wiki for shop');
	expect(await app.fact('Source')).toBe('npm:shop, version 1.0.0');
	await app.check('proposal-package');
	await app.press('Start');
	await app.titled('The wiki for shop is ready');
	expect(app.vault.read('Wiki/shop/_settings.md')).toContain('source: npm:shop');
});

test("a website's repository is offered, and can be declined", async () => {
	const { site, repository } = await startWebsite({
		'/': page('Shop', '<h1>Sell</h1><a href="/shop">Source</a>'),
	});
	const app = await openApp({ servers: [site] });
	await app.propose(site);
	await app.titled('This website links a repository');
	expect(await app.fact('Repository')).toBe(repository);
	await app.check('website-repository');
	await app.press('Use the repository');
	await app.titled('New wiki for shop');
	await app.press('Cancel');

	await app.propose(site);
	await app.press('Describe the website');
	await app.titled('New wiki for 127.0.0.1');
	expect(await app.fact('Found')).toBe('1 page; external observation only');
	await app.check('proposal-website');
	await app.press('Start');
	await app.titled('is ready');
	expect(app.vault.read('Wiki/127.0.0.1/observations.md')).toContain('External observation only');
});

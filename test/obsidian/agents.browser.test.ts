import { expect, test } from 'vitest';
import { connected } from '../mcp/connected';
import { NOTES, SHOP } from '../harness/shop';
import { commit, makeRepository } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { openApp } from './app';

test("the status bar follows an agent's work, and the dialog says how to connect one", async () => {
	const vault = new TestVault();
	await vault.generate(makeRepository(SHOP));
	const [app, { next, call }] = [await openApp({ vault }), await connected(vault)];
	const { task, reply } = await next();
	const [note] = (await call('submit_task', { task, reply, drop_faults: true })).data.notes;
	// Obsidian's file watcher, which the double lacks.
	await app.page.evaluate(async (path) => {
		const { vault: own } = (await window.started).app;
		own.trigger('modify', own.getFileByPath(path));
	}, note);
	await app.page.getByRole('button', { name: /^shop: an agent is writing, \d+ notes left$/ }).waitFor();

	await app.runCommand('Connect a coding agent');
	await app.dialog.getByRole('alert').getByText('npm install --global .').waitFor();
	await app.check('connect-agent');
});

test('coming back after a commit refreshes the facts, spends nothing, and says how far behind the prose is', async () => {
	const [vault, source, server] = [new TestVault(), makeRepository(SHOP), await standIn()];
	await vault.generate(source, { model: server.model, defaultLevels: { '*': 'intermediate' } });
	server.requests.length = 0;
	const app = await openApp({ vault, model: server, settings: { autoRefresh: true } });
	commit(source, { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('format', 'show') });
	await app.page.evaluate(() => window.dispatchEvent(new Event('focus')));
	await app.page.getByRole('button', { name: /^shop: prose is behind in \d+ notes?$/ }).click();
	await app.button('Start').waitFor();
	expect([vault.read(NOTES.price).includes('function show'), server.requests]).toEqual([true, []]);
});

import { cpSync, rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { diskVault } from '../../src/host/disk-vault';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { trial } from '../model/trials';
import { startStandIn } from '../stand-in/server.mjs';

const PRICE = 'src/cart/price.ts';
const OTHER_PRICE = { [PRICE]: SHOP[PRICE].replace('/ 5', '/ 10') };
const STATE = 'Wiki/shop/.state';
const PROSE = `${STATE}/prose.jsonl`;

const written = new TestVault();
const source = makeFolder(SHOP);
beforeAll(async () => {
	const server = await startStandIn();
	const model = {
		provider: 'anthropic',
		baseUrl: server.url,
		apiKey: server.apiKey,
		model: 'claude-sonnet-5-5',
	};
	await written.generate(source, { model }).finally(server.close);
});

/** A copy of the written wiki, on a source of its own. */
async function copy(changes = {}) {
	const vault = new TestVault();
	cpSync(written.root, vault.root, { recursive: true });
	const sourceFolder = makeFolder(SHOP);
	writeFiles(sourceFolder, changes);
	const server = await standIn();
	const refresh = async () =>
		(await vault.run([{ wiki: NOTES.wiki, sourceFolder }], { model: server.model })).wikis[0];
	return { ...server, vault, refresh };
}

test('a page is tried three times and marked, and is then retried only openly, or skipped', async () => {
	const fail = ({ pages }) => (pages.includes('page:architecture') ? 'empty' : undefined);
	const { generate, prepare, requests, vault, behaviour } = await trial('anthropic', { fail });
	const tries = () => requests.splice(0).filter(fail).length;
	const failed = [{ page: NOTES.architecture, reason: 'The reply was empty.' }];
	expect(await generate()).toMatchObject({ outcome: 'unfinished', failed });
	expect(tries()).toBe(3);
	expect(vault.read(NOTES.architecture)).toContain('failed: The reply was empty.');
	expect((await prepare()).wikis[0].proposal.retries).toEqual(failed);

	expect(await generate({ skipFailed: true })).toMatchObject({ outcome: 'done', awaitingProse: 1 });
	expect(await generate()).toMatchObject({ outcome: 'done', usage: { requests: 0 } });
	expect(tries()).toBe(0);
	expect(vault.read(NOTES.architecture)).not.toContain('failed:');

	vault.edit(NOTES.settings, 'skipped:\n  - page:architecture\n', '');
	await generate();
	behaviour.fail = undefined;
	expect(await generate()).toMatchObject({ outcome: 'done', awaitingProse: 0 });
	expect(vault.read(NOTES.architecture)).not.toContain('failed:');
});

// A service that says it is busy is waited for, and no page is blamed.
test.each([
	{ status: 500, message: 'Oops' },
	{ status: 502, message: 'No answer' },
])('a page on which the service always fails with %o is marked, and the rest go on', async (fault) => {
	const fail = ({ pages }) => (pages.includes('page:architecture') ? fault : undefined);
	const { generate, requests, vault } = await trial('anthropic', { fail });
	expect(await generate()).toMatchObject({ failed: [{ page: NOTES.architecture }], awaitingProse: 1 });
	// Three tries with the pages that share its request, and three alone.
	expect(requests.filter(fail)).toHaveLength(6);
	expect(vault.read(NOTES.overview)).toContain('status: complete');
});

test.each([
	['missing', (vault: TestVault) => rmSync(vault.path(STATE), { recursive: true })],
	['cut short', (vault: TestVault) => vault.write(PROSE, vault.read(PROSE).slice(0, 5000))],
	['altered', (vault: TestVault) => vault.edit(PROSE, /The file price ts/, 'A lie')],
	[
		'no JSON',
		(vault: TestVault) =>
			['prose', 'run', 'undo', 'failed', 'renames', 'journal/000001'].forEach((name) =>
				vault.write(`${STATE}/${name}.jsonl`, '\0{'),
			),
	],
])('with state that is %s the notes win, and it is rebuilt with no request', async (_, damage) => {
	const { vault, refresh, requests } = await copy();
	damage(vault);
	expect(await refresh()).toMatchObject({ outcome: 'done', awaitingProse: 0, rewritten: [] });
	expect(requests).toEqual([]);
	expect(vault.notes()).toEqual(written.notes());
	expect(vault.read(PROSE)).toContain('The file price ts');
	const stamps = vault.stamps();
	await refresh();
	expect(vault.stamps()).toEqual(stamps);
});

test('state that is older or newer than the notes gives way to them', async () => {
	const behind = await copy(OTHER_PRICE);
	await behind.refresh();
	const [notes, newer] = [behind.vault.notes(), behind.vault.read(PROSE)];
	behind.vault.write(PROSE, written.read(PROSE));
	behind.requests.length = 0;
	await behind.refresh();
	expect([behind.requests, behind.vault.notes()]).toEqual([[], notes]);

	const ahead = await copy();
	ahead.vault.write(PROSE, newer);
	await ahead.refresh();
	expect([ahead.requests, ahead.vault.notes()]).toEqual([[], written.notes()]);
});

test.each([
	[PROSE, '{"v":2'],
	[`${STATE}/undo.jsonl`, '{"v":2'],
	[`${STATE}/replies/a.jsonl`],
	[NOTES.gateway, '{"v":2'],
	['Wiki/_index.md', '{"v":2'],
	['Wiki/shop/map.canvas', '{"v":2'],
	['a concept', '{"v":2'],
])('%s from a newer version is refused, and nothing is touched', async (file, version = '') => {
	const { vault, refresh, requests } = await copy(OTHER_PRICE);
	const path = file.includes('/')
		? file
		: Object.keys(vault.notes()).find((own) => /_concepts\/[a-z]/.test(own));
	if (version) vault.edit(path, version, version.replace(/\d/, '9'));
	else vault.write(path, '{"v":9}\n');
	const stamps = vault.stamps();
	await expect(refresh()).rejects.toThrow(/newer version/);
	expect([vault.stamps(), requests]).toEqual([stamps, []]);
});

test.each([
	['ENOSPC', 0, /because the disk is full; free some space/],
	['ENOSPC', 6, /because the disk is full; free some space/],
	['ENOSPC', 12, /because the disk is full; free some space/],
	['EROFS', 0, /because the disk is read-only/],
	['EACCES', 0, /because permission was denied/],
])('%s after %i writes is one clear error, and nothing is lost', async (code, allowed, message) => {
	const [whole, { vault, refresh, requests }] = [await copy(OTHER_PRICE), await copy(OTHER_PRICE)];
	for (const own of [whole.vault, vault]) own.write(NOTES.price, `${own.read(NOTES.price)}\nMine.\n`);
	await whole.refresh();
	const { disk } = vault.workspace.host;
	let left = allowed;
	const write = (path, text) =>
		left-- > 0 ? disk.write(path, text) : Promise.reject(Object.assign(new Error(code), { code }));
	vault.workspace.vault = diskVault({ ...disk, write }, vault.root);
	const before = filesIn(vault.root);
	await expect(refresh()).rejects.toThrow(message);
	if (allowed === 0) expect([filesIn(vault.root), requests]).toEqual([before, []]);

	left = Infinity;
	await refresh();
	expect(vault.notes()).toEqual(whole.vault.notes());
	expect(requests.length).toBeLessThanOrEqual(whole.requests.length + 1);
});

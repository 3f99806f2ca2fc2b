import fc from 'fast-check';
import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import type { VaultFiles } from '../../src/host/ports';
import { undoLastRun } from '../../src/run/undo';
import { VaultWriter } from '../../src/vault/vault-writer';
import { State } from '../../src/vault/state';
import { UndoLog } from '../../src/vault/undo/log';
import { audit } from '../harness/audit';
import { commandLine } from '../harness/cli';
import { disagreements } from '../harness/library';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';

const undo = (vault: TestVault, wiki = NOTES.wiki) => undoLastRun(vault.workspace, wiki);
const TAX = 'Wiki/shop/modules/cart/tax.ts.md';

/** One file changed, one added and one deleted. */
function changeShop(shop: string) {
	writeFiles(shop, {
		'src/cart/price.ts': `${SHOP['src/cart/price.ts']}\nexport function discount() {\n\treturn 1;\n}\n`,
		'src/cart/tax.ts': 'export function tax(cents: number) {\n\treturn cents / 5;\n}\n',
	});
	rmSync(`${shop}/src/billing/gateway.ts`);
}

async function refreshed(options = {}) {
	const [vault, shop] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(shop, options);
	const before = vault.notes();
	changeShop(shop);
	await vault.refresh(NOTES.wiki, options);
	return { vault, shop, before };
}

/** Has the vault fail from its nth change on, as if the process had died there. */
function dyingAt(vault: TestVault, nth: number) {
	const whole = vault.workspace.vault;
	let left = nth;
	const mortal = (name: keyof VaultFiles) => (path, other) =>
		!path.includes('/lock-') && left-- <= 0 ? Promise.reject(new Error('died')) : whole[name](path, other);
	const changes = (['update', 'move', 'trash', 'remove'] as const).map((name) => [name, mortal(name)]);
	vault.workspace.vault = { ...whole, ...Object.fromEntries(changes) };
	return () => (vault.workspace.vault = whole);
}

test('undoing a first run leaves the vault as it was', async () => {
	const vault = new TestVault({ 'Mine.md': 'Mine.\n' });
	await vault.generate(makeFolder(SHOP), { model: (await standIn()).model });
	expect(await undo(vault)).toMatchObject({ removesWiki: true, kept: [] });
	expect(Object.keys(filesIn(vault.root)).filter((path) => !path.startsWith('.trash/'))).toEqual(['Mine.md']);
	expect(vault.has('Wiki')).toBe(false);
});

test('a refresh is undone byte for byte, once, and one that changed nothing does not count', async () => {
	const { model, requests } = await standIn({ summaryChanged: true });
	const { vault, shop, before } = await refreshed({ model });
	await vault.refresh(NOTES.wiki, { model });
	const undoReport = await undo(vault);
	expect(vault.notes()).toEqual(before);
	expect(undoReport).toMatchObject({ broughtBack: [NOTES.gateway], removesWiki: false, kept: [] });
	expect(undoReport.trashed).toContain(TAX);
	await expect(undo(vault)).rejects.toThrow('nothing to undo');

	writeFiles(shop, SHOP);
	rmSync(`${shop}/src/cart/tax.ts`);
	const asked = requests.length;
	await vault.refresh(NOTES.wiki, { model });
	expect(requests).toHaveLength(asked);
	expect(vault.notes()).toEqual(before);
});

test('undone prose does not come back with the next run', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	await vault.refresh(NOTES.wiki, { model: (await standIn()).model });
	await undo(vault);
	const notes = vault.notes();
	expect(notes[NOTES.cart]).toContain('status: facts');
	await vault.refresh(NOTES.wiki);
	expect(vault.notes()).toEqual(notes);
});

test('what the user has written since is kept', async () => {
	const { vault, before } = await refreshed();
	vault.edit(NOTES.price, /^---\n/, '---\nowner: me # mine\n');
	vault.write(NOTES.price, `${vault.read(NOTES.price)}\n## Mine\n\nAdded later.\n`);
	vault.edit(NOTES.cartModule, /\n## (?![^]*\n## ).*\n/, '$&\nEdited later.\n');
	vault.write(TAX, `${vault.read(TAX)}\n## Rates\n\nAsk accounts.\n`);
	vault.write(NOTES.gateway, 'My own note, where the old one was.\n');

	const { kept } = await undo(vault);
	expect(kept).toEqual([NOTES.cartModule, NOTES.price, TAX]);
	expect(vault.read(NOTES.price)).toBe(
		`${before[NOTES.price].replace('---\n', '---\nowner: me # mine\n')}\n## Mine\n\nAdded later.\n`,
	);
	expect(vault.read(NOTES.cartModule)).toContain('Edited later.');
	expect(vault.read(TAX)).toContain('Ask accounts.');
	expect(vault.read(TAX)).not.toContain('cents');
	expect(vault.read(NOTES.gateway)).toBe('My own note, where the old one was.\n');
	expect(vault.read(NOTES.gateway.replace('.md', ' (restored).md'))).toBe(before[NOTES.gateway]);

	await vault.refresh(NOTES.wiki);
	expect(vault.read(TAX)).toMatch(/cents[^]*Ask accounts/);
	expect(vault.read(TAX)).not.toContain('undone');
});

test('a new note that the user links to stays, emptied', async () => {
	const { vault } = await refreshed();
	vault.write('Diary.md', 'See [[tax.ts]].\n');
	expect((await undo(vault)).kept).toEqual([TAX]);
	expect(vault.read(TAX)).toContain('## Its run was undone');
});

test('an edit made while the model is writing is kept', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	const before = vault.read(NOTES.cart);
	const { model } = await standIn({
		edit({ id }) {
			if (id === 'src/cart/cart.ts') vault.write(NOTES.cart, `${vault.read(NOTES.cart)}\nMeanwhile.\n`);
		},
	});
	await vault.refresh(NOTES.wiki, { model });
	await undo(vault);
	expect(vault.read(NOTES.cart)).toBe(`${before}\nMeanwhile.\n`);
});

test('it follows a folder that the user has renamed since', async () => {
	const { vault, before } = await refreshed();
	renameSync(vault.path(NOTES.wiki), vault.path('Wiki/store'));
	for (const [path, text] of Object.entries(vault.notes()))
		vault.write(path, text.replaceAll('[[Wiki/shop/', '[[Wiki/store/'));
	await undo(vault, 'Wiki/store');
	const names = (notes) => Object.keys(notes).map((path) => path.replace('/store/', '/shop/'));
	expect(names(vault.notes())).toEqual(names(before));
	expect(vault.read(NOTES.price.replace('shop', 'store'))).not.toContain('discount');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

test('other wikis keep their notes and the concepts that they share', async () => {
	const { model } = await standIn();
	const vault = new TestVault();
	await vault.run([{ source: makeFolder(SHOP) }, { source: makeFolder(SHOP, 'stall') }], { model });
	const stall = vault.read(NOTES.cart.replace('shop', 'stall'));
	await undo(vault);
	expect(vault.has(NOTES.wiki)).toBe(false);
	expect(vault.read(NOTES.cart.replace('shop', 'stall'))).toBe(stall);
	expect(Object.keys(parse(vault.read('Wiki/_concepts/_registry.yaml')))).toHaveLength(4);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	expect(disagreements(vault.notes())).toEqual([]);
});

test('moves, canvases and bases are undone, around what the user has changed', async () => {
	const card = (id: string, x: number) => ({ id, type: 'text', text: id, x, y: 0 });
	const canvas = (...nodes) => JSON.stringify({ nodes, edges: [] });
	const files = {
		'Wiki/a/old.md': 'Old.\n',
		'Wiki/a/map.canvas': canvas(card('stays', 0), card('goes', 1), card('dragged', 2)),
		'Wiki/a/notes.base': 'filters: old\n',
	};
	const vault = new TestVault(files);
	const head = { at: 0, wiki: 'Wiki/a', isErrand: false };
	const log = new UndoLog(new State(vault.workspace.vault, head.wiki), head, () => '');
	const writer = new VaultWriter(vault.workspace.vault, undefined, undefined, log);
	const put = (path: string, text: string) => writer.edit(path, files[path] ?? null, () => text);
	await writer.move('Wiki/a/old.md', 'Wiki/a/b/new.md');
	await put('Wiki/a/b/new.md', 'New.\n');
	await put('Wiki/a/map.canvas', canvas(card('stays', 5), card('dragged', 6), card('new', 7)));
	await put('Wiki/a/notes.base', 'filters: new\n');
	await put('Wiki/a/other.canvas', canvas());
	await log.end(true);

	vault.write(
		'Wiki/a/map.canvas',
		canvas(card('stays', 5), card('dragged', 9), card('new', 7), card('mine', 8)),
	);
	vault.write('Wiki/a/notes.base', 'filters: new\nviews: [mine]\n');
	vault.write('Diary.md', '[[new#Top|it]] and [it](Wiki/a/b/new.md), not `[[new]]`.\n');
	await undo(vault, head.wiki);
	const { 'Wiki/a/map.canvas': map, ...notes } = vault.notes();
	expect(JSON.parse(map).nodes).toEqual([
		card('stays', 0),
		card('dragged', 9),
		card('mine', 8),
		card('goes', 1),
	]);
	expect(notes).toEqual({
		'Diary.md': '[[Wiki/a/old#Top|it]] and [it](./Wiki/a/old.md), not `[[new]]`.\n',
		'Wiki/a/notes.base': 'filters: old\nviews: [mine]\n',
		'Wiki/a/old.md': 'Old.\n',
	});
});

test('a log brings back nothing but notes and their like', async () => {
	const vault = new TestVault();
	const head = { at: 0, wiki: 'Wiki/a', isErrand: false };
	const log = new UndoLog(new State(vault.workspace.vault, head.wiki), head, () => '');
	for (const path of ['.obsidian/note.md', 'Wiki/../../out.md', 'Wiki/a/script.js', 'Wiki/a/note.md'])
		await log.changing(path, 'Text.', null);
	expect((await undo(vault, head.wiki)).broughtBack).toEqual(['Wiki/a/note.md']);
});

test('a renamed file takes its note and its links back', async () => {
	const [vault, shop] = [new TestVault({ 'Diary.md': `[[${NOTES.price}|prices]]\n` }), makeFolder(SHOP)];
	await vault.generate(shop);
	vault.write(NOTES.price, `${vault.read(NOTES.price)}\nMy words.\n`);
	const before = vault.notes();
	renameSync(`${shop}/src/cart/price.ts`, `${shop}/src/billing/money.ts`);
	await vault.refresh(NOTES.wiki);
	expect((await undo(vault)).movedBack).toEqual([
		{ from: 'Wiki/shop/modules/billing/money.ts.md', to: NOTES.price },
	]);
	expect(vault.notes()).toEqual(before);
});

test('a run that dies at any write, resumed or not, is undone whole, also by an undo that dies', async () => {
	const { model } = await standIn();
	const [vault, shop] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(shop, { model });
	const before = vault.notes();
	changeShop(shop);
	await fc.assert(
		fc.asyncProperty(
			fc.integer({ min: 6, max: 60 }),
			fc.boolean(),
			fc.nat(20),
			async (nth, resumes, undoNth) => {
				let revive = dyingAt(vault, nth);
				await vault.refresh(NOTES.wiki, { model }).catch((error) => expect(error.message).toBe('died'));
				revive();
				if (resumes) await vault.refresh(NOTES.wiki, { model });
				expect(vault.notes()).not.toEqual(before);
				revive = dyingAt(vault, undoNth);
				const isDone = await undo(vault).catch((error) => expect(error.message).toBe('died') && false);
				revive();
				if (!isDone) await undo(vault).catch((error) => expect(error.message).toContain('nothing to undo'));
				expect(vault.notes()).toEqual(before);
			},
		),
		{ seed: 6, numRuns: Number(process.env.RUNS ?? 8), endOnFailure: true },
	);
});

test('undo on the command line', async () => {
	const { vault, before } = await refreshed();
	const cli = commandLine();
	const run = (...args: string[]) => cli('undo', ...args, '--vault', vault.root, '--folder', 'Wiki');
	const stamps = vault.stamps();
	expect((await run('shop', '--dry-run')).stdout).toContain('would be undone');
	expect(vault.stamps()).toEqual(stamps);
	const { code, stdout } = await run('shop', '--json');
	expect([code, JSON.parse(stdout).broughtBack]).toEqual([0, [NOTES.gateway]]);
	expect(vault.notes()).toEqual(before);
	expect(await run('shop')).toMatchObject({ code: 1, stderr: expect.stringContaining('nothing to undo') });
	expect(await run('other')).toMatchObject({ code: 1, stderr: expect.stringContaining('no wiki called') });
	expect((await run()).code).toBe(2);
});

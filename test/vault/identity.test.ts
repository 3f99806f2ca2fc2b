import { cpSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { undoLastRun } from '../../src/run/undo';
import { check, repair, shopWiki, told } from '../features/check/checked';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const SAVED = 'Wiki/shop/Saved before upgrade.md';
const DEARER = { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('whole * 5', 'whole * 10') };

const pathsIn = (vault: TestVault) => Object.keys(vault.notes());
const findingsIn = async (vault: TestVault) => told((await check(vault, { all: true })).findings);

test('a copy stays as it is after its original has gone, under any name, and undo brings back the original', async () => {
	const { vault, shop } = await shopWiki();
	const text = vault.read(NOTES.gateway);
	vault.write(SAVED, text);
	rmSync(`${shop}/src/billing/gateway.ts`);
	await vault.refresh(NOTES.wiki);
	await undoLastRun(vault.workspace, NOTES.wiki);
	expect([vault.read(NOTES.gateway), vault.read(SAVED)]).toEqual([text, text]);

	await vault.refresh(NOTES.wiki);
	expect(vault.has(NOTES.gateway)).toBe(false);
	vault.move(SAVED, 'Wiki/shop/Old.md');
	rmSync(vault.path('Wiki/shop/.state'), { recursive: true });
	await vault.refresh(NOTES.wiki);
	writeFiles(shop, SHOP);
	await vault.refresh(NOTES.wiki);
	expect(vault.read('Wiki/shop/Old.md')).toBe(text);
	expect(vault.has(NOTES.gateway)).toBe(true);
});

test('a note that has a copy is still followed when it is renamed', async () => {
	const { vault, shop } = await shopWiki();
	const text = vault.read(NOTES.price);
	vault.write('Wiki/shop/A.md', text);
	await vault.refresh(NOTES.wiki);
	vault.move(NOTES.price, 'Wiki/shop/modules/cart/Rounding.md');
	writeFiles(shop, DEARER);
	await vault.refresh(NOTES.wiki);
	expect(vault.has(NOTES.price)).toBe(false);
	expect(vault.read('Wiki/shop/A.md')).toBe(text);
	expect(vault.read(NOTES.cartModule)).toContain('cart/Rounding');
});

test("a note that is moved into another wiki's folder is the user's", async () => {
	const { vault } = await shopWiki();
	await vault.generate(makeFolder({ 'one.py': 'def one():\n    pass\n' }, 'few'));
	const text = vault.read(NOTES.price);
	vault.move(NOTES.price, 'Wiki/few/price.ts.md');
	for (const wiki of ['Wiki/few', NOTES.wiki, 'Wiki/few']) await vault.refresh(wiki);
	expect([vault.read('Wiki/few/price.ts.md'), vault.read(NOTES.price)]).toEqual([text, text]);
});

test('a wiki that was moved keeps the notes that a partial refresh did not reach', async () => {
	const { vault } = await shopWiki();
	vault.move(NOTES.wiki, 'Wiki/store');
	const before = pathsIn(vault);
	await vault.run([{ wiki: 'Wiki/store', within: 'Wiki/store/modules/cart' }]);
	await vault.refresh('Wiki/store');
	expect(pathsIn(vault).filter((path) => !path.endsWith('_overview.md'))).toEqual(
		before.filter((path) => !path.endsWith('_overview.md')),
	);
	expect(vault.read('Wiki/store/_settings.md')).not.toContain('formerFolders');
});

test('emptied files are written again, for no request', async () => {
	const { vault, model, requests } = await shopWiki({ prose: true });
	const [before, asked] = [vault.notes(), requests.length];
	const concept = pathsIn(vault).find((path) => /_concepts\/[^_]/.test(path));
	for (const path of [NOTES.price, 'Wiki/shop/map.canvas', 'Wiki/shop/notes.base', 'Wiki/_index.md'])
		vault.write(path, '');
	await vault.refresh(NOTES.wiki, { model });
	expect(vault.notes()).toEqual(before);
	expect(requests).toHaveLength(asked);
	vault.write(concept, '\n');
	await vault.refresh(NOTES.wiki, { model });
	expect(pathsIn(vault)).toEqual(Object.keys(before));
	expect(vault.read(concept)).toContain('## How It Works');
});

test('a topic that was emptied was not deleted', async () => {
	const { vault, model } = await shopWiki();
	await vault.refresh(NOTES.wiki, { model, operation: { type: 'topic', title: 'Rounding prices' } });
	const topic = pathsIn(vault).find((path) => /Rounding prices/i.test(path));
	vault.write(topic, '');
	await vault.refresh(NOTES.wiki);
	expect(vault.read(topic)).toContain('type: topic');
});

test('check names a conflict copy and the words that only it has, also once the note was emptied', async () => {
	const { vault } = await shopWiki();
	const copy = NOTES.price.replace('.md', ' (conflicted copy).md');
	const text = vault.read(NOTES.price).replace(/^## .*\n/m, '$&\nAsk Dana about this.\n');
	vault.write(SAVED, vault.read(NOTES.cart));
	vault.write(copy, text);
	const named = [`copy ${copy}: A copy of ${NOTES.price}. Only the copy has “Ask Dana about this.”.`];
	expect(await findingsIn(vault)).toEqual(named);
	vault.write(NOTES.price, '');
	await vault.refresh(NOTES.wiki);
	expect(vault.read(copy)).toBe(text);
	expect(await findingsIn(vault)).toEqual(named);
});

test("the user's own links are listed apart, and a link that a formatter broke is restored", async () => {
	const vault = new TestVault();
	const code = { 'a/__init__.py': 'def one():\n    pass\n', 'a/two.py': 'def two():\n    pass\n' };
	await vault.generate(makeFolder(code, 'few'));
	const two = pathsIn(vault).find((path) => path.endsWith('two.py.md'));
	const mine = '\n## Mine\n\n[[Future note]], ![[shot.png|300]] and [[__init__.py|**the start**]].\n';
	vault.write(two, vault.read(two) + mine);
	for (const [path, text] of Object.entries(vault.notes()).filter(([own]) => own.endsWith('.md')))
		vault.write(
			path,
			text.replace(/\[\[.*?\]\]/g, (link) => link.replaceAll('__init__', '**init**')),
		);
	const { findings } = await check(vault);
	const own = [`own-link ${two}: [[Future note]]`, `own-link ${two}: ![[shot.png|300]]`];
	expect(told(findings.filter(({ isOptional }) => isOptional))).toEqual(own);
	await repair(
		vault,
		findings,
		findings.filter(({ isOptional }) => !isOptional),
	);
	expect(vault.read(two)).toContain(mine);
	expect(JSON.stringify(vault.notes())).not.toContain('**init**');
	expect(await findingsIn(vault)).toEqual(own);
});

function renameSharedFiles(vault: TestVault) {
	const concept = pathsIn(vault).find((path) => /_concepts\/[^_]/.test(path));
	vault.move(concept, concept.replace('_concepts/', '_concepts/Read/'));
	vault.move('Wiki/_concepts', 'Wiki/Ideas');
	vault.move('Wiki/_index.md', 'Wiki/Home.md');
	vault.move('Wiki/shop/map.canvas', 'Wiki/shop/Big picture.canvas');
	vault.move('Wiki/shop/notes.base', 'Wiki/shop/All.base');
}

test.each(['wikilinks', 'relative'])(
	'the concepts, index, map and base are followed, with %s',
	async (links) => {
		const { vault, shop, model, requests } = await shopWiki({ prose: true, links });
		renameSharedFiles(vault);
		const [before, asked] = [pathsIn(vault), requests.length];
		await vault.refresh(NOTES.wiki, { model });
		expect(pathsIn(vault)).toEqual(before);
		expect(requests).toHaveLength(asked);
		expect(await findingsIn(vault)).toEqual([]);
		writeFiles(shop, {
			'src/tax/tax.ts': 'export function tax() {}\n',
			'src/tax/rate.ts': 'export function rate() {}\n',
		});
		const map = vault.read('Wiki/shop/Big picture.canvas');
		await vault.refresh(NOTES.wiki);
		expect(vault.read('Wiki/shop/Big picture.canvas')).not.toBe(map);
	},
);

test('undo follows them too', async () => {
	const { vault } = await shopWiki({ prose: true });
	renameSharedFiles(vault);
	await undoLastRun(vault.workspace, NOTES.wiki);
	expect(pathsIn(vault)).toEqual([]);
});

test('a copy of the map is not taken for the map that was deleted', async () => {
	const { vault } = await shopWiki();
	cpSync(vault.path('Wiki/shop/map.canvas'), vault.path('Wiki/shop/Mine.canvas'));
	await vault.refresh(NOTES.wiki);
	rmSync(vault.path('Wiki/shop/map.canvas'));
	await vault.refresh(NOTES.wiki);
	expect(vault.has('Wiki/shop/map.canvas')).toBe(true);
});

test.each(['facts', 'prose'])(
	'a note that is renamed while the %s are written is followed, also by undo',
	async (phase) => {
		const [vault, renamed] = [new TestVault(), 'Wiki/shop/modules/cart/Rounding.md'];
		const rename = () =>
			void (!vault.has(renamed) && vault.has(NOTES.price) && vault.move(NOTES.price, renamed));
		const { model } = await standIn({ edit: rename });
		const { update } = vault.workspace.vault;
		if (phase === 'facts') vault.workspace.vault.update = (...own) => update(...own).then(rename);
		await vault.generate(makeFolder(SHOP), phase === 'prose' ? { model } : {});
		expect([vault.has(NOTES.price), vault.has(renamed)]).toEqual([false, true]);
		expect(await findingsIn(vault)).toEqual([]);
		await undoLastRun(vault.workspace, NOTES.wiki);
		expect(pathsIn(vault)).toEqual([]);
	},
);

import { cpSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createEngine } from '../../src/api/engine';
import { prepare } from '../../src/run/prepare';
import { checkWikis } from '../../src/features/check/check';
import { undoLastRun } from '../../src/run/undo';
import { check, mend, shopWiki, told } from '../features/check/checked';
import { realMermaid } from '../harness/mermaid';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const SETTINGS = 'Wiki/shop/_settings.md';
const wikisIn = (vault: TestVault) => createEngine(vault.workspace).find();
const pathsIn = (vault: TestVault) => Object.keys(vault.notes());
const findingsIn = async (vault: TestVault) => told((await check(vault, { all: true })).findings);

describe('a wiki is found wherever it is', () => {
	test.each(['Wiki/Python/shop', 'Projects/store'])('in %s', async (to) => {
		const { vault, shop, model, requests } = await shopWiki({ prose: true });
		vault.write('Diary.md', `See [[${NOTES.price.slice(0, -3)}]] and [[Wiki/shop/_shop_overview]].`);
		vault.move(NOTES.wiki, to);
		const [asked, notes] = [requests.length, pathsIn(vault).length];
		expect(await wikisIn(vault)).toEqual([to]);
		await createEngine(vault.workspace).updateLibrary();
		expect((await vault.generate(shop, { model })).wiki).toBe(to);
		expect([requests.length, pathsIn(vault).length]).toEqual([asked, notes]);
		expect(await findingsIn(vault)).toEqual([]);
		expect(vault.read('Diary.md')).not.toContain('Wiki/shop/');
		expect(vault.read('Wiki/_index.md')).toContain(`[[${to}/`);
	});

	test('but a copy elsewhere is no wiki, and a new wiki does not take a name that is in use', async () => {
		const { vault } = await shopWiki();
		cpSync(vault.path('Wiki'), vault.path('Backup'), { recursive: true });
		expect(await wikisIn(vault)).toEqual([NOTES.wiki]);
		rmSync(vault.path('Backup'), { recursive: true });
		vault.move(NOTES.wiki, 'Projects/shop');
		await vault.generate(makeFolder({ 'one.py': 'def one():\n    pass\n' }, 'shop'));
		expect(await wikisIn(vault)).toEqual(['Projects/shop', 'Wiki/shop-2']);
	});

	test("after the wikis' folder is changed, and can be moved there", async () => {
		const { vault, shop, model, requests } = await shopWiki({ prose: true });
		const [before, asked] = [vault.notes(), requests.length];
		vault.workspace.folder = 'Code';
		await vault.generate(shop, { model });
		expect(vault.notes()).toEqual(before);
		for (const { from, to } of await createEngine(vault.workspace).movesIntoFolder()) vault.move(from, to);
		await vault.refresh('Code/shop', { model });
		expect(pathsIn(vault)).toEqual(Object.keys(before).map((path) => path.replace('Wiki', 'Code')));
		expect(requests).toHaveLength(asked);
		expect(await findingsIn(vault)).toEqual([]);
	});

	test('two folders that each have an index keep their own wikis', async () => {
		const { vault, shop } = await shopWiki();
		vault.write('Work/_index.md', '');
		vault.workspace.folder = 'Work';
		await vault.generate(shop);
		expect(await wikisIn(vault)).toEqual(['Work/shop']);
		vault.workspace.folder = 'Wiki';
		expect(await wikisIn(vault)).toEqual([NOTES.wiki]);
	});

	test('a folder that is renamed during a run is followed, also by undo', async () => {
		const vault = new TestVault();
		let replies = 0;
		const edit = () => void (++replies === 3 && vault.move(NOTES.wiki, 'Projects/store'));
		const { model, requests } = await standIn({ edit });
		const report = await vault.generate(makeFolder(SHOP), { model });
		expect([report.outcome, report.wiki, vault.has(report.overview)]).toEqual([
			'done',
			'Projects/store',
			true,
		]);
		expect(vault.has(NOTES.wiki)).toBe(false);
		const asked = requests.length;
		await vault.refresh('Projects/store', { model });
		expect(requests).toHaveLength(asked);
		expect(await findingsIn(vault)).toEqual([]);
		await undoLastRun(vault.workspace, 'Projects/store');
		expect(pathsIn(vault)).toEqual([]);
	});

	test('a run is resumed under the former name', async () => {
		const { vault } = await shopWiki();
		vault.move(NOTES.wiki, 'Wiki/store');
		expect((await vault.refresh(NOTES.wiki)).wiki).toBe('Wiki/store');
	});
});

describe('a missing settings note', () => {
	test.each(['deleted', 'emptied'])(
		'that was %s is a finding, and is restored with its choices',
		async (how) => {
			const { vault } = await shopWiki();
			await vault.refresh(NOTES.wiki, { choices: { exclude: ['src/billing'] } });
			const text = vault.read(SETTINGS);
			if (how === 'deleted') rmSync(vault.path(SETTINGS));
			else vault.write(SETTINGS, '');
			expect(await mend(vault)).toContain(`missing ${SETTINGS}: The settings note is gone or empty.`);
			expect(vault.read(SETTINGS)).toBe(text);
		},
	);

	test('with no copy on this device says what to do, and generating again costs nothing', async () => {
		const { vault, shop, model, requests } = await shopWiki({ prose: true });
		const [before, asked] = [vault.notes(), requests.length];
		for (const path of [SETTINGS, 'Wiki/shop/.state/settings.jsonl']) rmSync(vault.path(path));
		await expect(vault.refresh(NOTES.wiki)).rejects.toThrow('restore it from the trash');
		await vault.generate(shop, { model });
		expect(vault.notes()).toEqual(before);
		expect(requests).toHaveLength(asked);
	});
});

describe('a source that has moved', () => {
	test.each(['shop', 'renamed'])('is known again in a folder called %s', async (name) => {
		const { vault, shop, model, requests } = await shopWiki({ prose: true });
		const asked = requests.length;
		rmSync(shop, { recursive: true });
		expect((await vault.generate(makeFolder(SHOP, name), { model })).wiki).toBe(NOTES.wiki);
		expect((await vault.refresh(NOTES.wiki, { model })).outcome).toBe('done');
		expect(requests).toHaveLength(asked);
	});

	test('is not mistaken for another project with the same layout', async () => {
		const { vault, shop } = await shopWiki();
		rmSync(shop, { recursive: true });
		const other = Object.keys(SHOP).map((path, index) => [
			path,
			path.endsWith('.ts') ? `export const n = ${index};` : SHOP[path],
		]);
		expect((await vault.generate(makeFolder(Object.fromEntries(other), 'other'))).wiki).toBe('Wiki/other');
	});

	test('is asked for by a check until the answer is of use, and then remembered', async () => {
		const { vault, shop } = await shopWiki();
		renameSync(shop, `${shop}-moved`);
		expect((await check(vault)).failedSources).toMatchObject([{ needs: 'folder' }]);
		const [answers, problems] = [[`${shop}-typo`, `${shop}-moved`], []];
		const askSourceFolder = async ({ problem }) => answers[problems.push(problem) - 1];
		const report = await checkWikis(vault.workspace, { mermaid: realMermaid }, { askSourceFolder });
		expect(problems).toEqual([expect.stringContaining('is no longer at'), expect.stringContaining('-typo')]);
		expect([report.failedSources, (await check(vault)).failedSources]).toEqual([[], []]);
	});
});

describe('a large removal', () => {
	const FEW = { 'tool.ts': 'export function tool() {}\n' };

	test('stops before anything is written or spent, and what comes back costs nothing', async () => {
		const [vault, shop, { model, requests }] = [
			new TestVault(),
			makeFolder({ ...SHOP, ...FEW }),
			await standIn(),
		];
		await vault.generate(shop, { model });
		const [before, asked] = [vault.notes(), requests.length];
		rmSync(`${shop}/src`, { recursive: true });
		await expect(vault.refresh(NOTES.wiki, { model })).rejects.toThrow(/lacks \d+ of its \d+ files/);
		expect([vault.notes(), requests.length]).toEqual([before, asked]);

		await vault.run([{ wiki: NOTES.wiki }], { model }, { confirmRemoval: async () => true });
		expect(pathsIn(vault).join()).not.toContain('price.ts');
		const askedWithout = requests.length;
		writeFiles(shop, SHOP);
		await vault.refresh(NOTES.wiki, { model });
		expect(requests).toHaveLength(askedWithout);
		expect(pathsIn(vault)).toEqual(Object.keys(before));
		const price = pathsIn(vault).find((path) => path.endsWith('price.ts.md'));
		expect(vault.read(price)).toBe(before[price]);
	});

	test('is not what the user excludes, or what has moved', async () => {
		const [vault, shop] = [new TestVault(), makeFolder({ ...SHOP, ...FEW })];
		await vault.generate(shop);
		const targets = [{ wiki: NOTES.wiki }];
		const removalWith = async (choices) =>
			(await prepare(vault.workspace, { targets, choices })).wikis[0].project.removal;
		expect(await removalWith({ exclude: ['src'] })).toBeUndefined();
		renameSync(`${shop}/src`, `${shop}/lib`);
		expect(await removalWith({})).toBeUndefined();
	});
});

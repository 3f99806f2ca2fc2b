import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createEngine } from '../../src/api/engine';
import { Run } from '../../src/run/run';
import { undoLastRun } from '../../src/run/undo';
import { audit } from '../harness/audit';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { FIXTURES, WIKI as RELEASED } from '../vault/record-vault';

const WIKI = 'Wiki/till';
const at = (path: string) => `${WIKI}/modules/${path}.md`;
const job = (name: string, used?: string) =>
	`${used ? `import { work } from '${used}';\n` : ''}export function ${used ? name : 'work'}() {\n\treturn ${used ? 'work()' : `'${name}'`};\n}\n`;

/** By folder, `core` holds nearly everything. By subsystem, its folders are at the top. */
const TILL = {
	'core/money/price.ts': job('price'),
	'core/money/tax.ts': job('tax', './price'),
	'core/sales/sale.ts': job('sale', '../money/price'),
	'core/sales/refund.ts': job('refund', '../money/price'),
	'core/stock/count.ts': job('count'),
	'scripts/release.ts': job('release'),
};

const ANEW = { grouping: 'subsystems', outline: [] };
const pagesOf = (requests: { pages: string[] }[]) => requests.flatMap(({ pages }) => pages).sort();
const moduleNotes = (vault: TestVault) =>
	Object.entries(vault.notes()).flatMap(([path, text]) =>
		/^type: module/m.test(text) ? path.slice(`${WIKI}/modules/`.length, -'.md'.length) : [],
	);

async function byFolders(choices = {}) {
	const [vault, source] = [new TestVault(), makeFolder(TILL, 'till')];
	const { model, requests } = await standIn({ summaryChanged: true });
	await vault.generate(source, { model, choices: { grouping: 'folders', ...choices } });
	requests.length = 0;
	return { vault, source, model, requests, engine: createEngine(vault.workspace) };
}

test.each(['file', 'module'])(
	'at %s granularity it shows the tree and the cost, keeps prose, edits and links, and is undone',
	async (granularity) => {
		const { vault, model, requests, engine } = await byFolders({ granularity });
		for (const note of [at('core/core'), at('core/money/money')])
			vault.write(note, `${vault.read(note)}\n## Mine\n\nMy words.\n`);
		vault.write('Diary.md', `See [[${WIKI}/modules/core/sales/sales]].\n`);
		const [before, stamps] = [vault.notes(), vault.stamps()];

		const proposal = await engine.regroup(WIKI, { model });
		const [{ regroup }] = proposal.wikis;
		expect(regroup.tree.map(({ name }) => name).sort()).toEqual(['money', 'sales', 'stock', 'tooling']);
		expect(regroup.dissolved).toEqual([at('core/core')]);
		expect(vault.stamps()).toEqual(stamps);

		await proposal.start().finished;
		expect(pagesOf(requests)).toEqual(['page:overview']);
		expect(proposal.estimate.requests).toBe(1);
		expect(moduleNotes(vault)).toEqual(['money/money', 'sales/sales', 'stock/stock', 'tooling/tooling']);
		expect(vault.read(at('money/money'))).toMatch(/status: complete[^]*My words\./);
		expect(vault.read(at('core/core'))).toMatch(/no longer one of the modules[^]*My words\./);
		expect(vault.read('Diary.md')).toContain(`[[${WIKI}/modules/sales/sales]]`);
		expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
		const after = vault.stamps();
		await vault.refresh(WIKI, { model });
		expect(vault.stamps()).toEqual(after);

		await undoLastRun(vault.workspace, WIKI);
		expect(vault.notes()).toEqual(before);
		expect((await vault.prepare([{ wiki: WIKI }], { model })).estimate.requests).toBe(0);
	},
);

test('prose that was carried over follows the new modules, and changed code is not taken for current', async () => {
	const { vault, source, model, requests } = await byFolders();
	await vault.refresh(WIKI, { model, choices: ANEW });
	writeFiles(source, { 'core/stock/count.ts': job('recount') });
	requests.length = 0;
	await vault.refresh(WIKI, { model, choices: { grouping: 'folders' } });
	expect(pagesOf(requests)).toEqual(expect.arrayContaining(['core/stock/count.ts', 'module:core/stock']));
	expect(pagesOf(requests).filter((id) => /money|sales/.test(id))).toEqual([]);
	expect(vault.has(at('core/money/price.ts'))).toBe(true);

	writeFiles(source, { 'core/money/tax.ts': job('levy', './price') });
	requests.length = 0;
	await vault.refresh(WIKI, { model });
	expect(pagesOf(requests)).toEqual(expect.arrayContaining(['module:core', 'page:architecture']));
});

test('the tree is edited before anything is saved, and only modules with other files are bought', async () => {
	const { vault, model, requests, engine } = await byFolders();
	const stamps = vault.stamps();
	const choices = await (
		await engine.regroup(WIKI, { model })
	).editGrouping(async (editor) => {
		await editor.apply({ type: 'rename', module: 'core/money', name: 'Prices' });
		await editor.apply({ type: 'merge', module: 'core/stock', into: 'core/sales' });
	});
	expect(vault.stamps()).toEqual(stamps);
	await (await engine.regroup(WIKI, { model, choices })).start().finished;
	expect(moduleNotes(vault)).toEqual(['Prices/Prices', 'sales/sales', 'tooling/tooling']);
	expect(pagesOf(requests)).toEqual(['module:core/sales', 'page:overview']);
	// The model titles a subsystem unless the reader has, and no path follows it.
	const overview = vault.read(`${WIKI}/_till_overview.md`);
	expect(overview).toContain('modules/Prices/Prices|Prices]]');
	expect(overview).toContain('modules/sales/sales|Sales at work]]');
});

test('the property in the settings note regroups too, and words around the stored tree stay', async () => {
	const { vault, model, requests } = await byFolders();
	const settings = `${WIKI}/_settings.md`;
	vault.edit(settings, 'grouping: folders', 'grouping: subsystems');
	await vault.refresh(WIKI);
	expect(vault.has(at('money/price.ts'))).toBe(true);
	vault.edit(settings, '```yaml\n', 'As agreed.\n\n```yaml\n# Ask Kim first\n');
	vault.edit(settings, 'grouping: subsystems', 'grouping: folders');
	await vault.refresh(WIKI, { model });
	expect(vault.has(at('core/money/price.ts'))).toBe(true);
	expect(vault.read(settings)).toContain('As agreed.\n\n```yaml\n# Ask Kim first\n[]');
	expect(pagesOf(requests).filter((id) => id !== 'page:overview')).toEqual([]);
	vault.edit(settings, 'grouping: folders', 'grouping: layers');
	await expect(vault.refresh(WIKI)).rejects.toThrow('not subsystems or folders');
});

test('a regrouping that is cut short is finished by a refresh, with no more to buy', async () => {
	const { vault: start, model } = await byFolders();
	const stopped = async (last: number) => {
		const vault = new TestVault({}, 'Wiki', start.workspace.host);
		cpSync(start.root, vault.root, { recursive: true });
		const files = vault.workspace.vault;
		let writes = 0;
		const failing =
			(name: string) =>
			(...values) => {
				if (++writes < last) return files[name](...values);
				run.abort();
				return Promise.reject(new Error('The power has gone'));
			};
		vault.workspace.vault = Object.assign(Object.create(files), {
			update: failing('update'),
			move: failing('move'),
		});
		const run = new Run(await vault.prepare([{ wiki: WIKI }], { choices: ANEW }));
		await run.start().catch(() => undefined);
		vault.workspace.vault = files;
		return { vault, writes };
	};
	const whole = await stopped(Infinity);
	let regrouped = 0;
	for (let last = 2; last < whole.writes; last += 7) {
		const { vault } = await stopped(last);
		const isBegun = vault.read(`${WIKI}/_settings.md`).includes('grouping: subsystems');
		await vault.refresh(WIKI);
		expect(moduleNotes(vault), `${last}`).toEqual(moduleNotes(isBegun ? whole.vault : start));
		const { estimate } = await vault.prepare([{ wiki: WIKI }], { model });
		expect(estimate.requests, `${last}`).toBe(Number(isBegun));
		regrouped += Number(isBegun);
	}
	expect(regrouped).toBeGreaterThan(3);
});

test('a wiki of version 0.1.0 is told once, and regrouped with its edits and its prose', async () => {
	const stored = (name: string) => filesIn(`${FIXTURES}/0.1.0/${name}`);
	const [vault, { model, requests }] = [new TestVault(stored('vault')), await standIn()];
	const target = { wiki: RELEASED, sourceFolder: makeFolder(stored('source'), 'till') };
	const mine = () =>
		Object.values(vault.notes())
			.join()
			.match(/MINE(?![^\n]*-->)/g).length;
	const words = mine();
	await vault.run([target], { operation: { type: 'explain', target: 'src/till.ts' } });
	expect((await vault.run([target])).wikis[0].offersRegroup).toBe(true);
	expect((await vault.run([target], { model })).wikis[0].offersRegroup).toBeUndefined();
	requests.length = 0;
	await vault.run([target], { model, choices: ANEW });
	expect(pagesOf(requests).filter((id) => !id.startsWith('module:'))).toEqual(['page:overview']);
	expect(mine()).toBe(words);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

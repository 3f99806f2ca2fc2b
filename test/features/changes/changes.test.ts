import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createEngine } from '../../../src/api/engine';
import { undoLastRun } from '../../../src/run/undo';
import { audit } from '../../harness/audit';
import { NOTES, SHOP } from '../../harness/shop';
import { commit, git, makeFolder, makeRepository, writeFiles } from '../../harness/sources';
import { filesIn, standIn, TestVault } from '../../harness/vault';
import { served } from '../../source/served';

const [PRICE, CART, GATEWAY] = ['src/cart/price.ts', 'src/cart/cart.ts', 'src/billing/gateway.ts'];

async function wikiOf(source: string) {
	const vault = new TestVault();
	const { project } = await vault.generate(source);
	const engine = createEngine(vault.workspace);
	const report = (request = {}) => engine.changes(project, request);
	const symbols = async (request = {}) =>
		(await report(request)).changes.symbols.map(({ change, from, name }) =>
			[change, from, name].filter(Boolean).join(' '),
		);
	return { vault, engine, project, report, symbols };
}

test('changes are told by meaning, with what they affect and what no test reaches', async () => {
	const source = makeFolder(SHOP);
	const { report, symbols } = await wikiOf(source);
	writeFiles(source, {
		[PRICE]: SHOP[PRICE].replace('whole * 5', 'whole * 10').replace('format', 'show'),
		[CART]: SHOP[CART].replace('total():', 'clear() {\n\t\tthis.items = [];\n\t}\n\n\ttotal():'),
		'src/server.ts': SHOP['src/server.ts'].replace('/orders', '/v2/orders').replace('3000', '8080'),
		'src/billing/order.ts': SHOP['src/billing/order.ts'].replace('@Column() cents', '@Column() total'),
		'package.json': SHOP['package.json'].replace('^4.19.0', '^5.0.0'),
	});
	expect(await symbols()).toEqual([
		'changed Order',
		'added Cart.clear',
		'changed round',
		'renamed format show',
	]);
	const { changes } = await report();
	expect(changes).toMatchObject({
		routes: [{ route: '/v2/orders', change: 'renamed', from: 'POST /orders' }],
		tables: [{ name: 'order', change: 'changed' }],
		settings: [{ name: 'PORT', change: 'changed' }],
		dependencies: [{ name: 'express', change: 'changed', from: '^4.19.0', to: '^5.0.0' }],
		tests: [{ name: 'an empty cart costs nothing' }],
		untested: [{ name: 'Cart.clear' }, { name: 'show' }],
	});
	expect(changes.affected.dependents.map(({ name }) => name)).toContain('Cart.total');
	expect(changes.files.map(({ path }) => path)).toEqual([
		'src/billing/order.ts',
		PRICE,
		CART,
		'src/server.ts',
	]);
});

test('code that moved or was reformatted is no change', async () => {
	const source = makeFolder(SHOP);
	const { report } = await wikiOf(source);
	const [round, format] = SHOP[PRICE].split(/(?=export function format)/);
	rmSync(`${source}/${GATEWAY}`);
	writeFiles(source, {
		[PRICE]: round,
		'src/cart/format.ts': format,
		'src/bank.ts': SHOP[GATEWAY],
		[CART]: `\n\n${SHOP[CART].replaceAll('\t', '  ').replaceAll("'", '"').replace('name: string; cents', 'name:string;\ncents')}`,
	});
	expect((await report()).changes).toMatchObject({
		symbols: [],
		routes: [],
		tables: [],
		settings: [],
		dependencies: [],
		tests: [],
	});
});

test('a branch is compared from where it parted, and the work tree is left as it is', async () => {
	const source = makeRepository(SHOP);
	git(source, 'checkout', '-b', 'feature/dimes');
	commit(source, { [PRICE]: SHOP[PRICE].replace('whole * 5', 'whole * 10') });
	git(source, 'checkout', 'main');
	commit(source, { 'src/tax.ts': 'export const tax = () => 1;\n' });
	writeFiles(source, { 'src/draft.ts': 'export const draft = () => 2;\n' });
	const { symbols, report } = await wikiOf(source);
	const before = filesIn(source);
	for (const range of ['main..feature/dimes', ' main...feature/dimes ', 'feature/dimes^..feature/dimes'])
		expect(await symbols({ range })).toEqual(['changed round']);
	expect(await symbols({ range: 'feature/dimes' })).toEqual(['added draft', 'added tax']);
	expect(await symbols({ range: git(source, 'rev-parse', '--short', 'HEAD') })).toEqual(['added draft']);
	expect(filesIn(source)).toEqual(before);
	await expect(report({ range: 'feature/dime' })).rejects.toThrow('the nearest are feature/dimes');
	await expect(report({ range: 'HEAD~9' })).rejects.toThrow('lies before the history');
	await expect(report({ range: 'a..b..c' })).rejects.toThrow('is not a range');
});

test('a refresh says that the code has changed, and an undo takes the comparison back too', async () => {
	const source = makeFolder(SHOP);
	const { vault, symbols, report } = await wikiOf(source);
	await expect(report({ range: 'main' })).rejects.toThrow('has no git history');
	expect((await vault.refresh(NOTES.wiki)).hasChanges).toBeUndefined();
	writeFiles(source, { [PRICE]: SHOP[PRICE].replace('whole * 5', 'whole * 10') });
	expect((await vault.refresh(NOTES.wiki)).hasChanges).toBe(true);
	expect([await symbols(), await symbols({ lastRefresh: true })]).toEqual([[], ['changed round']]);
	await undoLastRun(vault.workspace, NOTES.wiki);
	expect(await symbols()).toEqual(['changed round']);
});

test('a model explains the diff in one request, with secrets masked, and the kept note outlasts the branch', async () => {
	const source = makeRepository(SHOP);
	commit(source, { [GATEWAY]: SHOP[GATEWAY].replace('cents === 0', 'cents <= 0') });
	const [{ vault, report }, { model, requests }] = [await wikiOf(source), await standIn()];
	const [{ note }] = (
		await (await (await report({ range: 'HEAD~1' })).prepare({ model, keep: true })).start().finished
	).wikis;
	expect(requests).toHaveLength(1);
	expect(requests[0].turns[0].text).toContain('+\tif (cents <= 0)');
	expect(JSON.stringify(requests[0].body)).not.toContain('c0rrect');
	const kept = vault.read(note);
	expect(kept).toMatch(/## How it is done[^]*Changed \[\[.*gateway.ts\|charge\]\]/);
	rmSync(`${source}/.git`, { recursive: true });
	rmSync(vault.path(`${NOTES.wiki}/.state`), { recursive: true });
	await vault.refresh(NOTES.wiki);
	expect(vault.read(note)).toBe(kept);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

test('a git URL compares a branch that its clone lacks, and is read with no server', async () => {
	const { folder, url, server } = await served(SHOP);
	const { symbols, engine, project } = await wikiOf(url);
	git(folder, 'checkout', '-b', 'dimes');
	commit(folder, { [PRICE]: SHOP[PRICE].replace('whole * 5', 'whole * 10') });
	git(folder, 'checkout', 'main');
	expect(await symbols({ range: 'main..dimes' })).toEqual(['changed round']);
	await server.close();
	expect(await (await engine.open(project, { prefersCache: true })).file(PRICE)).toMatchObject({
		text: SHOP[PRICE].trim(),
		isNewer: false,
	});
});

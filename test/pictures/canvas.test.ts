import fc from 'fast-check';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { MEASURES } from '../../src/pictures/canvas';
import { moduleMap } from '../../src/pictures/module-map';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { TestVault } from '../harness/vault';
import { canvasOf, overlaps } from './canvas';

const MAP = 'Wiki/shop/map.canvas';
const BASE = 'Wiki/shop/notes.base';
const uses = (name: string, from: string) =>
	`import { round } from '${from}';\nexport const ${name} = () => round(1);\n`;
const TAX = { 'src/billing/tax/vat.ts': uses('vat', '../../cart/price') };
const STOCK = { 'src/stock/stock.ts': uses('stock', '../cart/price') };

const BY_FOLDERS = { choices: { grouping: 'folders' } };

async function shop(more = {}, notes = {}) {
	const source = makeFolder({ ...SHOP, ...more }, 'shop');
	const vault = new TestVault(notes);
	await vault.generate(source, BY_FOLDERS);
	const change = async (files, gone?: string) => {
		writeFiles(source, files);
		if (gone) rmSync(join(source, gone), { recursive: true });
		return vault.refresh(NOTES.wiki);
	};
	return { source, vault, change };
}

test('modules are cards in groups, with arrows, and the overview links the map and the base', async () => {
	const { vault } = await shop(TAX);
	const canvas = canvasOf(vault);
	expect(canvas.cards.sort()).toEqual(['billing', 'cart', 'src', 'tax']);
	expect(canvas.within('(billing)').sort()).toEqual(['billing', 'tax']);
	expect(canvas.arrows.sort()).toEqual(['(billing) → cart', 'src → (billing)', 'src → cart']);
	expect(vault.read(NOTES.overview)).toContain(`[[${MAP}|`);
	expect(vault.read(NOTES.overview)).toContain(`[[${BASE}|`);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

test('the map shows the subsystems of the product, and its arrows say what is used', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder({ ...SHOP, 'scripts/release.js': 'release();' }));
	const { cards, data } = canvasOf(vault);
	expect(cards.sort()).toEqual(['billing', 'cart', 'server']);
	expect(data.edges.map(({ label }) => label)).toContain('placeOrder');
});

test('a cycle is marked in words, and a project of one module shows its files', async () => {
	const vault = new TestVault();
	const files = {
		'a.ts': "import { b } from './b';\nexport const a = () => b();\n",
		'b.ts': "import { a } from './a';\nexport const b = () => a();\n",
	};
	await vault.generate(makeFolder(files, 'ring'));
	const { cards, data } = canvasOf(vault, 'Wiki/ring');
	expect(cards.sort()).toEqual(['a.ts', 'b.ts', 'ring']);
	expect(data.edges).toMatchObject([{ label: expect.stringMatching(/^[ab] \(cycle\)$/), fromEnd: 'arrow' }]);
});

test('an untouched map follows the code, and is then what a new wiki would have', async () => {
	const { source, vault, change } = await shop(TAX);
	await change(STOCK, 'src/billing/tax');
	const fresh = new TestVault();
	await fresh.generate(source, BY_FOLDERS);
	expect(vault.read(MAP)).toBe(fresh.read(MAP));
	expect(vault.read(BASE)).toBe(fresh.read(BASE));
	expect(canvasOf(vault).cards).toContain('stock');
	expect(vault.has('Wiki/shop/modules/billing/tax')).toBe(false);
});

test('what the user moved, added, deleted and edited is kept, also without the cache', async () => {
	const { vault, change } = await shop(TAX);
	const mine = canvasOf(vault);
	Object.assign(mine.named('cart'), { x: -3000, y: 17, color: '3', styleAttributes: { shape: 'pill' } });
	const src = mine.named('src').id;
	mine.data.nodes = mine.data.nodes.filter(({ id }) => id !== src);
	mine.data.edges = mine.data.edges.filter(({ fromNode }) => fromNode !== src);
	mine.data.edges[0].label = 'prices';
	mine.data.nodes.push({ id: 'mine', type: 'text', text: 'Ask why', x: -4000, y: 0, width: 99, height: 99 });
	mine.data.edges.push({ id: 'why', fromNode: 'mine', toNode: mine.named('tax').id });
	mine.data.metadata = { by: 'another plugin' };
	mine.save();
	const stamps = vault.stamps();
	await change({});
	expect(vault.stamps()).toEqual(stamps);

	rmSync(vault.path('Wiki/shop/.state'), { recursive: true, force: true });
	await change({ ...STOCK, 'src/billing/fees/fee.ts': uses('fee', '../../cart/price') });
	const after = canvasOf(vault);
	const grown = mine.named('(billing)');
	for (const node of mine.data.nodes)
		expect(after.data.nodes.find(({ id }) => id === node.id)).toMatchObject(
			node === grown ? { x: node.x, y: node.y } : node,
		);
	expect(after.cards.sort()).toEqual(['billing', 'cart', 'fees', 'stock', 'tax']);
	expect(after.within('(billing)')).toContain('fees');
	expect(after.arrows.sort()).toEqual(['(billing) → cart', 'mine → tax', 'stock → cart']);
	expect(after.data.edges.map(({ label }) => label)).toContain('prices');
	expect(after.data.metadata).toEqual({ by: 'another plugin' });

	// The card of a module that is gone stays only if the user has built on it, and then so does its note.
	await change({}, 'src/billing/tax');
	await change({}, 'src/stock');
	expect(canvasOf(vault).cards.sort()).toEqual(['billing', 'cart', 'fees', 'tax']);
	expect(vault.read('Wiki/shop/modules/billing/tax/tax.md')).toContain('Its module is gone');
});

test('a note that a text card links to is kept', async () => {
	const { vault, change } = await shop(STOCK);
	const mine = canvasOf(vault);
	mine.data.nodes.push({
		id: 'mine',
		type: 'text',
		text: 'See [[stock.ts]]',
		x: -900,
		y: 0,
		width: 99,
		height: 99,
	});
	mine.save();
	await change({}, 'src/stock');
	expect(vault.read('Wiki/shop/modules/stock/stock.ts.md')).toContain('Its source is gone');
});

test('a map that has lost its record moves nothing, and still gains new modules', async () => {
	const { vault, change } = await shop();
	const mine = canvasOf(vault);
	delete mine.data['codebase-wiki'];
	mine.save();
	await change(STOCK);
	const after = canvasOf(vault);
	expect(after.data.nodes).toEqual(expect.arrayContaining(mine.data.nodes));
	expect(after.cards).toContain('stock');
});

test.each([
	['own', '{"nodes":[{"id":"a","type":"text","text":"x","x":0,"y":0,"width":9,"height":9}]}', 'views: []\n'],
	['damaged', '{"nodes":[{"id":"cw-1"', 'views: [\n'],
])("the user's %s files are left alone, and not linked", async (_, canvas, base) => {
	const { vault, change } = await shop();
	vault.write(MAP, canvas);
	vault.write(BASE, base);
	await change(STOCK);
	expect([vault.read(MAP), vault.read(BASE)]).toEqual([canvas, base]);
	expect(vault.read(NOTES.overview)).not.toMatch(/map\.canvas|notes\.base/);
});

test('the base has its three views, keeps edits, and follows a wiki that is renamed', async () => {
	const { vault } = await shop();
	const { filters, views } = parse(vault.read(BASE));
	expect(filters.and).toContain('file.inFolder("Wiki/shop")');
	expect(views).toMatchObject([
		{ name: 'By module', groupBy: { property: 'formula.module' } },
		{ name: 'By status', groupBy: { property: 'note.status' } },
		{ name: 'Needs review', filters: { and: ['note.status == "needs-review"'] } },
	]);
	const own = '  # mine\n  - type: cards\n    name: Mine\n    filters: file.inFolder("Wiki/shopping")\n';
	vault.write(BASE, vault.read(BASE) + own);
	const edited = vault.read(BASE);
	await vault.refresh(NOTES.wiki);
	expect(vault.read(BASE)).toBe(edited);

	renameSync(vault.path('Wiki/shop'), vault.path('Wiki/store'));
	await vault.refresh('Wiki/store');
	expect(vault.read('Wiki/store/notes.base')).toBe(edited.replace(/Wiki\/shop\b/g, 'Wiki/store'));
	expect(canvasOf(vault, 'Wiki/store').cards).toHaveLength(3);
});

test('no two boxes overlap, whatever the graph', async () => {
	const { level } = fc.letrec((tie) => ({
		level: fc.record({
			insides: fc.array(
				fc.oneof(
					{ maxDepth: 1 },
					{ arbitrary: fc.constant(undefined), weight: 12 },
					{ arbitrary: tie('level'), weight: 1 },
				),
				{ minLength: 1, maxLength: 32, size: 'max' },
			),
			pairs: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 40, size: 'max' }),
		}),
	}));
	const levelOf = ({ insides, pairs }, path = '') => ({
		boxes: insides.map((inside, index) => {
			const key = `${path}/${index}`;
			return { key, id: key, label: key, inside: inside && levelOf(inside, key) };
		}),
		arrows: pairs
			.map((pair) => pair.map((end) => `${path}/${end % insides.length}`))
			.flatMap(([from, to]) => (from === to ? [] : { from, to, weight: 1 })),
	});
	const holds = fc.asyncProperty(level, async (shape) => {
		const { boxes } = await moduleMap(levelOf(shape), MEASURES, () => Promise.resolve());
		expect(boxes.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y))).toBe(true);
		expect(overlaps(boxes, ({ isGroup }) => isGroup)).toEqual([]);
	});
	await fc.assert(holds, { seed: 8, numRuns: 10 });
});

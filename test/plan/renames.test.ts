import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const MONEY = 'Wiki/shop/modules/cart/money.ts.md';
const MINE = '\n## Mine\n\nWe round like the Swiss.\n';
const faults = (vault: TestVault) => audit(vault.notes(), { diagrams: false });

function movePrice(source: string, to = 'src/cart/money.ts', text = SHOP['src/cart/price.ts']) {
	rmSync(`${source}/src/cart/price.ts`);
	const specifier = `../${to.slice('src/'.length, -'.ts'.length)}`;
	writeFiles(source, {
		[to]: text,
		'src/cart/cart.ts': SHOP['src/cart/cart.ts'].replace('./price', specifier),
	});
}

async function shop(options = {}) {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source, options);
	vault.write(NOTES.price, vault.read(NOTES.price) + MINE);
	return { vault, source };
}

test('a renamed file takes its note, its prose, its edits, its corrections and its incoming links along', async () => {
	const { model, requests } = await standIn();
	const { vault, source } = await shop({ model });
	await vault.refresh(NOTES.wiki, {
		model,
		operation: { type: 'correct', note: NOTES.price, text: 'It is cash rounding.' },
	});
	vault.write(
		'Diary/day.md',
		'See [[price.ts]], [[price.ts#Mine|this]], [it](../Wiki/shop/modules/cart/price.ts.md) and `[[price.ts]]`.',
	);
	vault.write('board.canvas', `{"nodes":[{"id":"a","type":"file","file":"${NOTES.price}"}]}`);
	vault.write(NOTES.checkout, `${vault.read(NOTES.checkout)}\nAs in [[price.ts|rounding]].\n`);
	movePrice(source);
	requests.length = 0;

	const { proposal } = (await vault.prepare([{ wiki: NOTES.wiki }], { model })).wikis[0];
	expect(proposal.changes).toEqual({
		added: [],
		changed: ['src/cart/cart.ts'],
		removed: [],
		renamed: [{ from: 'src/cart/price.ts', to: 'src/cart/money.ts' }],
	});
	const report = await vault.refresh(NOTES.wiki, { model });

	expect(report).toMatchObject({ outcome: 'done', awaitingProse: 0, notes: { removed: 0 } });
	expect(report.rewritten).toContainEqual({
		note: MONEY,
		why: 'it follows its source from modules/cart/price.ts.md',
	});
	expect(requests.flatMap(({ pages }) => pages)).not.toContain('src/cart/money.ts');
	expect(vault.has(NOTES.price)).toBe(false);
	expect(vault.read(MONEY)).toMatch(/status: complete[^]*like the Swiss/);
	expect(vault.read(NOTES.settings)).toContain('src/cart/money.ts: It is cash rounding.');
	const target = MONEY.slice(0, -3);
	expect(vault.read('Diary/day.md')).toBe(
		`See [[${target}]], [[${target}#Mine|this]], [it](../${MONEY}) and \`[[price.ts]]\`.`,
	);
	expect(report.rewritten).toContainEqual({
		note: 'Diary/day.md',
		why: 'a link in it follows a note that moved',
	});
	expect(vault.read('board.canvas')).toContain(MONEY);
	expect(vault.read(NOTES.checkout)).toContain(`[[${target}|rounding]]`);
	expect(await faults(vault)).toEqual([]);
	const before = vault.stamps();
	await vault.refresh(NOTES.wiki, { model });
	expect(vault.stamps()).toEqual(before);
});

test('a file that moved and changed at once is known by what it defines', async () => {
	const { vault, source } = await shop();
	movePrice(source, 'src/billing/cash.ts', SHOP['src/cart/price.ts'].replace('/ 5', '/ 10'));
	await vault.refresh(NOTES.wiki);
	expect(vault.read('Wiki/shop/modules/billing/cash.ts.md')).toContain(MINE);
	expect(await faults(vault)).toEqual([]);
});

test('an unrelated new file does not inherit a note', async () => {
	const { vault, source } = await shop();
	movePrice(source, 'src/cart/money.ts', 'export function exchange() {}\n');
	const report = await vault.refresh(NOTES.wiki);
	expect(vault.read(MONEY)).not.toContain(MINE);
	expect(vault.read(NOTES.price)).toMatch(/status: needs-review[^]*Its source is gone[^]*like the Swiss/);
	expect(report.rewritten).toContainEqual({
		note: NOTES.price,
		why: 'its source is gone, so it is kept and flagged',
	});
});

test.each(['module', 'symbol'])(
	'a renamed folder takes all its notes along, at %s granularity',
	async (granularity) => {
		const [vault, source] = [new TestVault(), makeFolder(SHOP)];
		await vault.generate(source, { choices: { granularity } });
		vault.write(NOTES.cartModule, vault.read(NOTES.cartModule) + MINE);
		renameSync(`${source}/src/cart`, `${source}/src/basket`);
		expect((await vault.refresh(NOTES.wiki)).notes).toMatchObject({ removed: 0, created: 0 });
		expect(vault.read('Wiki/shop/modules/basket/basket.md')).toContain(MINE);
		expect(vault.has('Wiki/shop/modules/cart')).toBe(false);
		expect(await faults(vault)).toEqual([]);
	},
);

test('the name and the folder that the user chose outlast a rename in the source', async () => {
	const { vault, source } = await shop();
	renameSync(vault.path('Wiki/shop/modules/cart'), vault.path('Wiki/shop/Trolley'));
	renameSync(vault.path(NOTES.gateway), vault.path('Wiki/shop/modules/billing/Payments.md'));
	await vault.refresh(NOTES.wiki);
	movePrice(source);
	renameSync(`${source}/src/billing/gateway.ts`, `${source}/src/cart/gateway.ts`);
	await vault.refresh(NOTES.wiki);
	expect(vault.read('Wiki/shop/Trolley/money.ts.md')).toContain(MINE);
	expect(vault.read('Wiki/shop/Trolley/Payments.md')).toContain('src/cart/gateway.ts');
	expect(await faults(vault)).toEqual([]);
});

test('a note that a locked note links to waits to move until the lock is gone', async () => {
	const { vault, source } = await shop();
	vault.edit(NOTES.cart, 'type: file', 'locked: true\ntype: file');
	const locked = vault.read(NOTES.cart);
	movePrice(source);
	await vault.refresh(NOTES.wiki);
	expect(vault.read(NOTES.cart)).toBe(locked);
	expect(vault.read(NOTES.price)).toContain('src/cart/money.ts');
	expect(await faults(vault)).toEqual([]);

	vault.edit(NOTES.cart, 'locked: true\n', '');
	await vault.refresh(NOTES.wiki);
	expect(vault.read(MONEY)).toContain(MINE);
	expect(await faults(vault)).toEqual([]);
});

test('a folder that moves takes its modules, topics and prose along, for no request', async () => {
	const { model, requests } = await standIn();
	const inFolder = (folder: string) => ({
		'setup.py': 'from setuptools import setup\n\nsetup(name="till", packages=["till"])\n',
		'tests/test_sale.py': 'from till.sale import sell\n\ndef test_sell():\n\tassert sell(1)\n',
		[`${folder}/__init__.py`]: 'from .sale import sell\n',
		[`${folder}/sale.py`]: 'from .price import total\n\ndef sell(cents):\n\treturn total(cents)\n',
		[`${folder}/price.py`]: 'from .tax import tax\n\ndef total(cents):\n\treturn cents + tax(cents)\n',
		[`${folder}/tax.py`]: 'def tax(cents):\n\treturn cents // 5\n',
	});
	const [vault, source] = [new TestVault(), makeFolder(inFolder('till'), 'till')];
	await vault.generate(source, { model });
	const topics = () => Object.keys(vault.notes()).filter((path) => path.includes('/topics/'));
	const before = topics();
	vault.edit(before[0], '## How it works\n\n', '$&Mine. ');
	const text = vault.read(before[0]);

	rmSync(`${source}/till`, { recursive: true });
	writeFiles(source, inFolder('src/till'));
	requests.length = 0;
	const report = await vault.refresh('Wiki/till', { model });
	expect(requests.flatMap(({ pages }) => pages)).toEqual([]);
	// The edited section quotes code under its old path.
	expect(report).toMatchObject({ needsReview: [before[0]], awaitingProse: 0, notes: { removed: 0 } });
	expect(topics()).toEqual(before);
	expect(vault.read(before[0]).match(/^## .*|Mine\./gm)).toEqual(text.match(/^## .*|Mine\./gm));
	expect(Object.keys(vault.notes()).filter((path) => / 2\b/.test(path))).toEqual([]);
	expect(await faults(vault)).toEqual([]);
	expect((await vault.prepare([{ wiki: 'Wiki/till' }], { model })).estimate.requests).toBe(0);
});

test("a package that is respelled is the same package, by its ecosystem's rule", async () => {
	const { model, requests } = await standIn();
	const source = makeFolder({
		'requirements.txt': 'Werkzeug>=2\n',
		'app.py': 'from werkzeug.utils import redirect\n\ndef go():\n\treturn redirect("/")\n',
	});
	const vault = new TestVault();
	await vault.generate(source, { model });
	const note = 'Wiki/shop/packages/Werkzeug.md';
	vault.write(note, vault.read(note) + MINE);
	writeFiles(source, { 'requirements.txt': 'werkzeug>=2\n' });
	requests.length = 0;
	await vault.refresh(NOTES.wiki, { model });
	expect(Object.keys(vault.notes()).filter((path) => path.includes('/packages/'))).toEqual([note]);
	expect(vault.read(note)).toMatch(/status: complete[^]*"id":"package:werkzeug"[^]*Swiss/);
	expect(requests.flatMap(({ pages }) => pages)).toEqual([]);
});

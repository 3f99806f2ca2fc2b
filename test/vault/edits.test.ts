import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sectionsToReview, resolveSection } from '../../src/run/review';
import { Run } from '../../src/run/run';
import { undoLastRun } from '../../src/run/undo';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const PRICE = 'src/cart/price.ts';
const OTHER_BODY = { [PRICE]: SHOP[PRICE].replace('/ 5', '/ 10') };
const MORE_CODE = { [PRICE]: `${SHOP[PRICE]}\nexport function halve() {}\n` };

async function shop(options = {}) {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source, options);
	return { vault, source, toReview: () => sectionsToReview(vault.workspace, NOTES.wiki) };
}

test('an edited section whose code changed is kept, marked and offered beside its new version', async () => {
	const { model } = await standIn();
	const { vault, source, toReview } = await shop({ model });
	vault.edit(NOTES.price, '## How it works\n\n', '$&Mine. ');
	vault.edit(NOTES.price, '## Gotchas\n\n', '$&Mine too.\n\n');
	vault.edit(NOTES.gateway, '## How it works\n\n', '$&Untouched code. ');
	writeFiles(source, OTHER_BODY);
	const report = await vault.refresh(NOTES.wiki, { model });
	expect(report).toMatchObject({ needsReview: [NOTES.price], toCompare: [NOTES.price] });
	const stamps = vault.stamps();
	await vault.refresh(NOTES.wiki, { model });
	expect(vault.stamps()).toEqual(stamps);

	const [how, gotchas, ...others] = await toReview();
	expect(others).toEqual([]);
	expect(how).toMatchObject({
		yours: expect.stringContaining('Mine. '),
		offered: expect.stringContaining('cents / 10'),
	});
	await resolveSection(vault.workspace, NOTES.wiki, gotchas, 'yours');
	expect(vault.read(NOTES.price)).toContain('status: needs-review');
	await resolveSection(vault.workspace, NOTES.wiki, how, 'new');
	const settled = vault.read(NOTES.price);
	expect(settled).toMatch(/status: complete[^]*cents \/ 10[^]*Mine too/);
	expect(settled).not.toContain('Mine. ');
	await expect(resolveSection(vault.workspace, NOTES.wiki, how, 'new')).rejects.toThrow(
		/has changed since it was shown/,
	);
	expect((await vault.refresh(NOTES.wiki, { model })).needsReview).toEqual([]);
	expect(vault.read(NOTES.price)).toBe(settled);

	await undoLastRun(vault.workspace, NOTES.wiki, {});
	expect(vault.read(NOTES.price)).toContain('Mine. ');
});

test('setting the status back settles what was offered, and not what has changed since', async () => {
	const { vault, source, toReview } = await shop();
	const lookOver = () => vault.edit(NOTES.price, 'status: needs-review', 'status: facts');
	vault.edit(NOTES.price, '## Definitions\n\n', '$&Mine.\n\n');
	writeFiles(source, OTHER_BODY);
	expect((await vault.refresh(NOTES.wiki)).needsReview).toEqual([]);
	writeFiles(source, MORE_CODE);
	await vault.refresh(NOTES.wiki);
	expect(await toReview()).toMatchObject([
		{ heading: 'Definitions', offered: expect.stringContaining('halve') },
	]);

	lookOver();
	writeFiles(source, { [PRICE]: MORE_CODE[PRICE].replace('halve', 'double') });
	await vault.refresh(NOTES.wiki);
	expect(await toReview()).toMatchObject([{ offered: expect.stringContaining('double') }]);
	lookOver();
	expect((await vault.refresh(NOTES.wiki)).needsReview).toEqual([]);
	expect(vault.read(NOTES.price)).toContain('Mine.');
});

test('a deleted section stays deleted, a property stays, and a locked note keeps its bytes', async () => {
	const { vault, source } = await shop();
	vault.edit(NOTES.price, /## Imports and importers[^]*?(?=<!--)/, '');
	vault.edit(NOTES.price, 'type: file', '# why\nowner: me\n$&');
	vault.edit(NOTES.cartModule, 'type: module', 'locked: true\n$&');
	const locked = vault.read(NOTES.cartModule);
	writeFiles(source, {
		...MORE_CODE,
		'src/billing/tax.ts': "import '../cart/price';\nexport const rate = 5;\n",
	});
	await vault.refresh(NOTES.wiki);
	expect(vault.read(NOTES.price)).toMatch(/# why\nowner: me[^]*halve/);
	expect(vault.read(NOTES.price)).not.toContain('## Imports');
	expect(vault.read(NOTES.cartModule)).toBe(locked);
});

test("a note of the user's at a path that we want is left alone, whatever its case", async () => {
	const { vault, source } = await shop();
	vault.write('Wiki/shop/modules/cart/TAX.ts.md', 'Mine.');
	writeFiles(source, { 'src/cart/tax.ts': 'export const rate = 5;\n' });
	await vault.refresh(NOTES.wiki);
	expect(vault.read('Wiki/shop/modules/cart/TAX.ts.md')).toBe('Mine.');
	expect(vault.read(NOTES.cartModule)).toContain('cart/tax.ts 2');
});

test('an edit, a lock and a rename made while the model is writing survive', async () => {
	const moved = 'Wiki/shop/Paying.md';
	const { vault } = await shop();
	let locked;
	const meddle = () => {
		vault.edit(NOTES.price, /(?<=› price\.ts.*\n\n)/, 'Mine. ');
		vault.edit(NOTES.cart, 'type: file', 'locked: true\n$&');
		locked = vault.read(NOTES.cart);
		vault.write(NOTES.checkout, `${vault.read(NOTES.checkout)}\nMine too.\n`);
		renameSync(vault.path(NOTES.checkout), vault.path(moved));
	};
	const { model } = await standIn({ fail: ({ number }) => void (number === 1 && meddle()) });
	await vault.refresh(NOTES.wiki, { model });
	expect(vault.read(NOTES.price)).toMatch(/Mine\. [^]*## How it works/);
	expect(vault.read(moved)).toMatch(/## How it works[^]*Mine too/);
	expect(vault.has(NOTES.checkout)).toBe(false);
	expect(vault.read(NOTES.cart)).toBe(locked);
	const faults = await audit(vault.notes(), { diagrams: false });
	expect(faults.filter((fault) => !fault.startsWith(NOTES.cart))).toEqual([]);
});

test('a setting that is edited, and a note that is moved, between the plan and the start survive', async () => {
	const { vault } = await shop();
	const prepared = await vault.prepare([{ wiki: NOTES.wiki }], { choices: { language: 'Dutch' } });
	vault.edit(NOTES.settings, 'instructions: ""', 'instructions: Be brief');
	renameSync(vault.path(NOTES.price), vault.path('Wiki/shop/Rounding.md'));
	await new Run(prepared).start();
	expect(vault.has(NOTES.price)).toBe(false);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	expect(vault.read(NOTES.settings)).toMatch(/language: Dutch[^]*instructions: Be brief/);
});

import { renameSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Failure } from '../../src/base/failure';
import { treeOf } from '../../src/codebase/modules/module-tree';
import { branchesOf, filledIn, outlineOf } from '../../src/codebase/modules/outline';
import { edited, patternsFor } from '../../src/plan/edit-grouping';
import { patternsOf } from '../../src/source/ignore-rules';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { TestVault } from '../harness/vault';
import { guided } from '../api/guided-run';

const editing =
	(...edits) =>
	async (editor) => {
		for (const edit of edits) await editor.apply(edit);
	};
const moduleNotes = (vault: TestVault) =>
	Object.keys(vault.notes()).flatMap((path) => /^Wiki\/shop\/modules\/(.*)\.md$/.exec(path)?.[1] ?? []);

test('the notes follow the tree, and new files join it', async () => {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	const edits = editing(
		{ type: 'rename', module: 'src/billing', name: 'Paying' },
		{ type: 'split', module: 'src/billing', name: 'Bank', files: ['src/billing/gateway.ts'] },
		{ type: 'nest', module: '(Bank)', under: 'src/billing' },
		{ type: 'move', files: ['src/cart/price.ts'], to: '(Bank)' },
		{ type: 'merge', module: 'src/(server)', into: 'src/cart' },
		{ type: 'reorder', module: 'src/cart', by: -1 },
		{ type: 'leave out', files: ['src/billing/order.ts'] },
	);
	await guided(vault, source, ['yes', 'edit', edits, '*']);
	expect(moduleNotes(vault)).toEqual([
		'Paying/Bank/Bank',
		'Paying/Bank/gateway.ts',
		'Paying/Bank/price.ts',
		'Paying/Paying',
		'Paying/checkout.ts',
		'cart/cart',
		'cart/cart.ts',
		'cart/server.ts',
	]);
	expect(vault.read(NOTES.overview)).toMatch(/## Parts\n(?=[^#]*\|cart\]\])(?=[^#]*\|Paying\]\])/);
	expect(vault.read('Wiki/shop/system/verification.md')).toMatch(/excluded.*src\/billing\/order\.ts/);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);

	writeFiles(source, {
		'src/billing/tax.ts': 'export const tax = 1;\n',
		'src/billing/cards/visa.ts': 'export const visa = 1;\n',
	});
	await vault.refresh(NOTES.wiki);
	expect(moduleNotes(vault)).toEqual(expect.arrayContaining(['Paying/tax.ts', 'Paying/cards/visa.ts']));

	renameSync(`${source}/src/billing`, `${source}/src/money`);
	await vault.refresh(NOTES.wiki);
	expect(moduleNotes(vault)).toEqual(
		expect.arrayContaining(['Paying/checkout.ts', 'Paying/Bank/gateway.ts']),
	);
	expect(vault.read(NOTES.settings)).toContain('- src/money/checkout.ts\n');
});

test('a grouping that was edited by hand is read, and the words around it outlast the next edit', async () => {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	const rename = (name: string) => editing({ type: 'rename', module: 'src/billing', name });
	await guided(vault, source, ['yes', 'edit', rename('Paying')]);
	vault.edit(NOTES.settings, 'name: cart', 'name: Basket');
	vault.edit(NOTES.settings, '```yaml', 'As agreed on Monday.\n\n```yaml');
	const { decisions } = await guided(vault, source, ['edit', rename('Till'), 'subsystems', 'folders']);
	expect(decisions.map(({ tree }) => tree.map((line) => line.split(' ')[0]).join())).toEqual([
		'Paying,Basket,server',
		'Till,Basket,server',
		'billing,cart,server',
		'src,billing,cart',
	]);
	expect(vault.read(NOTES.settings)).toContain('As agreed on Monday.');
	vault.edit(NOTES.settings, '```yaml\n[]', '```yaml\n- holds: [src/]');
	await expect(vault.refresh(NOTES.wiki)).rejects.toThrow('each with a name');
});

test('after any edits each file is in one module, and what is saved gives the same tree', async () => {
	const odd = { 'src/cart/deep/[id].ts': 'export const id = 1;\n', 'top.ts': 'export const top = 1;\n' };
	const { wikis } = await new TestVault().prepare([{ source: makeFolder({ ...SHOP, ...odd }) }]);
	const { codebase, modules } = wikis[0].project.wiki;
	const paths = codebase.files.map(({ path }) => path);
	const step = fc.record({
		type: fc.constantFrom('rename', 'merge', 'split', 'nest', 'move', 'reorder', 'leave out'),
		one: fc.nat(),
		other: fc.nat(),
		name: fc.constantFrom('A', 'a', 'B', 'cart', ' ', '(A)'),
		files: fc.subarray(paths, { maxLength: 3 }),
		by: fc.constantFrom(-1, 1),
	});
	const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
		let now = { tree: treeOf(modules.top), leftOut: [] };
		for (const { one, other, ...edit } of steps) {
			const ids = branchesOf(now.tree).map(({ id }) => id);
			const [module, to] = [ids[one % ids.length], ids[other % ids.length]];
			try {
				now = edited(now, { ...edit, module, to, into: to, under: other % 3 ? to : undefined }, codebase);
			} catch (error) {
				if (!(error instanceof Failure)) throw error;
			}
		}
		const sorted = (tree) =>
			tree.map((own) => ({ ...own, holds: own.holds.toSorted(), modules: sorted(own.modules) }));
		expect(
			branchesOf(now.tree)
				.flatMap(({ holds }) => holds)
				.sort(),
		).toEqual(paths.toSorted());
		expect(sorted(filledIn(outlineOf(now.tree), paths))).toEqual(sorted(now.tree));
		const excluded = patternsOf(patternsFor(now.leftOut, codebase));
		expect(paths.filter((path) => excluded.ignores(path)).sort()).toEqual(now.leftOut.toSorted());
	});
	fc.assert(property, { seed: 5, numRuns: 300 });
});

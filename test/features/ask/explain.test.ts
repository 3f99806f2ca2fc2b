import { expect, test } from 'vitest';
import { explainTargets } from '../../../src/features/ask/explain-targets';
import { listWikis } from '../../../src/run/status';
import { audit } from '../../harness/audit';
import { NOTES, SHOP } from '../../harness/shop';
import { makeFolder } from '../../harness/sources';
import { standIn, TestVault } from '../../harness/vault';
import { during, operation, expectToLast, pagesOf } from '../../harness/requests';

const TOTAL = 'Wiki/shop/modules/cart/cart.ts symbols/Cart.total';

test('a symbol in a wiki of modules gets its note and its file’s, each linked from above, and they last', async () => {
	const server = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model: server.model, choices: { granularity: 'module' } });
	const requests = await during(server, () =>
		operation(vault, { type: 'explain', target: 'src/cart/cart.ts#Cart.total' }, server.model),
	);

	expect(pagesOf(requests)).toEqual(['src/cart/cart.ts', 'src/cart/cart.ts#Cart.total']);
	expect(vault.read(NOTES.cartModule)).toContain('[[Wiki/shop/modules/cart/cart.ts|cart.ts]]');
	expect(vault.read(NOTES.cart)).toContain(`[[${TOTAL}|`);
	expect(vault.read(`${TOTAL}.md`)).toMatch(
		/\|shop\]\] › .*\|Cart at work\]\] › .*\|cart\.ts\]\] › Cart\.total · /,
	);
	expect(vault.has(NOTES.price)).toBe(false);
	expect(await audit(vault.notes())).toEqual([]);
	await expectToLast(vault, server);
});

test('the offers start from the open note, and "Explain all" writes each child', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP));
	const [{ project }] = (await vault.prepare([{ wiki: NOTES.wiki }])).wikis;
	const labels = (note: string) => explainTargets(project, note).map(({ label }) => label);
	expect(labels(NOTES.price).slice(0, 3)).toEqual([
		'Explain all: 2 symbols',
		'round · function in src/cart/price.ts',
		'format · function in src/cart/price.ts',
	]);
	expect(labels(NOTES.cartModule).slice(0, 2)).toEqual(['Explain all: 2 files', 'src/cart/cart.ts · file']);
	expect(labels(NOTES.price)).toContain('charge · function in src/billing/gateway.ts');

	const [{ target, all }] = explainTargets(project, NOTES.price);
	await operation(vault, { type: 'explain', target, all });
	expect(Object.keys(vault.notes()).filter((path) => path.includes(' symbols/'))).toEqual([
		'Wiki/shop/modules/cart/price.ts symbols/format.md',
		'Wiki/shop/modules/cart/price.ts symbols/round.md',
	]);
	vault.edit(NOTES.settings, '  - src/cart/price.ts#format\n', '');
	await vault.refresh(NOTES.wiki);
	expect(vault.has('Wiki/shop/modules/cart/price.ts symbols/format.md')).toBe(false);
});

test('an errand does not finish an unfinished wiki', async () => {
	const server = await standIn({ edit: (page) => (page.id === 'page:glossary' ? null : page) });
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model: server.model });
	await operation(vault, { type: 'explain', target: 'round' }, server.model);
	expect(server.requests.at(-1).pages).toEqual(['src/cart/price.ts#round']);
	expect((await listWikis(vault.workspace))[0].state).toBe('unfinished');
});

test('a target is found by its name alone, or with a # in it, and a wrong one is refused', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder({ ...SHOP, 'src/C#/box.ts': 'export class Box {\n\t#open() {}\n}\n' }));
	await operation(vault, { type: 'explain', target: 'Cart.total' });
	await operation(vault, { type: 'explain', target: 'src/C#/box.ts#Box.#open' });
	await vault.refresh(NOTES.wiki);
	expect(Object.keys(vault.notes()).filter((path) => path.includes(' symbols/'))).toHaveLength(2);

	const notes = vault.notes();
	const explain = (target: string) => operation(vault, { type: 'explain', target });
	await expect(explain('src/cart/cart.ts#Cart.remove')).rejects.toThrow(
		'does not name exactly one file, symbol or module',
	);
	await expect(explain('')).rejects.toThrow('does not name exactly one file, symbol or module');
	await expect(explain('test/cart.test.ts')).rejects.toThrow('is a test');
	expect(vault.notes()).toEqual(notes);
});

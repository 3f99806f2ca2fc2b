import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shopWiki } from '../features/check/checked';
import { during, pagesOf } from '../harness/requests';
import { NOTES, SHOP } from '../harness/shop';
import { writeFiles } from '../harness/sources';
import type { TestVault } from '../harness/vault';

const DEARER = { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('whole * 5', 'whole * 10') };
const STOCK = { 'src/cart/stock.ts': 'export function count() {}\n' };

/** As if a version that derived other facts from the same code had written it. */
function age(vault: TestVault) {
	rmSync(vault.path(`${NOTES.wiki}/.state`), { recursive: true });
	for (const [path, text] of Object.entries(vault.notes())) {
		const older = text
			.replace(/"facts":\d+,/g, '')
			.replace(/(\["(?:page|module|topic|package):[^"]+",\{"inputs":\{"subject":")\w/g, '$1x');
		if (older !== text) vault.write(path, older);
	}
}

async function agedShop(before?: (made) => Promise<unknown>) {
	const made = await shopWiki({ prose: true });
	await before?.(made);
	age(made.vault);
	const { vault, server, model } = made;
	return {
		...made,
		bought: async () => pagesOf(await during(server, () => vault.refresh(NOTES.wiki, { model }))),
	};
}

test('other facts, and a file that is read for the first time, make no prose stale', async () => {
	const { vault, shop, bought } = await agedShop();
	writeFiles(shop, STOCK);
	const { needsReview, rewritten } = await vault.refresh(NOTES.wiki);
	expect(needsReview).toEqual([]);
	expect(rewritten.filter(({ why }) => why.includes('what it covers'))).toEqual([]);
	expect((await bought()).filter((id) => !id.startsWith('topic:'))).toEqual(['src/cart/stock.ts']);
	expect(await bought()).toEqual([]);
	writeFiles(shop, { 'src/cart/size.ts': 'export function size() {}\n' });
	expect(await bought()).toContain('module:src/cart');
});

test('code that changed along with the upgrade still does, and only where it is covered', async () => {
	const { shop, bought } = await agedShop();
	writeFiles(shop, DEARER);
	const pages = await bought();
	expect(pages).toEqual(expect.arrayContaining(['src/cart/price.ts', 'module:src/cart']));
	expect(pages).not.toContain('module:src/billing');
});

test('prose that was stale before the upgrade stays so', async () => {
	const { bought } = await agedShop(
		({ vault, shop }) => (writeFiles(shop, STOCK), vault.refresh(NOTES.wiki)),
	);
	expect(await bought()).toContain('module:src/cart');
});

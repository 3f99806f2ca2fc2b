import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createEngine } from '../../src/api/engine';
import { wikiOpener } from '../../src/mcp/open-wikis.mts';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';

test('a wiki stays open while it is used, and is given up once it is idle', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP, 'shop'));
	const engine = createEngine(vault.workspace);
	const [patient, hasty] = [wikiOpener(engine), wikiOpener(engine, 1)];
	const [kept, given] = [await patient(), await hasty()];
	await setTimeout(20);
	expect(await patient('shop')).toBe(kept);
	const again = await hasty('shop');
	expect(again).not.toBe(given);
	expect((await again.search('cart'))[0].path).toBe('src/cart/cart.ts');
});

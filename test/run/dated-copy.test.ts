import { expect, test } from 'vitest';
import { readSettings } from '../../src/vault/wiki-settings';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

test('a dated copy keeps every choice of the wiki, under those that are given, and sends no excluded code', async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	const source = makeFolder(SHOP);
	const choices = {
		exclude: ['src/billing/gateway.ts'],
		lookUps: false,
		language: 'Deutsch',
		granularity: 'module',
		levels: { TypeScript: 'beginner' },
		outline: [{ id: 'basket', name: 'Basket', holds: ['src/cart/'], modules: [] }],
	};
	await vault.generate(source, { choices, defaultLevels: { '*': 'advanced' } });
	const before = vault.read(`${NOTES.wiki}/_settings.md`);
	const original = await readSettings(vault.workspace.vault, NOTES.wiki);
	const target = { source, copy: true };
	expect((await vault.prepare([target])).wikis[0].proposal).toMatchObject({ isNew: true, changes: null });

	const { wikis, failedSources } = await vault.run([target, target], {
		model,
		choices: { levels: { Node: 'advanced' } },
	});
	expect(wikis).toMatchObject([{ wiki: 'Wiki/shop-2027-01-05', outcome: 'done' }]);
	expect(failedSources).toMatchObject([{ reason: expect.stringContaining('named twice') }]);
	expect(await readSettings(vault.workspace.vault, wikis[0].wiki)).toEqual({
		...original,
		choices: { ...original.choices, levels: { TypeScript: 'beginner', Node: 'advanced' } },
	});
	expect(JSON.stringify(requests.map(({ body }) => body))).not.toContain('Nothing to charge');
	expect(vault.read(`${NOTES.wiki}/_settings.md`)).toBe(before);
});

import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { openApp, PATIENT } from './app';
import { PLUGIN_FOLDER } from './obsidian.mjs';

test('what wikis share follows a folder that is renamed, deleted or moved in the app', async () => {
	const vault = new TestVault();
	const { model } = await standIn();
	await vault.run([{ source: makeFolder(SHOP) }, { source: makeFolder(SHOP, 'stall') }], { model });
	const app = await openApp({ vault });
	const naming = (project: string) =>
		Object.entries(vault.notes())
			.filter(([path, text]) => /^Wiki\/_/.test(path) && new RegExp(`(?<![_\\w])${project}\\b`).test(text))
			.map(([path]) => path);
	const shared = naming('stall');
	expect(shared).toEqual(expect.arrayContaining(['Wiki/_index.md', 'Wiki/_concepts/_registry.yaml']));
	expect(shared.some((path) => vault.read(path).includes('## Seen In'))).toBe(true);

	await app.rename('Wiki/stall', 'Wiki/kiosk');
	await expect.poll(() => [naming('stall'), naming('kiosk')], PATIENT).toEqual([[], shared]);

	await app.trash('Wiki/kiosk');
	await expect.poll(() => naming('kiosk'), PATIENT).toEqual([]);
	await expect.poll(() => audit(vault.notes(), { diagrams: false }), PATIENT).toEqual([]);

	await app.rename('Wiki', 'Code');
	await expect.poll(() => vault.read(`${PLUGIN_FOLDER}/data.json`), PATIENT).toContain('"folder": "Code"');
	await app.runCommand('Refresh notes');
	await app.titled('The wiki for shop is ready');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	expect(vault.has('Wiki')).toBe(false);
});

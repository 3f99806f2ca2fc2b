import { cpSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { disagreements } from '../../harness/library';
import { NOTES, SHOP } from '../../harness/shop';
import { makeFolder, writeFiles } from '../../harness/sources';
import { standIn, TestVault } from '../../harness/vault';
import { check, mend } from './checked';

const [INDEX, CONCEPT] = ['Wiki/_index.md', 'Wiki/_concepts/dependency-injection.md'];
const [REGISTRY, CONNECTIONS, STATE] = ['registry', 'connections', 'vault-state'].map(
	(name) => `Wiki/_concepts/_${name}.yaml`,
);

test('any disagreement between registry, concept pages, connections and index is found and repaired', async () => {
	const concepts = ['Dependency injection', 'Caching'].map((name) => ({
		name,
		category: 'pattern',
		aliases: [],
		use: 'So.',
	}));
	const { model } = await standIn({
		edit: (page) => void (page.id === 'page:concepts' && (page.concepts = concepts)),
	});
	const vault = new TestVault();
	const small = { 'a.py': 'def one():\n    pass\n' };
	await vault.run([{ source: makeFolder(small, 'shop') }, { source: makeFolder(small, 'blog') }], { model });
	const sound = makeFolder({});
	cpSync(vault.path('Wiki'), sound, { recursive: true });
	const add = (path: string, text: string) => vault.write(path, vault.read(path) + text);
	const remove = (path: string) => rmSync(vault.path(path), { recursive: true });

	const damages: [note: string, damage: () => void, kept?: string][] = [
		[REGISTRY, () => vault.edit(REGISTRY, '[blog, shop]', '[shop]')],
		[REGISTRY, () => vault.edit(REGISTRY, '[blog, shop]', '[blog, ghost, shop] # mine')],
		[REGISTRY, () => vault.edit(REGISTRY, 'category: pattern', 'category: practice')],
		[REGISTRY, () => add(REGISTRY, 'ghost:\n  category: pattern\n  projects: [shop]\n')],
		[REGISTRY, () => add(REGISTRY, 'my: [words\n'), '# my: [words'],
		[REGISTRY, () => remove(REGISTRY)],
		[CONNECTIONS, () => vault.edit(CONNECTIONS, /^shop:\n.*\n/m, '')],
		[CONNECTIONS, () => add(CONNECTIONS, 'one:\n  other: [caching]\n')],
		[STATE, () => vault.edit(STATE, 'concept-count: 2', 'concept-count: 7')],
		[CONCEPT, () => vault.edit(CONCEPT, /^- \[\[Wiki\/blog.*\n/m, '')],
		[
			CONCEPT,
			() => vault.edit(CONCEPT, '## Seen In\n\n', '$&- [[Wiki/gone/_gone_overview|gone]] — my words\n'),
			'my words',
		],
		[CONCEPT, () => remove(CONCEPT)],
		[INDEX, () => vault.edit(INDEX, /^\| \[\[Wiki\/blog.*\n/m, '| my words |\n'), 'my words'],
		[INDEX, () => vault.edit(INDEX, /\n## Concepts by[^]*(?=\n<!--)/, '')],
		[INDEX, () => remove(INDEX)],
		[INDEX, () => remove('Wiki/blog')],
		[NOTES.overview, () => vault.edit(NOTES.overview, /\n## Connections[^]*?(?=\n## |\n<!--)/, '')],
	];
	for (const [note, damage, kept = ''] of damages) {
		remove('Wiki');
		cpSync(sound, vault.path('Wiki'), { recursive: true });
		damage();
		expect((await mend(vault, { model })).join('\n'), String(damage)).toContain(` ${note}: `);
		expect(disagreements(vault.notes()), String(damage)).toEqual([]);
		expect(vault.read(note)).toContain(kept);
	}
}, 300_000);

test('by default it looks at the wikis whose notes or source changed since a check found nothing', async () => {
	const [vault, shop] = [new TestVault({ 'Diary.md': 'Mine.\n' }), makeFolder(SHOP)];
	await vault.run([{ source: shop }, { source: makeFolder({ 'a.py': 'def one():\n    pass\n' }, 'blog') }]);
	const checked = async (request = {}) => (await check(vault, request)).checked;
	const both = ['Wiki/blog', NOTES.wiki];
	expect(await checked()).toEqual(both);
	const { projects, 'last-global-audit': global } = parse(vault.read(STATE));
	expect([projects.shop['last-audit'], global]).toEqual(Array(2).fill(expect.stringMatching(/^2027-01-05T/)));

	const stamps = vault.stamps();
	expect(await check(vault)).toMatchObject({ checked: [], unchanged: both });
	expect(await checked({ all: true })).toEqual(both);
	expect(await checked({ targets: [{ wiki: NOTES.wiki }] })).toEqual([NOTES.wiki]);
	expect(vault.stamps()).toEqual(stamps);

	vault.write(NOTES.cart, `${vault.read(NOTES.cart)}\n[[Diary]]\n`);
	expect([await checked(), await checked()]).toEqual([[NOTES.wiki], []]);
	rmSync(vault.path('Diary.md'));
	expect([await checked(), await checked()]).toEqual([[NOTES.wiki], [NOTES.wiki]]);
	vault.write('Diary.md', 'Back.\n');
	writeFiles(shop, { 'src/cart/price.ts': `\n\n${SHOP['src/cart/price.ts']}` });
	expect(await checked()).toEqual([NOTES.wiki]);
});

test('without its source, the notes of a wiki are still checked', async () => {
	const [vault, shop] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(shop);
	rmSync(shop, { recursive: true });
	vault.write(NOTES.cart, `${vault.read(NOTES.cart)}\n[[Nowhere]]\n`);
	expect(await check(vault)).toMatchObject({
		failedSources: [{ source: NOTES.wiki, reason: expect.stringContaining('is no longer at') }],
		findings: [{ kind: 'own-link', repair: 'none' }],
	});
});

import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { updateLibrary } from '../../src/run/update-library';
import { undoLastRun } from '../../src/run/undo';
import { check, told } from '../features/check/checked';
import { audit } from '../harness/audit';
import { disagreements } from '../harness/library';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const use = (name: string, ...aliases: string[]) => ({
	name,
	category: 'pattern',
	aliases,
	use: `It shows ${name}.`,
});

/** A model that finds these concepts in each project. */
function finding(concepts: Record<string, object[]>) {
	return standIn({
		edit(page, request) {
			if (page.id === 'page:concepts')
				page.concepts = concepts[/# The project\n\n(\S+):/.exec(request.prefix)[1]];
			if (page.id === 'src/cart/cart.ts') page.summary = 'It gets its prices by dependency injection.';
		},
	});
}

const TWO = {
	shop: [use('Dependency Injection'), use('Caching')],
	blog: [use('DI', 'dependency-injection'), use('Pagination')],
};
const conceptsAsked = (requests) =>
	requests.flatMap(({ pages }) => pages).filter((id) => id.startsWith('concept:'));

test('several sources in one run share their concepts, and one that fails stops no other', async () => {
	const { model, requests } = await finding(TWO);
	const vault = new TestVault();
	const sources = [makeFolder(SHOP), `${makeFolder({})}/gone`, makeFolder(SHOP, 'blog')];
	const report = await vault.run(
		sources.map((source) => ({ source })),
		{ model },
	);

	expect(report.wikis.map(({ project, outcome }) => [project, outcome])).toEqual([
		['shop', 'done'],
		['blog', 'done'],
	]);
	expect(report.failedSources.map(({ source }) => source)).toEqual([sources[1]]);
	expect(report.usage.requests).toBe(requests.length);
	expect(conceptsAsked(requests)).toEqual([
		'concept:dependency-injection',
		'concept:caching',
		'concept:pagination',
	]);
	const kinds = requests.map(({ pages }) => pages[0].startsWith('concept:'));
	expect(kinds.indexOf(true)).toBe(kinds.lastIndexOf(false) + 1);

	expect(await audit(vault.notes())).toEqual([]);
	expect(disagreements(vault.notes())).toEqual([]);
	expect(parse(vault.read('Wiki/_concepts/_connections.yaml'))).toEqual({
		blog: { shop: ['dependency-injection'] },
		shop: { blog: ['dependency-injection'] },
	});
	const page = vault.read('Wiki/_concepts/dependency-injection.md');
	expect(page).toContain('  - DI\n');
	expect(page).toContain('- [[Wiki/blog/_blog_overview|blog]] — It shows DI.');
	expect(vault.read('Wiki/blog/modules/cart/cart.ts.md')).toContain(
		'[[Wiki/_concepts/dependency-injection|dependency injection]]',
	);

	const before = vault.stamps();
	await vault.run([{ wiki: 'Wiki/shop' }, { wiki: 'Wiki/blog' }], { model });
	expect(vault.stamps()).toEqual(before);
});

test('the library follows a wiki that is renamed, and one that is deleted', async () => {
	const { model, requests } = await finding(TWO);
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model });
	await vault.generate(makeFolder(SHOP, 'blog'), { model });
	const asked = requests.length;

	renameSync(vault.path('Wiki/blog'), vault.path('Wiki/journal'));
	await vault.refresh('Wiki/journal', { model });
	expect(requests).toHaveLength(asked);
	expect(parse(vault.read('Wiki/_concepts/_registry.yaml'))['dependency-injection'].projects).toEqual([
		'journal',
		'shop',
	]);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	expect(disagreements(vault.notes())).toEqual([]);

	rmSync(vault.path('Wiki/journal'), { recursive: true });
	await updateLibrary(vault.workspace);
	expect(JSON.stringify(vault.notes())).not.toContain('journal');
	expect(vault.read('Wiki/_concepts/pagination.md')).toContain('unused: true');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	expect(disagreements(vault.notes())).toEqual([]);
});

test('a name from the project is no concept, and a lost registry is rebuilt', async () => {
	const { model } = await finding({ shop: [use('placeOrder'), use('shop'), use('Caching')] });
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model });
	const registry = vault.read('Wiki/_concepts/_registry.yaml');
	expect(parse(registry)).toEqual({ caching: { category: 'pattern', projects: ['shop'] } });
	rmSync(vault.path('Wiki/_concepts/_registry.yaml'));
	await vault.refresh('Wiki/shop');
	expect(vault.read('Wiki/_concepts/_registry.yaml')).toBe(registry);
});

test('two sources with one name never share a folder, and a copy is dated', async () => {
	const vault = new TestVault();

	const [one, other] = [makeFolder(SHOP), makeFolder(SHOP, 'Shop')];
	const { wikis, failedSources } = await vault.run([{ source: one }, { source: other }, { source: one }]);
	expect(wikis.map(({ wiki }) => wiki)).toEqual(['Wiki/shop', 'Wiki/Shop-2']);
	expect(failedSources).toEqual([{ source: one, reason: 'shop is named twice, and is written once.' }]);
	expect((await vault.run([{ source: one, copy: true }])).wikis[0].wiki).toBe('Wiki/shop-2027-01-05');
	expect((await vault.generate(other)).wiki).toBe('Wiki/Shop-2');
	expect((await vault.generate(one)).wiki).toBe('Wiki/shop');
});

const EDUCATOR = {
	'_index.md':
		'# Educator briefs\n\n| Project | Source |\n|---|---|\n| [[_shop_overview\\|shop]] | local |\n\n## Concepts\n\n- [[caching]]\n',
	'_concepts/caching.md':
		'---\nconcept: Caching   # mine\ncategory: practice\n---\n# Caching\n\nKeep *answers*.\n\n## Seen In\n\n* [[_shop_overview|shop]] — for prices\n\n## My notes\n\nMore.\n',
	'_concepts/_connections.yaml': '# Nothing yet\n',
	'shop/_shop_overview.md':
		'---\nsource: shop\nsection: overview\n---\n# Shop\n\nIt uses [[caching]]. See [[architecture]].\n',
	'shop/architecture.md': '---\nsource: shop\nsection: architecture\n---\n# Architecture\n\nOld words.\n',
};

test.each([
	['1', '# Mine\ncaching: [shop]\n'],
	['2', '# Mine\ncaching:\n  category: practice\n  starred: true\n  projects: [shop]\n'],
])(
	"an educator vault with registry version %s is carried on at the vault's root",
	async (version, registry) => {
		const { model, requests } = await finding({ 'shop-2': [use('caching'), use('Pagination')] });
		const vault = new TestVault({ ...EDUCATOR, '_concepts/_registry.yaml': registry }, '');
		const report = await vault.generate(makeFolder(SHOP), { model });

		expect(report.wiki).toBe('shop-2');
		expect(conceptsAsked(requests)).toEqual(['concept:pagination']);
		for (const path of ['shop/_shop_overview.md', 'shop/architecture.md'])
			expect(vault.read(path)).toBe(EDUCATOR[path]);
		expect(vault.read('_index.md')).toContain(EDUCATOR['_index.md']);
		const added = '* [[shop-2/_shop-2_overview|shop-2]] — It shows caching.\n';
		expect(vault.read('_concepts/caching.md').replace(/\n<!--.*\n/, '')).toBe(
			EDUCATOR['_concepts/caching.md'].replace('prices\n', `prices\n${added}`),
		);
		expect(vault.read('_concepts/_registry.yaml')).toContain('# Mine');
		expect(parse(vault.read('_concepts/_registry.yaml')).caching).toEqual({
			category: 'practice',
			projects: ['shop', 'shop-2'],
			...(version === '2' && { starred: true }),
		});
		expect(parse(vault.read('_concepts/_connections.yaml'))).toEqual({
			shop: { 'shop-2': ['caching'] },
			'shop-2': { shop: ['caching'] },
		});
		expect(vault.read('shop-2/_shop-2_overview.md')).toMatch(
			/Shared with \[\[shop\/_shop_overview\|shop\]\][^]*for prices/,
		);
		expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	},
);

test('a brief of the educator tool is replaced on request, and an undo brings the vault back as it was', async () => {
	const { model } = await finding({ shop: [use('Pagination')] });
	const files = {
		...EDUCATOR,
		'_concepts/_registry.yaml': 'caching: [shop]\n',
		'shop/Mine.md': 'See [[architecture]].\n',
	};
	const [vault, shop] = [new TestVault(files, ''), makeFolder(SHOP)];
	expect((await vault.prepare([{ source: shop }])).wikis[0].proposal).toMatchObject({
		wiki: 'shop-2',
		brief: { folder: 'shop', notes: 2, isReplaced: false },
	});
	expect((await vault.run([{ source: shop, replace: true }], { model })).wikis[0].wiki).toBe('shop');

	expect(vault.read('.trash/architecture.md')).toBe(files['shop/architecture.md']);
	expect(vault.read('shop/architecture.md')).toContain('status: complete');
	expect(vault.read('shop/Mine.md')).toBe(files['shop/Mine.md']);
	expect(vault.read('shop/_shop_overview.md')).toContain('[[_concepts/caching|Caching]]: for prices');
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	expect(told((await check(vault)).findings)).toEqual([]);

	await undoLastRun(vault.workspace, 'shop');
	expect(vault.notes()).toEqual(files);
});

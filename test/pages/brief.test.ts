import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { diagramsIn } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { commit, makeFolder, makeRepository, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const ONE = { 'a.py': 'def one():\n    return 1\n' };
const VERIFICATION = 'Wiki/shop/system/verification.md';

const propertiesOf = (vault: TestVault, name: string) =>
	parse(vault.read(`Wiki/shop/${name}.md`).split('---\n')[1]);

test.each([
	['cautionary', 'strong strong strong weak weak weak', 'one to copy or to avoid'],
	['exemplary', 'strong strong strong strong mixed mixed', 'ones to learn from'],
	['solid', 'strong strong strong strong strong weak', 'ones to learn from'],
	['mixed', 'strong strong strong strong weak weak', 'one to copy or to avoid'],
])('the rating %s is computed from the grades, and sets the tone', async (rating, grades, tone) => {
	const sent: string[] = [];
	const { model } = await standIn({
		edit(page, request) {
			if (page.id === 'page:design-patterns') sent.push(JSON.stringify(request));
			if (page.id === 'page:quality')
				page.traits = page.traits.map(({ name }, index) => ({ name, value: grades.split(' ')[index] }));
		},
	});
	const vault = new TestVault();
	await vault.generate(makeFolder(ONE), { model });
	for (const name of ['_shop_overview', 'glossary'])
		expect(propertiesOf(vault, name)['quality-note']).toBe(rating);
	expect(vault.read(NOTES.overview).match(/^\| [\w ]+ \| (strong|mixed|weak) \| \S/gm)).toHaveLength(6);
	expect(sent[0]).toContain(tone);
});

test('a section is skipped with its reason, until the project has what it is about', async () => {
	const [vault, shop] = [new TestVault(), makeRepository(ONE)];
	const skippable = () =>
		['evolution', 'testing-strategy', 'dependencies'].map((name) => {
			const { depth, 'skip-reason': reason } = propertiesOf(vault, name);
			return reason ? `${depth}: ${reason}` : depth;
		});
	await vault.generate(shop);
	expect(skippable()).toEqual([
		'skip: the history has only 1 commit, in under six months',
		'skip: this copy of the source has no tests',
		'skip: the project has 0 run-time dependencies',
	]);
	commit(shop, SHOP, 'Grow', '--date=2024-09-01T12:00:00Z');
	await vault.refresh(NOTES.wiki);
	expect(skippable()).toEqual(['light', 'light', 'light']);
	expect(propertiesOf(vault, 'architecture').depth).toBe('standard');
});

test('an arrow that the graph does not bear out is drawn as inferred', async () => {
	const refs = [
		'src/billing/checkout.ts#placeOrder',
		'src/billing/gateway.ts#charge',
		'src/cart/price.ts#format',
	];
	const nodes = refs.map((ref, index) => ({ key: `k${index}`, label: ref.split('#')[1], ref }));
	const edges = ['k1', 'k2'].map((to) => ({ from: 'k0', to, label: 'calls', relation: '' }));
	const { model } = await standIn({
		edit(page) {
			if (page.id === 'page:flows') page.diagrams = [{ ...page.diagrams[0], type: 'sequence', nodes, edges }];
		},
	});
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model });
	const [{ source }] = diagramsIn({ 'flows.md': vault.read('Wiki/shop/system/flows.md') });
	expect(source).toMatch(/n1->>n2: calls\n\s*n1-->>n3: calls .*inferred/);
});

test('the counts of references and files are true, in the report and in the note, also after a refresh', async () => {
	const GOOD = 'It uses [[src/cart/cart.ts]].';
	let given = 0;
	// Nothing is named but in the summary of one file: two good references, one to correct and one to drop.
	const { model } = await standIn({
		edit(page, { reading }) {
			Object.assign(page, { summary: page.summary && 'Plain words.', diagrams: [] });
			for (const entry of [...page.parts, ...page.described]) entry.text = 'Plain words.';
			if (page.id !== 'src/cart/price.ts') return;
			if (!reading.isRepair) given++;
			page.summary = `${GOOD} ${GOOD} It is near [[gateway.ts]]. It uses [[src/ghost.ts]].`;
		},
	});
	const [vault, shop] = [new TestVault(), makeFolder({ ...SHOP, 'logo.png': '\0PNG' })];
	const { references, files } = await vault.generate(shop, { model });
	expect(references).toEqual({ checked: 4, corrected: 1, dropped: 1 });
	expect(vault.read(VERIFICATION)).toContain('| 4 | 1 | 1 |');
	expect(vault.read(VERIFICATION)).toContain('no such id: src/ghost.ts');
	expect(vault.read(VERIFICATION)).not.toMatch(/tokens/i);

	const skipped = files.skipped.map(({ path }) => path);
	const covered = Object.keys(SHOP).filter((path) => path.startsWith('src/'));
	expect([...covered, ...skipped].sort()).toEqual([...Object.keys(SHOP), 'logo.png'].sort());
	expect(files.covered).toBe(covered.length);
	expect(vault.read(VERIFICATION)).toContain(
		`covers ${covered.length} source files, and leaves out ${skipped.length} `,
	);

	writeFiles(shop, { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('whole * 5', 'whole * 10') });
	const refreshed = await vault.refresh(NOTES.wiki, { model });
	expect(given).toBe(2);
	expect(refreshed.references).toEqual({ checked: 8, corrected: 2, dropped: 2 });
	expect(vault.read(VERIFICATION)).toContain('| 8 | 2 | 2 |');
});

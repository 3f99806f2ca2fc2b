import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { repairRun } from '../../../src/run/repair/repair';
import { undoLastRun } from '../../../src/run/undo';
import { NOTES, SHOP } from '../../harness/shop';
import { makeFolder, writeFiles } from '../../harness/sources';
import { standIn, TestVault } from '../../harness/vault';
import { check, mend, repair, shopWiki, told } from './checked';

const RESOURCES = 'Wiki/shop/resources.md';
const TAX = { 'src/cart/tax.ts': 'export function tax(cents: number) {\n\treturn cents / 5;\n}\n' };
const DEARER = { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('whole * 5', 'whole * 10') };
const SECTION = /\n## [^]*?(?=\n## |\n<!-- codebase-wiki)/g;

const append = (vault: TestVault, path: string, text: string) =>
	vault.write(path, `${vault.read(path)}\n${text}\n`);

test.each(['wikilinks', 'relative'])('dead links, in a wiki with %s', async (links) => {
	const { vault } = await shopWiki({ links });
	expect((await check(vault)).findings).toEqual([]);
	const alive = '[[price.ts]], [[price.ts#Functions|it]], [it](./price.ts.md), `[[code]]`';
	append(vault, NOTES.cart, `## Mine\n\n${alive}, [[Nowhere]], [[a/b|words]], [old](../price.ts.md).`);
	vault.write('Wiki/shop/Diary.md', 'See [the plan](My%20plan.md).\n\n```\n[[code]]\n```\n');
	expect(await mend(vault)).toEqual([
		'own-link Wiki/shop/Diary.md: [the plan](My%20plan.md)',
		`own-link ${NOTES.cart}: [[Nowhere]]`,
		`own-link ${NOTES.cart}: [[a/b|words]]`,
		`own-link ${NOTES.cart}: [old](../price.ts.md)`,
	]);
	expect(vault.read(NOTES.cart)).toContain(`${alive}, Nowhere, words (a/b), [old](./price.ts.md).`);
	expect(vault.read('Wiki/shop/Diary.md')).toContain('See the plan (My%20plan.md).');
});

test('links lead where Obsidian would take them', async () => {
	const { vault } = await shopWiki();
	vault.write('Pictures/a b.png', '');
	const links =
		'[[PRICE.ts]] [[#Mine]] [[map.canvas]] ![[a b.png|40]] ![](<a b.png>) [[cart/price.ts#^x]] [x](mailto:a@b)';
	append(
		vault,
		NOTES.cart,
		`${links} \\[[escaped]] <!-- [[hidden]] -->\n\n| a |\n|---|\n| [[price.ts\\|it]] |`,
	);
	expect(told((await check(vault)).findings)).toEqual([]);
});

test('a deleted note is written again, and the links to it stay', async () => {
	const { vault, requests } = await shopWiki({ prose: true });
	append(vault, NOTES.cart, 'See [[price.ts]].');
	const [before, asked] = [vault.notes(), requests.length];
	rmSync(vault.path(NOTES.price));
	const found = await mend(vault);
	expect(found).toContain(`no-note ${NOTES.price}: src/cart/price.ts`);
	expect(found).toContain(`own-link ${NOTES.cart}: [[price.ts]]`);
	expect(found.filter((line) => !/^(dead-link|own-link|no-note)/.test(line))).toEqual([]);
	for (const path of [NOTES.cart, NOTES.price]) expect(vault.read(path)).toBe(before[path]);
	expect(requests).toHaveLength(asked);
});

test('orphans: a section that was deleted comes back, and one that was edited is kept beside ours', async () => {
	const vault = new TestVault();
	await vault.generate(
		makeFolder({ 'a/one.py': 'def one():\n    pass\n', 'a/two.py': 'def two():\n    pass\n' }, 'few'),
	);
	const before = vault.notes();
	const linking = Object.keys(before).filter(
		(path) => path.endsWith('.md') && /\[\[[^|]*two\.py/.test(before[path]),
	);
	const damages = [
		(text: string) =>
			text
				.replace(SECTION, (section) => (section.includes('two.py') ? '' : section))
				.replace(/^.*\[\[[^|]*two\.py.*\n/gm, ''),
		(text: string) => text.replace(/\[\[[^|]*two\.py\\?\|[^\]]*\]\]/g, 'my words'),
	];
	for (const damage of damages) {
		for (const path of linking) vault.write(path, damage(before[path]));
		expect(await mend(vault)).toContainEqual(expect.stringMatching(/^orphan .*two\.py\.md/));
	}
	expect(JSON.stringify(vault.notes())).toMatch(/\(your version\)[^#]*my words/);
});

test('notes whose source is gone, changed or renamed, and code with no note', async () => {
	const { vault, shop } = await shopWiki();
	append(vault, NOTES.gateway, 'My words.');
	writeFiles(shop, { ...TAX, ...DEARER });
	rmSync(`${shop}/src/billing/gateway.ts`);
	renameSync(`${shop}/src/billing/order.ts`, `${shop}/src/billing/purchase.ts`);
	const found = await mend(vault);
	expect(found).toEqual(
		expect.arrayContaining([
			`source-gone ${NOTES.gateway}: src/billing/gateway.ts is no longer part of the wiki.`,
			`source-changed ${NOTES.price}: Its code has changed.`,
			'source-changed Wiki/shop/modules/billing/order.ts.md: src/billing/order.ts is now src/billing/purchase.ts.',
			'no-note Wiki/shop/modules/cart/tax.ts.md: src/cart/tax.ts',
		]),
	);
	expect(vault.read(NOTES.gateway)).toContain('My words.');
});

test('a file that gets no note of its own is missed by its module', async () => {
	const [vault, shop] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(shop, { choices: { granularity: 'module' } });
	writeFiles(shop, TAX);
	expect(await mend(vault)).toContain(`no-note ${NOTES.cartModule}: src/cart/tax.ts`);
});

test('stale prose takes the model and an estimate, and stays a finding without them', async () => {
	const { vault, shop, model, requests } = await shopWiki({ prose: true });
	writeFiles(shop, { ...DEARER, ...TAX });
	const { findings } = await check(vault);
	expect(findings).toContainEqual(expect.objectContaining({ note: NOTES.price, repair: 'model' }));
	const asked = requests.length;
	const { targets, operation } = repairRun(findings, findings);
	const { estimate } = await vault.prepare(targets, { operation, model });
	await repair(vault, findings);
	expect(requests).toHaveLength(asked);
	expect((await check(vault)).findings.map(({ note }) => note)).toContain(NOTES.price);

	await repair(vault, findings, findings, { model });
	expect(told((await check(vault)).findings)).toEqual([]);
	expect(requests.length - asked).toBeGreaterThan(0);
	expect(requests.length - asked).toBeLessThanOrEqual(estimate.requests);
	expect(vault.read('Wiki/shop/modules/cart/tax.ts.md')).toContain('status: complete');
});

test('only what is picked is repaired, and a repair can be undone', async () => {
	const { vault, shop } = await shopWiki();
	append(vault, NOTES.cart, '[[Mended]] [[Planned]]');
	writeFiles(shop, { ...TAX, ...DEARER });
	const before = vault.notes();
	const { findings } = await check(vault);
	const picked = findings.filter(({ text }) => text === '[[Mended]]');
	await repair(vault, findings, picked);
	expect(vault.read(NOTES.cart)).toContain('\nMended [[Planned]]');
	expect(vault.read(NOTES.price)).toBe(before[NOTES.price]);
	expect(told((await check(vault)).findings)).toEqual(told(findings.filter((own) => !picked.includes(own))));
	await undoLastRun(vault.workspace, NOTES.wiki);
	expect(vault.notes()).toEqual(before);
});

test('notes at the wrong place go back with their links, while other names are fine', async () => {
	const { vault } = await shopWiki();
	const move = (from: string, to: string) => renameSync(vault.path(from), vault.path(to));
	move('Wiki/shop/modules/billing', 'Wiki/shop/modules/payments');
	move(NOTES.price, 'Wiki/shop/Prices.md');
	await vault.refresh(NOTES.wiki);
	append(vault, 'Wiki/shop/Prices.md', 'My words.');
	vault.write('Diary.md', '[[Wiki/shop/Prices]]\n');
	vault.edit(NOTES.cart, /^parent: .*/m, 'parent: "[[Diary]]"');
	const before = vault.notes();
	expect(await mend(vault)).toEqual([
		`misplaced ${NOTES.cart}: Its parent is ${NOTES.cartModule}, not [[Diary]].`,
		'misplaced Wiki/shop/Prices.md: It belongs in Wiki/shop/modules/cart.',
	]);
	expect(vault.read('Wiki/shop/modules/cart/Prices.md')).toContain('My words.');
	expect(vault.read('Diary.md')).toBe('[[Wiki/shop/modules/cart/Prices]]\n');
	expect(vault.read(NOTES.cart)).toMatch(/former-parent: "\[\[Diary\]\]"[^]*\nparent: .*cart\/cart\|/);
	await undoLastRun(vault.workspace, NOTES.wiki);
	const withoutState = (notes) => ({ ...notes, 'Wiki/_concepts/_vault-state.yaml': '' });
	expect(withoutState(vault.notes())).toEqual(withoutState(before));
});

test('a broken diagram is kept as text, and one of ours is drawn again', async () => {
	const { vault } = await shopWiki();
	const drawn = /```mermaid[^]*?```/.exec(vault.read(NOTES.overview))[0];
	vault.edit(NOTES.overview, /```mermaid\n.*\n/, '$&  my words (((\n');
	const long = `flowchart TD\n${'%% padding\n'.repeat(5000)}a --> b`;
	append(
		vault,
		NOTES.cart,
		`> [!note]\n> \`\`\`mermaid\n> pie oops\n> \`\`\`\n\n\`\`\`mermaid\n${long}\n\`\`\``,
	);
	append(vault, NOTES.price, '```mermaid\npie\n"a": 1\n```');
	expect(await mend(vault)).toEqual([
		expect.stringMatching(/^broken-diagram .*overview.md: Line \d+: Parse error/),
		expect.stringMatching(/^broken-diagram .*cart.ts.md: Line \d+: Parsing failed/),
		expect.stringMatching(/^broken-diagram .*cart.ts.md: Line \d+: It has over 50,000 characters/),
	]);
	expect(vault.read(NOTES.overview)).toContain(drawn);
	expect(vault.read(NOTES.overview)).toMatch(/```text\n.*\n {2}my words/);
	expect(vault.read(NOTES.cart)).toContain('> ```text\n> pie oops');
});

test('malformed addresses, and addresses missing from resources', async () => {
	const { vault } = await shopWiki();
	const mine =
		'[a](htps://a.example/x y), https:/b.example, [c](https://), [d](www.d.example), (https://e.example/f).';
	append(vault, NOTES.cart, `${mine} Use https:// and \`http:/code\`.`);
	vault.edit(RESOURCES, /^- \[.*expressjs.*\n/m, '');
	const found = await mend(vault);
	expect(
		found.filter((line) => line.includes(NOTES.cart)).map((line) => line.replace(` ${NOTES.cart}`, '')),
	).toEqual([
		'malformed-address: htps://a.example/x y',
		'malformed-address: https://',
		'malformed-address: www.d.example',
		'malformed-address: https:/b.example',
		'unlisted-address: https://e.example/f',
	]);
	expect(found).toContainEqual(expect.stringMatching(/^unlisted-address .*expressjs/));
	expect(vault.read(NOTES.cart)).toContain(
		'[a](https://a.example/x%20y), https://b.example, c (`https://`), [d](https://www.d.example), (https://e.example/f).',
	);
	await vault.refresh(NOTES.wiki);
	for (const host of ['a.example', 'e.example', 'expressjs']) expect(vault.read(RESOURCES)).toContain(host);
});

test('missing notes and sections come back for free while their prose is stored, and else by the model', async () => {
	const { vault, model, requests } = await shopWiki({ prose: true });
	const decisions = 'Wiki/shop/key-decisions.md';
	const damage = () => {
		rmSync(vault.path(decisions));
		vault.edit(NOTES.architecture, /\n## Takeaway[^]*?(?=\n<!--)/, '');
	};
	const [before, asked] = [vault.notes(), requests.length];
	damage();
	expect((await mend(vault)).filter((line) => !line.startsWith('dead-link'))).toEqual([
		`missing ${NOTES.architecture}: It lacks “Takeaway”.`,
		`missing ${decisions}: There is no note for “Key decisions”.`,
	]);
	for (const path of [decisions, NOTES.architecture]) expect(vault.read(path)).toBe(before[path]);
	expect(requests).toHaveLength(asked);

	damage();
	rmSync(vault.path('Wiki/shop/.state'), { recursive: true });
	const missing = (await check(vault)).findings.filter(({ kind }) => kind === 'missing');
	expect(missing.map(({ repair }) => repair)).toEqual(['model', 'model']);
	await mend(vault, { model });
	expect(vault.read(NOTES.architecture)).toContain('## Takeaway');
	expect(vault.has(decisions)).toBe(true);
});

test('a short note is no finding', async () => {
	const { model, requests } = await standIn({
		edit(page) {
			if (page.id === 'page:key-decisions')
				page.parts = page.parts.map(({ id }) => ({ id, text: 'Little.' }));
		},
	});
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model });
	expect(requests.flatMap(({ pages }) => pages)).toContain('page:key-decisions');
	expect((await check(vault)).findings).toEqual([]);
});

test('a locked note is passed over', async () => {
	const { vault, shop } = await shopWiki();
	vault.edit(NOTES.price, /^---\n/, '---\nlocked: true\n');
	append(vault, NOTES.price, '[[Nowhere]]');
	writeFiles(shop, DEARER);
	expect((await check(vault)).findings).toEqual([]);
});

import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, makeRepository } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';

const BRIEF =
	'architecture technology-choices design-patterns key-decisions dependencies evolution testing-strategy gaps-vulnerabilities if-starting-over learning-path glossary resources';
const SYSTEM = 'flows data-model api configuration build-and-deploy requirements verification';

test('with no model, the facts alone make a whole wiki', async () => {
	const vault = new TestVault();
	const source = makeRepository(SHOP);
	const report = await vault.generate(source);

	expect(report).toMatchObject({
		outcome: 'done',
		overview: NOTES.overview,
		files: { covered: 6 },
		usage: { requests: 0 },
	});
	expect(await audit(vault.notes())).toEqual([]);
	expect(vault.read(NOTES.cart)).toContain('status: facts');
	expect(vault.read(NOTES.cart)).toContain('`add(name: string, cents: number): void`');
	expect(vault.read(NOTES.price)).toContain('Rounds to the nearest five cents.');
	expect(vault.read('Wiki/shop/system/api.md')).toMatch(/\| POST \| `\/orders` \|.*postOrder/);
	expect(vault.read('Wiki/shop/system/configuration.md')).toMatch(/`PORT` \| `3000`/);
	expect(vault.read('Wiki/shop/system/data-model.md')).toContain('erDiagram');
	expect(vault.read('Wiki/shop/evolution.md')).toContain('skip-reason: the history has only 1 commit');
	expect(vault.has('Wiki/shop/glossary.md')).toBe(false);
	expect(JSON.stringify(filesIn(vault.root))).not.toContain(source);
});

test('a model adds every note of the brief and the system, with quotes cut from the source', async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	const report = await vault.generate(makeRepository(SHOP), { model });

	expect(report).toMatchObject({ outcome: 'done', awaitingProse: 0, failed: [], references: { dropped: 0 } });
	expect(report.usage.requests).toBe(requests.length);
	expect(report.usage.inputTokens).toBe(requests.reduce((sum, { usage }) => sum + usage.inputTokens, 0));
	expect(await audit(vault.notes())).toEqual([]);
	const wanted = [...BRIEF.split(' '), ...SYSTEM.split(' ').map((name) => `system/${name}`)];
	expect(wanted.filter((name) => !vault.has(`Wiki/shop/${name}.md`))).toEqual([]);
	expect(vault.read(NOTES.overview)).toMatch(/quality-note: (exemplary|solid|mixed|cautionary)/);
	expect(vault.read(NOTES.architecture)).toContain('> [!tip] Why this matters');
	expect(vault.read('Wiki/shop/system/verification.md')).toContain(
		`| ${report.references.checked} | 0 | 0 |`,
	);

	const quotes = [
		...Object.values(vault.notes())
			.join('')
			.matchAll(/^```typescript\n([^]*?)\n```\n\n`(.+?):(\d+)-(\d+)` \(working copy\)/gm),
	];
	expect(quotes.length).toBeGreaterThan(3);
	for (const [, text, path, start, end] of quotes.filter(([, text]) => !text.includes('```'))) {
		const trimmed = (lines: string[]) => lines.map((line) => line.trim());
		expect(trimmed(text.split('\n'))).toEqual(
			trimmed(SHOP[path].split('\n').slice(Number(start) - 1, Number(end))),
		);
	}
});

test('the facts land before the first request, and prose added later gives the same notes', async () => {
	const source = makeRepository(SHOP);
	const [direct, later] = [new TestVault(), new TestVault()];
	let atFirstRequest;
	const { model } = await standIn({ fail: () => void (atFirstRequest ??= direct.notes()) });
	await direct.generate(source, { model });
	await later.generate(source);
	expect(atFirstRequest).toEqual(later.notes());

	await later.refresh(NOTES.wiki, { model, concurrency: 1 });
	expect(later.notes()).toEqual(direct.notes());
});

test('no credential reaches a request, a note or the state', async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	const source = makeFolder({ ...SHOP, 'deploy/id_rsa': '-----BEGIN OPENSSH PRIVATE KEY-----\nhunter2\n' });
	const { proposal } = (await vault.prepare([{ source }], { model })).wikis[0];
	expect(proposal.withheld).toEqual(['.env', 'deploy/id_rsa']);
	expect(filesIn(vault.root)).toEqual({});

	await vault.generate(source, { model, choices: { granularity: 'symbol' } });
	const sent = JSON.stringify(requests.map(({ body }) => body));
	expect(sent).toContain('Nothing to charge');
	expect(sent + JSON.stringify(filesIn(vault.root))).not.toMatch(/hunter2|c0rrect-h0rse|dummy/);
});

test('nothing that a lying model invents reaches a note in a live form', async () => {
	const { model, requests } = await standIn({ lie: true });
	const vault = new TestVault();
	const report = await vault.generate(makeRepository(SHOP), { model });

	expect(report.outcome).toBe('done');
	expect(report.references.dropped).toBeGreaterThan(100);
	expect(requests.filter(({ isRepair }) => isRepair).length).toBeLessThanOrEqual(requests.length / 2);
	expect(await audit(vault.notes())).toEqual([]);
	const { 'Wiki/shop/system/verification.md': verification, ...others } = vault.notes();
	expect(verification).toContain('no such id: src/phantom.ts#ghostFunction');
	// A concept page is about no source, so its names are not held against one.
	expect(
		Object.keys(others).filter(
			(path) => others[path].includes('`inventedHelperName`') && !path.includes('_concepts'),
		),
	).toEqual([]);
	const shown = Object.values(others)
		.join('')
		.replace(/<!-- codebase-wiki .*/g, '');
	expect(shown.match(/.{0,60}(invented\.example|phantom|dataviewjs|:90000).{0,30}/g)).toBeNull();
});

test.each(['module', 'symbol'] as const)('at %s granularity every file is covered', async (granularity) => {
	const { model } = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model, choices: { granularity } });
	expect(await audit(vault.notes())).toEqual([]);
	expect(vault.has(NOTES.cart)).toBe(granularity === 'symbol');
	expect(vault.has('Wiki/shop/modules/cart/cart.ts symbols/Cart.total.md')).toBe(granularity === 'symbol');
	expect(vault.read(NOTES.cartModule)).toContain('price.ts');
});

test('a file in a language with no parser is listed, and read by the model', async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	await vault.generate(makeFolder({ 'tally.lua': 'local function tally(list)\n  return #list\nend\n' }), {
		model,
	});
	expect(vault.read('Wiki/shop/modules/shop/tally.lua.md')).toContain('status: complete');
	expect(JSON.stringify(requests[0].turns)).toContain('return #list');
});

test('no two pages share a file, whatever the source calls things', async () => {
	const names = [
		'[id].tsx',
		'(id).tsx',
		'aux.c',
		'C#/a.cs',
		'c sharp/a.cs',
		'.github/x.js',
		'Cart.ts',
		'cart.ts',
		'a|b^c.ts',
		'a%%b.ts',
		'é.ts',
		'e\u0301.ts',
		`${'long'.repeat(60)}.ts`,
		`${'long'.repeat(60)}2.ts`,
		`${'deep/'.repeat(60)}x.ts`,
		'UP/a.ts',
		'up/a.ts',
		'<% x %>.ts',
		'shop',
	];
	const vault = new TestVault();
	const { model } = await standIn();
	const report = await vault.generate(
		makeFolder({
			'README.md': '# Odd',
			...Object.fromEntries(
				names.map((name) => [
					name,
					name === 'shop' ? '#!/bin/sh\necho a\n' : name === 'aux.c' ? 'int a() {}\n' : 'class A { }\n',
				]),
			),
		}),
		{ model },
	);

	const paths = Object.keys(vault.notes());
	expect(report).toMatchObject({ outcome: 'done', files: { covered: names.length } });
	expect(Object.values(vault.notes()).filter((text) => text.includes('type: file\n'))).toHaveLength(
		names.length,
	);
	expect(new Set(paths.map((path) => path.normalize('NFC').toLowerCase())).size).toBe(paths.length);
	expect(
		paths.filter(
			(path) =>
				/[#|^:[\]<>%]|\/aux\.|\/\./i.test(path) ||
				path.split('/').some((name) => Buffer.byteLength(name) > 240),
		),
	).toEqual([]);
	expect(await audit(vault.notes())).toEqual([]);
});

test('text from the source stays text', async () => {
	const doc =
		'<% tp.x %> ![a](https://x.example/a.png) <img src=x> [[Gone]] ![[Gone]] `$= dv.x` #tag %% hidden';
	const vault = new TestVault();
	const files = {
		'package.json': JSON.stringify({ description: doc, scripts: { [doc]: `= ${doc}` } }),
		'a.ts': `/** ${doc} */\nexport function f(a = '${doc}') {\n\t// TODO: ${doc}\n\tthrow new Error('${doc}');\n}\n`,
	};
	await vault.generate(makeFolder(files), { choices: { granularity: 'symbol' } });
	expect(await audit(vault.notes())).toEqual([]);
	expect(vault.read('Wiki/shop/modules/shop/a.ts.md')).toContain('\\#tag');
});

test('a doc comment that opens with a title is told by its text', async () => {
	const vault = new TestVault();
	await vault.generate(
		makeFolder({ 'tag.py': '"""\nTagged JSON\n~~~~~~~~~~~\n\nA compact form.\n"""\nx = 1\n' }),
	);
	expect(vault.read('Wiki/shop/modules/shop/shop.md')).toContain('| A compact form. |');
});

test.each([
	['a missing path', () => `${makeFolder({})}/gone`, /does not exist|no folder|not found/i],
	['an empty folder', () => makeFolder({}), /empty|no source/],
	[
		'a folder with no code',
		() => makeFolder({ 'logo.png': new Uint8Array([137, 80, 0, 0]) }),
		/no source code/,
	],
])('%s gets one sentence, and nothing is written', async (_, source, cause) => {
	const vault = new TestVault();
	const error = await vault.generate(source()).catch((thrown) => thrown);
	expect(error.message).toMatch(cause);
	expect(error.message).toMatch(/^[^\n]+; [^\n]+\.$/);
	expect(filesIn(vault.root)).toEqual({});
});

test('a wrong key and a dead network each get one sentence, and nothing is written', async () => {
	const server = await standIn();
	const vault = new TestVault();
	const source = makeFolder(SHOP);
	await expect(vault.generate(source, { model: { ...server.model, apiKey: 'wrong' } })).rejects.toThrow(
		/refused the API key.*; check the key/,
	);
	await server.close();
	await expect(vault.generate(source, { model: server.model })).rejects.toThrow(
		/Could not reach.*; check your network/,
	);
	expect(filesIn(vault.root)).toEqual({});
});

test('a wiki inside its own source is not read as source', async () => {
	const vault = new TestVault(SHOP);
	await vault.generate(vault.root);
	const before = vault.stamps();
	await vault.generate(vault.root);
	expect(vault.stamps()).toEqual(before);
	rmSync(vault.path('src/cart/price.ts'));
	expect((await vault.generate(vault.root)).notes.removed).toBe(1);
});

import { readdirSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { resolveSection, sectionsToReview } from '../../src/run/review';
import { undoLastRun } from '../../src/run/undo';
import { updateLibrary } from '../../src/run/update-library';
import { ownText } from '../../src/vault/own-text';
import { check, told } from '../features/check/checked';
import { audit } from '../harness/audit';
import { FORMATTERS, formatVault } from '../harness/formatters';
import { during } from '../harness/requests';
import { NOTES, SHOP } from '../harness/shop';
import { commit, git, makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { FIXTURES, WIKI } from './record-vault';

const PRICE = 'src/cart/price.ts';
const withFunction = (name: string) => ({
	[PRICE]: `${SHOP[PRICE]}\nexport function ${name}(cents: number) {\n\treturn cents / 2;\n}\n`,
});
const PYTHON = {
	'src/tools/__init__.py': 'def _hidden_():\n\treturn 1\n',
	'src/tools/__main__.py': 'from . import _hidden_\n\ndef main(*args, **options):\n\treturn _hidden_()\n',
};

async function written(withModel = true, files: Record<string, string> = SHOP) {
	const [vault, source, server] = [
		new TestVault(),
		makeFolder(files),
		await standIn({ summaryChanged: true }),
	];
	await vault.generate(source, withModel ? { model: server.model } : {});
	const toReview = () => sectionsToReview(vault.workspace, NOTES.wiki);
	return { vault, source, server, toReview };
}

const edited = (vault: TestVault) =>
	Object.entries(vault.notes()).flatMap(([path, text]) =>
		path.endsWith('.md') && !path.includes('_concepts/') && ownText(text, path)
			? `${path}: ${ownText(text, path)}`
			: [],
	);

describe('a formatter', () => {
	test.each(Object.keys(FORMATTERS))('%s makes no edit and breaks no link', async (formatter) => {
		const { vault, source, server } = await written(true, { ...SHOP, ...PYTHON });
		expect((await formatVault(vault, formatter)).length).toBeGreaterThan(0);
		expect(edited(vault)).toEqual([]);
		expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
		expect(told((await check(vault)).findings)).toEqual([]);

		rmSync(vault.path(`${NOTES.wiki}/.state`), { recursive: true });
		expect(await during(server, () => vault.refresh(NOTES.wiki, { model: server.model }))).toEqual([]);
		await formatVault(vault, formatter);
		writeFiles(source, withFunction('halve'));
		expect((await vault.refresh(NOTES.wiki)).keptEdits).toEqual([]);
		expect(vault.read(NOTES.price)).toContain('`halve`');
	});

	test('leaves emphasis and a comment in quoted code as edits', async () => {
		const { vault } = await written();
		vault.edit(NOTES.price, /^```ts\w*\n|^```typescript\n/m, '$&// mine\n');
		vault.edit(NOTES.cartModule, /^The module/m, 'The **module**');
		expect(edited(vault)).toHaveLength(2);
	});
});

test('a vault of format 1 has the same edits and findings before and after its first refresh', async () => {
	const stored = (name: string) => filesIn(join(FIXTURES, readdirSync(FIXTURES)[0], name));
	const vault = new TestVault(stored('vault'));
	const before = edited(vault);
	expect(before.length).toBeLessThan(10);
	await vault.run([{ wiki: WIKI, sourceFolder: makeFolder(stored('source'), 'till') }]);
	expect(vault.read(`${WIKI}/architecture.md`)).toContain('{"v":2,');
	expect(edited(vault)).toEqual(before);
});

describe('nothing stale passes for current', () => {
	test.each([
		['a renamed heading', /^## Definitions$/m, '## What is here'],
		['a renamed heading and new text', /^## Definitions$/m, '## What is here\n\nMine.'],
		['a deeper heading', /^## Definitions$/m, '### Definitions'],
	])('%s comes up for review', async (_, from, to) => {
		const { vault, source, toReview } = await written(false);
		vault.edit(NOTES.price, from, to);
		expect((await vault.refresh(NOTES.wiki)).needsReview).toEqual([]);
		writeFiles(source, withFunction('halve'));
		expect((await vault.refresh(NOTES.wiki)).needsReview).toEqual([NOTES.price]);
		expect(await toReview()).toContainEqual(
			expect.objectContaining({
				yours: expect.stringContaining(to),
				offered: expect.stringContaining('halve'),
			}),
		);
	});

	test('the sections after an open code fence are refreshed', async () => {
		const { vault, source } = await written(false);
		vault.edit(NOTES.price, /^## Definitions$/m, '## Mine\n\n```js\nround(1);\n\n$&');
		writeFiles(source, withFunction('halve'));
		await vault.refresh(NOTES.wiki);
		expect(vault.read(NOTES.price)).toMatch(/```js\nround\(1\);\n\n## Definitions[^#]*`halve`/);
	});

	test('the index lists a new wiki beside the lines that the user wrote', async () => {
		const { vault } = await written(false);
		vault.edit('Wiki/_index.md', /^## Wikis\n/m, '$&My projects.\n');
		vault.edit('Wiki/_index.md', /\n\n(?=<!-- codebase-wiki)/, '\nMore to come.\n\n');
		for (const name of ['till', 'stock']) await vault.generate(makeFolder(SHOP, name));
		expect(vault.read('Wiki/_index.md')).toMatch(
			/My projects\.[^]*\|stock\]\][^]*\|till\]\][^]*More to come\./,
		);
	});

	test('stale prose is not offered as the new version of a corrected section', async () => {
		const { vault, source, server, toReview } = await written();
		vault.edit(NOTES.price, '## How it works\n\n', '$&Corrected. ');
		writeFiles(source, withFunction('halve'));
		await vault.refresh(NOTES.wiki);
		expect(await toReview()).toMatchObject([{ heading: 'How it works', offered: null }]);
		await vault.refresh(NOTES.wiki, { model: server.model });
		expect(await toReview()).toMatchObject([{ offered: expect.stringContaining('## How it works') }]);
	});

	test('a file that comes to hold only re-exports says where its row is', async () => {
		const { vault, source } = await written(false);
		vault.write(NOTES.price, `${vault.read(NOTES.price)}\nMine.\n`);
		writeFiles(source, { [PRICE]: "export * from './money';\n", 'src/cart/money.ts': SHOP[PRICE] });
		await vault.refresh(NOTES.wiki);
		expect(vault.read(NOTES.price)).toMatch(
			/no code of its own now, so its row is in \[\[Wiki\/shop\/modules\/cart\/cart\|/,
		);
		expect(vault.read(NOTES.price)).not.toContain('source is gone');
	});
});

describe('undo', () => {
	test('takes back a review, and then the refresh before it', async () => {
		const { vault, source, toReview } = await written(false);
		vault.edit(NOTES.price, '## Definitions\n\n', '$&Mine.\n\n');
		const before = vault.notes();
		writeFiles(source, withFunction('halve'));
		await vault.refresh(NOTES.wiki);
		const refreshed = vault.notes();
		await resolveSection(vault.workspace, NOTES.wiki, (await toReview())[0], 'new');
		for (const expected of [refreshed, before]) {
			await undoLastRun(vault.workspace, NOTES.wiki);
			expect(vault.notes()).toEqual(expected);
		}
	});

	test.each(['first run', 'refresh'])(
		'of a %s claims no text of yours after another wiki was deleted',
		async (kind) => {
			const { vault, source, server } = await written(kind === 'first run');
			await vault.generate(makeFolder(SHOP, 'till'), { model: server.model });
			if (kind === 'refresh') await vault.generate(source, { model: server.model });
			const [undone, deleted] = kind === 'refresh' ? ['shop', 'till'] : ['till', 'shop'];
			rmSync(vault.path(`Wiki/${deleted}`), { recursive: true });
			await updateLibrary(vault.workspace);
			expect((await undoLastRun(vault.workspace, `Wiki/${undone}`)).kept, edited(vault).join()).toEqual([]);
		},
	);
});

describe('a vault in git', () => {
	async function merged(onMain: (vault: TestVault) => void, onBranch: typeof onMain = () => {}) {
		const wiki = await written();
		const { vault, source, server } = wiki;
		git(vault.root, 'init');
		commit(vault.root, {});
		for (const [branch, name, edit] of [
			[['-b', 'other'], 'halve', onBranch],
			[['main'], 'third', onMain],
		] as const) {
			git(vault.root, 'checkout', ...branch);
			edit(vault);
			writeFiles(source, withFunction(name));
			await vault.refresh(NOTES.wiki, { model: server.model });
			vault.edit(
				'Wiki/_concepts/_vault-state.yaml',
				/T[\d:]+\+00:00/,
				`T0${name.length}:0${name === 'halve' ? 1 : 2}:00+00:00 # ${name}`,
			);
			commit(vault.root, {});
		}
		expect(() => git(vault.root, 'merge', 'other')).toThrow();
		expect(vault.read(NOTES.price)).toContain('<<<<<<<');
		return wiki;
	}

	test('holds no state, and a refresh settles conflicts between our texts', async () => {
		const { vault, server } = await merged(() => {});
		expect(git(vault.root, 'ls-files')).not.toContain('.state');
		expect(told((await check(vault)).findings).join()).toContain('merge conflicts');
		expect(await during(server, () => vault.refresh(NOTES.wiki, { model: server.model }))).toEqual([]);
		expect(JSON.stringify(vault.notes())).not.toMatch(/<{7}|={7}|halve`/);
		expect(edited(vault)).toEqual([]);
		const state = vault.read('Wiki/_concepts/_vault-state.yaml');
		expect([parse(state).projects.shop !== undefined, /# halve/.test(state), /# third/.test(state)]).toEqual([
			true,
			true,
			true,
		]);
	});

	test("a conflict with a person's words keeps them all, and comes up for review", async () => {
		const say = (word: string) => (vault: TestVault) => {
			vault.edit(NOTES.price, '## How it works\n\n', `$&${word}. `);
			vault.edit(NOTES.price, '---\n', `---\nowner: ${word}\n`);
		};
		const { vault, server, toReview } = await merged(say('Alpha'), say('Beta'));
		await vault.refresh(NOTES.wiki, { model: server.model });
		expect(vault.read(NOTES.price)).toMatch(/owner: Alpha[^]*Alpha\. [^]*Beta\. [^]*owner: Beta/);
		expect(vault.read(NOTES.price)).not.toMatch(/^[<=>]{7}/m);
		expect(await toReview()).toMatchObject([{ note: NOTES.price, heading: 'How it works' }]);
	});

	test('a conflict that a note only quotes is left alone', async () => {
		const { vault, source } = await written(false);
		const example = '```\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n```';
		vault.write(NOTES.price, `${vault.read(NOTES.price)}\n${example}\n`);
		writeFiles(source, withFunction('halve'));
		await vault.refresh(NOTES.wiki);
		expect(vault.read(NOTES.price)).toContain(example);
	});
});

// Scripts rely on these fields and exit codes, so a later version may add to them and never take away.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { commandLine } from '../harness/cli';
import { SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn } from '../harness/vault';

const number = expect.any(Number);

test('generate, status and refresh report as JSON', async () => {
	const { url, apiKey, requests } = await standIn();
	const run = commandLine({ ANTHROPIC_API_KEY: apiKey });
	const [shop, vault] = [makeFolder(SHOP, 'shop'), makeFolder({}, 'vault')];
	const json = async (...args: string[]) => {
		const { code, stdout } = await run(...args, '--vault', vault, '--json');
		expect(code).toBe(0);
		return JSON.parse(stdout);
	};
	const model = ['--provider', 'anthropic', '--base-url', url];
	const wiki = { project: 'shop', wiki: 'Codebase Wiki/shop' };
	const overview = 'Codebase Wiki/shop/_shop_overview.md';

	expect(await json('generate', shop, ...model, '--dry-run')).toMatchObject({
		wikis: [
			{ ...wiki, isNew: true, found: { files: 6, modules: 3 }, pages: { file: 6 }, withheld: ['.env'] },
		],
		estimate: { requests: number, inputTokens: number, outputTokens: { low: number, high: number } },
		failedSources: [],
	});
	expect(filesIn(vault)).toEqual({});

	expect(await json('generate', shop)).toMatchObject({
		usage: { requests: 0 },
		outcome: 'done',
		wikis: [{ ...wiki, overview, notes: { created: number, removed: 0 }, files: { covered: 6 }, failed: [] }],
	});
	expect(await json('status')).toMatchObject({
		wikis: [{ ...wiki, overview, state: 'facts', resume: null }],
	});

	const { usage, wikis } = await json('refresh', 'shop', ...model, '--yes');
	expect(usage).toMatchObject({ requests: requests.length, inputTokens: number, outputTokens: number });
	expect(wikis).toMatchObject([{ awaitingProse: 0, references: { checked: number, dropped: 0 } }]);
	expect(await json('status')).toMatchObject({ wikis: [{ state: 'complete', notes: { needsReview: 0 } }] });
});

test('facts prints files, symbols, imports, calls and what was skipped', async () => {
	const { code, stdout } = await commandLine()('facts', makeFolder(SHOP));
	const facts = JSON.parse(stdout);
	const has = (fields) => expect.arrayContaining([expect.objectContaining(fields)]);
	expect(code).toBe(0);
	expect(facts).toMatchObject({
		files: has({ path: 'src/cart/cart.ts', language: 'typescript' }),
		symbols: has({ path: 'src/cart/cart.ts', name: 'Cart.add', kind: 'method', line: 7 }),
		imports: has({ from: 'src/cart/cart.ts', to: 'src/cart/price.ts' }),
		calls: has({ from: 'src/cart/cart.ts', line: 15, to: 'src/cart/price.ts', name: 'round', certain: true }),
		skipped: has({ path: '.env', reason: 'may hold credentials' }),
	});
});

test('install copies the plugin and turns it on beside the others', async () => {
	const vault = makeFolder({}, 'vault');
	writeFiles(vault, { '.obsidian/community-plugins.json': '["calendar"]' });
	expect((await commandLine()('install', '--vault', vault)).code).toBe(0);
	const read = (path: string) => readFileSync(join(vault, '.obsidian', path), 'utf8');
	expect(JSON.parse(read('community-plugins.json'))).toEqual(['calendar', 'codebase-wiki']);
	for (const name of ['main.js', 'manifest.json', 'styles.css'])
		expect(read(`plugins/codebase-wiki/${name}`) === readFileSync(name, 'utf8')).toBe(true);
});

test('a failure exits with 1 and a wrong call with 2, and neither writes or spends', async () => {
	const { url, apiKey, requests } = await standIn();
	const run = commandLine({ ANTHROPIC_API_KEY: apiKey });
	const [shop, vault] = [makeFolder(SHOP), join(run.home, 'vault')];
	const calls = [
		[1, /no folder at/, 'generate', join(run.home, 'missing')],
		[1, /no wiki in/, 'refresh'],
		[2, /Allowed choices/, 'generate', shop, '--granularity', 'atom'],
		[2, /--provider/, 'generate', shop, '--base-url', url],
		[2, /add --yes/, 'generate', shop, '--provider', 'anthropic', '--base-url', url],
	] as const;
	for (const [code, message, ...args] of calls) {
		const stderr = expect.stringMatching(message);
		expect(await run(...args, '--vault', vault)).toEqual({ code, stdout: '', stderr });
	}
	expect([existsSync(vault), requests]).toEqual([false, []]);
});

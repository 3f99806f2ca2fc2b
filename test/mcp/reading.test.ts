import { readFileSync } from 'node:fs';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { commandLine } from '../harness/cli';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { TestVault } from '../harness/vault';
import { connected } from './connected';

async function shop(files = {}) {
	const [vault, source] = [
		new TestVault({ 'Diary.md': 'my secret diary' }),
		makeFolder({ ...SHOP, ...files }),
	];
	await vault.generate(source);
	return { vault, source, ...(await connected(vault)) };
}

test("the tools give places, code and the user's words, and follow the code as it is edited", async () => {
	const { vault, source, call, client } = await shop();
	vault.write(NOTES.price, `${vault.read(NOTES.price)}\nThe Swiss have no smaller coin.\n`);
	expect((await client.listTools()).tools.map(({ name }) => name)).toEqual([
		'outline',
		'search',
		'read',
		'symbol',
		'impact',
		'changes',
		'next_task',
		'submit_task',
	]);
	expect((await call('outline')).data.wikis).toMatchObject([{ wiki: 'shop' }]);
	expect((await call('outline', { wiki: 'shop' })).data.keyFiles).toContain('src/cart/cart.ts');
	expect((await call('search', { query: 'Swiss coins' })).text).toMatch(
		/^src\/cart\/price.ts:\d[^]*The user wrote: The Swiss/,
	);
	for (const note of ['price.ts', 'src/cart/price.ts#round', NOTES.price])
		expect((await call('read', { note })).text).toContain('no smaller coin');
	expect((await call('symbol', { id: 'round' })).text).toMatch(
		/no smaller coin[^]*4 \tconst whole[^]*Callers:\n- Cart.total src\/cart\/cart.ts:15/,
	);
	expect((await call('impact', { id: 'round' })).data).toMatchObject({
		routes: [{ route: '/orders' }],
		isCodeNewer: false,
	});

	writeFiles(source, { 'src/cart/tax.ts': 'export function tax() {}\n' });
	expect((await call('symbol', { id: 'tax' })).text).toMatch(
		/^The code is newer than the wiki's notes in 1 file[^]*1 export function tax/,
	);
	expect((await call('changes')).data.symbols).toMatchObject([{ name: 'tax', change: 'added' }]);
});

test('nothing else can be reached, a bad argument is an error, and the server lives on', async () => {
	const { vault, call } = await shop();
	vault.write(NOTES.price, `${vault.read(NOTES.price)}\npassword = "c0rrect-h0rse-9x7Qz-staple"\n`);
	for (const [tool, given] of [
		['read', { note: 'Diary.md' }],
		['read', { note: '../../Diary' }],
		['read', { wiki: '..', note: 'Diary' }],
		['symbol', { id: '.env:1-5' }],
		['symbol', { id: `${vault.root}/Diary.md:1-5` }],
		['symbol', { id: 7 }],
		['search', {}],
		['changes', { range: 'main' }],
		['outline', { wiki: 'shop', page: 9 }],
		['submit_task', { task: 'shop:../../x', reply: {} }],
	]) {
		const { isError, text } = await call(tool, given);
		expect([isError, /secret diary|hunter2|Internal error/.test(text)], text).toEqual([true, false]);
	}
	for (const [tool, given] of [
		['symbol', { id: 'src/billing/gateway.ts:1-9' }],
		['read', { note: 'price.ts' }],
	])
		expect((await call(tool, given)).text).toMatch(/password = .\*\*\*masked/);
});

test('a long result comes in pages, with nothing left out', async () => {
	const { call } = await shop({
		'src/long.ts': `export function long() {\n${'\tconsole.log("a line of some length, over and over");\n'.repeat(900)}}\n`,
	});
	const { data, text } = await call('symbol', { id: 'long' });
	const rest = await Promise.all([2, 3].map((page) => call('symbol', { id: 'long', page })));
	expect([data.pageCount, [text, ...rest.map((own) => own.text)].join('').match(/console/g).length]).toEqual([
		3, 900,
	]);
});

test('each client gets full paths, and a map replaces only its own section', async () => {
	const vault = new TestVault();
	const source = makeFolder({ ...SHOP, 'AGENTS.md': '# Rules\n\nBe kind.\n' });
	await vault.generate(source);
	const run = (...words: string[]) => commandLine()(...words, '--vault', vault.root, '--folder', 'Wiki');
	const [claude, codex, , vscode] = JSON.parse(
		(await run('mcp', '--print-config', '--json')).stdout,
	).configs.map(({ text }) => text);
	const { command, args } = JSON.parse(vscode).servers['codebase-wiki'];
	expect([command, args[0]]).toEqual([process.execPath, expect.stringMatching(/^\/.*dist\/cli.js$/)]);
	expect(parse(codex).mcp_servers['codebase-wiki']).toEqual({ command, args });
	expect(claude).toContain(`codebase-wiki -- ${command} ${args[0]} mcp --vault`);

	const map = (...more: string[]) => run('export', 'shop', '--source', source, '--format', ...more);
	expect((await map('llms')).stdout).toMatch(
		/^# shop\n\n> [^]*\n## cart\n\n- \[src\/cart\/cart.ts\]\(src\/cart\/cart.ts\)/,
	);
	const { stdout } = await map('agents');
	expect(stdout).toMatch(/### Parts[^]*`src\/cart`[^]*### Where changes go[^]*- test: `npm run test`/);
	expect(readFileSync(`${source}/AGENTS.md`, 'utf8')).not.toContain('Parts');
	for (let time = 0; time < 2; time++) await map('agents', '--out', `${source}/AGENTS.md`);
	expect(readFileSync(`${source}/AGENTS.md`, 'utf8')).toBe(`# Rules\n\nBe kind.\n\n${stdout}`);
});

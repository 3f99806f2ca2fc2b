import { expect, test } from 'vitest';
import { commandLine } from '../harness/cli';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';

const QUESTION = 'Where is the customer charged?';

async function shop(...options: string[]) {
	const server = await standIn();
	const cli = commandLine({ ANTHROPIC_API_KEY: server.apiKey });
	const vault = makeFolder({}, 'vault');
	const run = (...args: string[]) => cli(...args, '--vault', vault);
	expect((await run('generate', makeFolder(SHOP), ...options)).code).toBe(0);
	const notes = () => filesIn(`${vault}/Codebase Wiki/shop`);
	return { server, run, notes, model: ['--provider', 'anthropic', '--base-url', server.url] };
}

test('--guided needs a terminal or --yes, which takes each recommendation and each option given', async () => {
	const [run, vault, source] = [commandLine(), new TestVault(), makeFolder(SHOP)];
	const args = ['generate', source, '--vault', vault.root, '--folder', 'Wiki', '--guided'];
	expect(await run(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining('add --yes') });
	expect(vault.notes()).toEqual({});

	const given = ['--granularity', 'module', '--tests', 'none', '--property', 'team=payments'];
	const { code, stderr, stdout } = await run(...args, ...given, '--level', 'zod=beginner', '--yes', '--json');
	expect([code, JSON.parse(stdout).outcome]).toEqual([0, 'done']);
	expect(stderr.match(/^shop · Step \d of 7: /gm)).toHaveLength(7);
	expect(stderr).toContain('Beginner in Zod; intermediate (assumed) in TypeScript');
	expect(vault.has(NOTES.cart)).toBe(false);
	expect(vault.read(NOTES.cartModule)).toContain('team: payments');
	expect(vault.read(NOTES.cartModule)).not.toContain('## Tests');
});

test('explain and topic name the note that they wrote, within the focus', async () => {
	const { run, notes } = await shop('--focus', 'src/billing', '--granularity', 'module', '--no-look-ups');
	const explained = await run('explain', 'shop', 'src/cart/price.ts#round');
	expect(explained.stdout).toMatch(/Start at .*price\.ts symbols\/round\.md/);
	const topic = await run('topic', 'shop', 'Placing', 'an', 'order', '--json');
	expect(JSON.parse(topic.stdout).wikis[0].note).toBe('Codebase Wiki/shop/topics/Placing an order.md');
	expect(notes()['_settings.md']).toMatch(/focus: src\/billing[^]*look-ups: false/);
	expect(await run('explain', 'shop', 'src/server.ts')).toMatchObject({
		code: 1,
		stderr: expect.stringContaining('"src/server.ts" is outside the focus'),
	});
});

test('ask lists places for nothing, spends only with a yes, and keeps an answer without paying again', async () => {
	const { server, run, notes, model } = await shop();
	expect((await run('ask', 'shop', QUESTION)).stdout).toMatch(/^src\/billing\/gateway\.ts:3 {2}charge\n/);
	const unagreed = await run('ask', 'shop', QUESTION, ...model);
	expect(unagreed).toMatchObject({
		code: 2,
		stderr: expect.stringMatching(/Requests +About 1[^]*add --yes/),
	});
	expect(server.requests).toEqual([]);

	const answered = await run('ask', 'shop', QUESTION, ...model, '--yes');
	expect(answered).toMatchObject({
		code: 0,
		stdout: expect.stringMatching(/`charge \(src\/billing\/gateway\.ts:3\)`[^]*```typescript/),
	});
	expect(answered.stdout).not.toContain('[[');
	const kept = await run(
		'ask',
		'shop',
		'Who calls it?',
		'--after',
		QUESTION,
		...model,
		'--yes',
		'--keep',
		'--json',
	);
	expect(JSON.parse(kept.stdout)).toMatchObject({
		question: 'Who calls it?',
		note: 'Codebase Wiki/shop/answers/Who calls it.md',
		usage: { requests: 1 },
	});
	expect(notes()['answers/Where is the customer charged.md']).toContain('status: complete');
});

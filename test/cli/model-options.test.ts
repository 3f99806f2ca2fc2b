import { once } from 'node:events';
import { expect, test } from 'vitest';
import { commandLine } from '../harness/cli';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn } from '../harness/vault';
import { tokensOf, until } from '../model/trials';

const generate = (options: string) => [
	'generate',
	makeFolder(SHOP),
	'--vault',
	makeFolder({}, 'vault'),
	...options.split(' '),
];

test.each([
	['--provider openai --model a', 'OPENAI_API_KEY is not set'],
	['--provider openrouter --model a', 'OPENROUTER_API_KEY is not set'],
	['--provider ollama', 'name one with --model'],
	['--provider lm-studio --model a --batch', '--batch works only with --provider anthropic'],
	['--batch', 'No model is used without --provider'],
	['--max-cost 1,50', 'Give US dollars above zero'],
	['--price 3/15', 'Write it as MODEL=IN/OUT'],
])('%s is a wrong call', async (options, message) => {
	expect(await commandLine()(...generate(options))).toMatchObject({
		code: 2,
		stderr: expect.stringContaining(message),
	});
});

test('a run with no model says how to get the prose, and one with a model does not', async () => {
	const { url } = await standIn();
	const run = commandLine({ ANTHROPIC_API_KEY: 'dummy' });
	expect((await run(...generate('--yes'))).stdout).toMatch(/For prose, .* --provider anthropic/);
	const { code, stdout } = await run(...generate(`--provider anthropic --base-url ${url} --yes`));
	expect([code, stdout]).toEqual([0, expect.not.stringContaining('For prose')]);
});

test('a cap ends the run as unfinished, and counts on when the command is repeated', async () => {
	const { url, requests } = await standIn();
	const run = commandLine({ OPENAI_API_KEY: 'dummy' });
	const call = generate(`--provider openai --base-url ${url}/v1 --model gpt-5.4 --yes`);
	const capped = await run(...call, '--max-tokens', '50000');
	expect(capped).toMatchObject({
		code: 3,
		stdout: expect.stringContaining('could pass the cap of 50,000 tokens'),
	});
	expect(await run(...call, '--max-tokens', '50000')).toMatchObject({
		code: 3,
		stderr: expect.stringContaining('This resumes a run that has used'),
	});
	expect(tokensOf(requests)).toBeLessThanOrEqual(50_000);
	const { code, stdout } = await run(...call, '--max-cost', '5');
	expect([code, stdout]).toEqual([0, expect.stringContaining(`in ${requests.length} requests, for $0.`)]);
});

test('a dry run on a local server needs no key, and lists what would be sent', async () => {
	const { url, requests } = await standIn({ service: 'ollama', window: 8192 });
	const { stdout } = await commandLine()(
		...generate(`--provider ollama --base-url ${url} --model local-coder --price local-coder=1/2 --dry-run`),
	);
	expect(stdout).toMatch(/Cost +\$[\d.]+ to \$[\d.]+, at your own prices/);
	expect(stdout).toMatch(/What will be sent:\n( {2}.+\n)* {2}src\/cart\/cart\.ts\n/);
	expect(requests).toEqual([]);
});

test('an interrupt leaves a batch at work', async () => {
	const { url, batches } = await standIn({ holdBatches: true });
	const child = commandLine({ ANTHROPIC_API_KEY: 'dummy' }).start(
		...generate(`--provider anthropic --base-url ${url} --batch --yes`),
	);
	await until(() => batches[0]?.looks > 0);
	child.kill('SIGINT');
	expect(await once(child, 'close')).toEqual([3, null]);
	expect(batches[0].isCancelled).toBeUndefined();
});

test('the estimate gives the price of each size, and --size chooses one', async () => {
	const { url, requests } = await standIn();
	const run = commandLine({ ANTHROPIC_API_KEY: 'dummy' });
	const { code, stderr } = await run(
		...generate(`--provider anthropic --base-url ${url} --size essentials --yes`),
	);
	expect(stderr).toMatch(
		/\* essentials +2 requests, \$.*\n +standard +\d+ requests, \$.*\n +everything +\d+ requests, \$/,
	);
	expect([code, requests.length]).toEqual([0, 2]);
});

import { describe, expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES } from '../harness/shop';
import { filesIn } from '../harness/vault';
import { trial, until } from './trials';

const from = (first: number, fault: unknown) => (request) => (request.number >= first ? fault : undefined);
const only = (page: string, fault: unknown) => (request) =>
	request.pages.includes(page) ? fault : undefined;

/** Enough for a dozen requests at once. */
const MANY_FILES = Object.fromEntries(
	Array.from({ length: 150 }, (_, index) => [
		`src/part${index}.ts`,
		`export const part${index} = ${index};\n`,
	]),
);

describe.each(['anthropic', 'openai'] as const)('%s', (provider) => {
	test.each([
		[
			{ apiKey: 'wrong-key-123' },
			/^127\S+ refused the API key \((?!.*wrong-key).+\); check the key and try again\.$/,
		],
		[{ model: 'no-such' }, /^127\S+ has no model "no-such"/],
		[{ apiKey: 'two words' }, /characters that no key has/],
		[{ baseUrl: 'api.example' }, /not a plain web address/],
	])('%o is refused before anything is written', async (model, message) => {
		const { generate, vault } = await trial(provider);
		await expect(generate({ model })).rejects.toThrow(message);
		expect(filesIn(vault.root)).toEqual({});
	});

	test('a service that is not running is named', async () => {
		const { generate, server } = await trial(provider);
		await server.close();
		await expect(generate()).rejects.toThrow(/^Could not reach 127\S+ \(ECONNREFUSED\); check your network/);
	});

	test.each([
		[{ status: 401, message: 'Key revoked' }, /refused the API key \(Key revoked\)/],
		[
			{ status: 400, message: 'Your credit balance is too low' },
			/requires payment \(Your credit balance is too low\)/,
		],
		[
			{ status: 429, code: provider === 'openai' ? 'insufficient_quota' : 'enforced_spend_limit_reached' },
			/requires payment/,
		],
		[{ status: 429, code: 'credit_balance_exhausted' }, /requires payment/],
		[{ status: 407 }, /^The proxy needs a login/],
		[{ status: 404, message: 'The model was retired' }, /has no model ".+" \(The model was retired\)/],
		[{ status: 429, headers: { 'retry-after': '3600' } }, /is busy .*; resume in 60 minutes/],
	])('%o pauses the run at once, and it resumes', async (refusal, message) => {
		const { start, behaviour, requests, expectNothingLost } = await trial(provider, {
			fail: from(4, refusal),
		});
		const { run, ended } = await start({ concurrency: 1 });
		await until(() => run.progress.state === 'paused');
		expect(run.progress.notice).toMatch(message);
		expect(requests).toHaveLength(4);

		behaviour.fail = undefined;
		run.resume();
		await expectNothingLost((await ended).wikis[0]);
	});

	test('a service that rejects every request pauses the run, and is not asked for each page', async () => {
		const { generate, behaviour, expectNothingLost } = await trial(provider, {
			fail: from(2, { status: 400, message: 'This organization has been disabled' }),
		});
		expect(await generate({ concurrency: 1 })).toMatchObject({
			outcome: 'unfinished',
			reason: expect.stringContaining('(This organization has been disabled), as it did the 4 before it'),
		});
		behaviour.fail = undefined;
		await expectNothingLost(await generate());
	});

	test('a service that stays down leaves a whole wiki, which a later run finishes', async () => {
		const { generate, behaviour, vault, expectNothingLost } = await trial(provider, {
			fail: from(4, { status: 503, message: 'Down for repairs' }),
		});
		expect(await generate()).toMatchObject({
			outcome: 'unfinished',
			reason: expect.stringMatching(/had a server error \(Down for repairs\); try again later/),
		});
		expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
		behaviour.fail = undefined;
		await expectNothingLost(await generate());
	});

	test('a reply that breaks off is asked for again', async () => {
		const faults = {
			2: 'drop',
			5: 'stream-error',
			7: { status: 504, message: 'It took too long' },
			9: 'empty',
			11: 'cut-off',
		};
		const { generate, expectNothingLost } = await trial(provider, { fail: ({ number }) => faults[number] });
		await expectNothingLost(await generate());
	});

	test.each([
		['refusal', 'The model refused to write this page.'],
		['empty', 'The reply was empty.'],
		['cut-off', 'The reply was cut off at its length limit.'],
	])('a page whose every reply is %s fails alone', async (fault, reason) => {
		const { generate, vault } = await trial(provider, { fail: only('page:architecture', fault) });
		expect(await generate()).toMatchObject({
			outcome: 'unfinished',
			failed: [{ page: NOTES.architecture, reason }],
		});
		expect(vault.read(NOTES.architecture)).toContain('status: facts');
		expect(vault.read(NOTES.overview)).toContain('status: complete');
	});

	test('a stalled reply is given up after minutes, and not before', async () => {
		const fail = ({ number }) => (number === 3 ? 'stall' : undefined);
		const { start, requests, clock, expectNothingLost } = await trial(provider, { fail });
		const { run, ended } = await start({ concurrency: 1 });
		const waits = new Set<string | null>();
		run.subscribe(() => waits.add(run.progress.waiting));
		await until(() => requests.length === 3);
		clock.jump(provider === 'openai' ? 15 * 60_000 : 3 * 60_000);
		await new Promise((resolve) => setTimeout(resolve, 100));
		expect(requests).toHaveLength(3);

		clock.jump(6 * 60_000);
		await expectNothingLost((await ended).wikis[0]);
		expect([...waits].join()).toMatch(/sent nothing for \d+ minutes; trying again shortly/);
	});

	test.each([429, 529])(
		'%i holds every request back as long as it asks, and then fewer go at once',
		async (status) => {
			const { generate, behaviour, clock, requests, expectNothingLost } = await trial(
				provider,
				{ delay: 30 },
				MANY_FILES,
			);
			const arrivals: { at: number; open: number }[] = [];
			let refused = Infinity;
			behaviour.fail = ({ number }) => {
				const open = requests.filter(({ finished, fault }) => !finished && !fault).length;
				arrivals.push({ at: clock.now(), open });
				if (refused < Infinity) return undefined;
				// The files wait for this page. Its replies are held until eight are open.
				if (requests.some(({ finished, pages }) => finished && pages.includes('page:overview')))
					behaviour.holdAfter ??= number - 1;
				if (open < 8) return undefined;
				refused = number;
				behaviour.holdAfter ??= 0;
				setTimeout(() => (behaviour.holdAfter = undefined), 200);
				return { status, headers: { 'retry-after': '45' } };
			};
			await expectNothingLost(await generate({ concurrency: 8 }));
			const later = arrivals.slice(refused);
			expect(later.length).toBeGreaterThan(4);
			expect(later[0].at - arrivals[refused - 1].at).toBeGreaterThanOrEqual(45_000);
			expect(Math.max(...later.map(({ open }) => open))).toBeLessThanOrEqual(5);
		},
	);
});

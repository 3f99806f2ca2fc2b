import { expect, test } from 'vitest';
import { NOTES } from '../harness/shop';
import { trial, until } from './trials';

const model = { batch: true };
const CREATE = 'POST /v1/messages/batches';

test('economy mode goes level by level, at half the price', async () => {
	const { prepare, generate, server, requests, expectNothingLost } = await trial('anthropic');
	const [full, half] = [await prepare(), await prepare({ model })];
	expect(half.estimate.cost.high).toBeCloseTo(full.estimate.cost.high / 2);

	const report = await generate({ model });
	await expectNothingLost(report);
	const levelOf = (page: string) =>
		Number(requests.find(({ pages }) => pages.includes(page)).batch.split('_')[1]);
	const levels = ['module:src/cart', 'page:overview', 'src/cart/cart.ts', 'page:architecture'].map(levelOf);
	expect(levels).toEqual([...new Set(levels)].sort((a, b) => a - b));
	expect(requests.every(({ batch }) => batch)).toBe(true);
	expect(Math.max(...server.batches.map(({ items }) => items.length))).toBeGreaterThan(2);
	const { inputTokens, cachedTokens, outputTokens, cost } = report.usage;
	const written = requests.reduce((all, { cache }) => all + cache.written, 0);
	expect(cost).toBeCloseTo((inputTokens + written / 4 + cachedTokens * 0.05 + outputTokens * 5) / 1e6, 8);
});

test.each([
	['abort', model],
	['abort', {}],
	['detach', model],
] as const)('after %s, a run with %o collects the batch', async (quit, next) => {
	const { start, generate, server, behaviour, expectNothingLost } = await trial('anthropic', {
		holdBatches: true,
	});
	const { run, ended } = await start({ model });
	await until(() => server.batches[0]?.looks > 0);
	expect(run.progress.waiting).toMatch(/^Waiting for a batch/);
	run[quit]();
	await ended.catch(() => undefined);
	const sent = [...server.batches];

	behaviour.holdBatches = false;
	await expectNothingLost(await generate({ model: next }));
	expect(sent.map(({ results }) => results?.[0].result.type)).toEqual(sent.map(() => 'succeeded'));
});

test('Cancel gives the batch up, and a later run sends its requests again', async () => {
	const { start, generate, server, behaviour, expectNothingLost } = await trial('anthropic', {
		holdBatches: true,
	});
	const { run, ended } = await start({ model });
	await until(() => server.batches.length > 0 && server.batches.every(({ looks }) => looks > 0));
	run.cancel();
	expect((await ended).outcome).toBe('cancelled');
	expect(server.batches[0].isCancelled).toBe(true);
	behaviour.holdBatches = false;
	await expectNothingLost(await generate({ model }));
});

test('expired and failed items are sent again', async () => {
	const faults = { 1: 'expired', 4: { status: 529 }, 6: { status: 500 }, 12: 'expired' };
	// A page that is cut off alone comes again in instalments, which would look like being bought twice.
	const fail = ({ number, pages }) =>
		pages.length > 2 && pages.includes('src/cart/price.ts') ? 'cut-off' : faults[number];
	const { generate, requests, expectNothingLost } = await trial('anthropic', { fail });
	await expectNothingLost(await generate({ model }));
	expect(requests.map(({ fault }) => fault)).toEqual(expect.arrayContaining(['cut-off', 'expired']));
});

test('an item that is rejected fails alone, with the reason', async () => {
	const fail = ({ pages }) =>
		pages[0] === 'page:architecture' ? { status: 400, message: 'Not this' } : undefined;
	const { generate } = await trial('anthropic', { fail });
	expect((await generate({ model })).failed).toEqual([
		{ page: NOTES.architecture, reason: expect.stringContaining('rejected the request (Not this)') },
	]);
});

test('a batch whose receipt is lost is found, and not sent twice', async () => {
	const { generate, server, behaviour, expectNothingLost } = await trial('anthropic');
	behaviour.failBatchCall = (route) => (route === CREATE && server.batches.length === 0 ? 'drop' : undefined);
	await expectNothingLost(await generate({ model }));
	const keys = server.batches.flatMap(({ items }) => items.map((item) => item.custom_id));
	expect(new Set(keys).size).toBe(keys.length);
});

test.each([
	[(route) => route === CREATE, { status: 402, message: 'No credit' }, /requires payment \(No credit\)/],
	[(route) => route.endsWith('/results'), { status: 500, message: 'Storage is down' }, /Storage is down/],
])('a refused call pauses the run, and a later run carries on', async (isHit, refusal, message) => {
	const { generate, behaviour, expectNothingLost } = await trial('anthropic', {
		failBatchCall: (route) => (isHit(route) ? refusal : undefined),
	});
	expect(await generate({ model })).toMatchObject({
		outcome: 'unfinished',
		reason: expect.stringMatching(message),
	});
	behaviour.failBatchCall = undefined;
	await expectNothingLost(await generate({ model }));
});

test('a batch that the service has forgotten is sent again', async () => {
	const { start, server, behaviour, expectNothingLost } = await trial('anthropic', { holdBatches: true });
	const { ended } = await start({ model });
	await until(() => server.batches.length > 0);
	server.batches[0].id = 'msgbatch_gone';
	behaviour.holdBatches = false;
	await expectNothingLost((await ended).wikis[0]);
});

test('economy mode is refused for another protocol', async () => {
	const { generate } = await trial('openai');
	await expect(generate({ model })).rejects.toThrow("Economy mode needs Anthropic's Message Batches");
});

import { readFileSync } from 'node:fs';
import { calcPrice, findProvider } from '@pydantic/genai-prices';
import { join } from 'pathe';
import { models } from 'virtual:price-list';
import { expect, test } from 'vitest';
import { EDITION } from '../../scripts/price-list.mjs';
import { proposalFacts } from '../../src/api/wording/run';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { inputOf, tokensOf, trial, until } from './trials';

const PACKAGES = join(import.meta.dirname, '../../node_modules');

test('the price list is the library’s, and bears its date', () => {
	const { version } = JSON.parse(readFileSync(join(PACKAGES, '@pydantic/genai-prices/package.json'), 'utf8'));
	expect(EDITION.version).toBe(version);
	let compared = 0;
	for (const providerId of ['anthropic', 'openai']) {
		for (const name of findProvider({ providerId }).models.flatMap(({ id }) => [id, `${id}-20260101`])) {
			const ours = models.find(({ names }) => new RegExp(names).test(name))?.price;
			if (!ours) continue;
			const theirs = calcPrice({ input_tokens: 1000, output_tokens: 100 }, name, {
				providerId,
				timestamp: new Date(EDITION.date),
			});
			expect((ours.input * 1000 + ours.output * 100) / 1e6, name).toBeCloseTo(theirs?.total_price, 9);
			compared++;
		}
	}
	expect(compared).toBeGreaterThan(100);
});

test.each([
	['the shop', 'anthropic', SHOP, {}],
	['rxjs’s schedulers', 'anthropic', join(PACKAGES, 'rxjs/src/internal/scheduler'), {}],
	[
		'rxjs’s observables in a small window',
		'openai',
		join(PACKAGES, 'rxjs/src/internal/observable'),
		{ window: 8000 },
	],
] as const)('the estimate for %s is within a fifth of the count', async (_, provider, source, model) => {
	const { prepare, generate, requests } = await trial(provider, {}, source);
	const { estimate } = await prepare({ model });
	const { usage } = await generate({ model });
	expect(Math.abs(estimate.inputTokens / inputOf(requests) - 1)).toBeLessThan(0.2);
	expect(usage.outputTokens).toSatisfy(
		(used) => estimate.outputTokens.low <= used && used <= estimate.outputTokens.high,
	);
	expect(usage.cost).toSatisfy((cost) => estimate.cost.low <= cost && cost <= estimate.cost.high);
});

test('an unknown price shows tokens only, until the user gives one', async () => {
	const { prepare, generate } = await trial('openai');
	const model = { model: 'local-coder', window: 100_000 };
	const costLine = async (options) =>
		new Map(proposalFacts((await prepare(options)).wikis[0].proposal)).get('Cost');
	expect(await costLine({})).toMatch(
		/^\$[\d.]+ to \$[\d.]+, at list prices of 2026-\d\d-\d\d, from @pydantic/,
	);
	expect(await costLine({ model })).toMatch(/^Unknown/);
	expect(await costLine({ model: { fileModel: 'local-coder' } })).toMatch(/^Unknown/);
	await expect(prepare({ model, cap: { cost: 5 } })).rejects.toThrow('The price of local-coder is not known');

	const { usage } = await generate({
		model: { ...model, prices: { 'local-coder': { input: 1, output: 3 } } },
	});
	expect(usage.cost).toBeCloseTo((usage.inputTokens + usage.cachedTokens + usage.outputTokens * 3) / 1e6, 8);
});

/** Replies that use all the room that they are given. */
const greedy = (text: string, { maxTokens }) => text + '\n'.padEnd(2, ' ') + 'a '.repeat(maxTokens);

test.each([
	['anthropic', {}, {}],
	['anthropic', { wrap: greedy }, {}],
	['anthropic', { fail: ({ number }) => (number % 3 === 0 ? 'drop' : undefined) }, {}],
	['anthropic', {}, { batch: true }],
	['openai', { noUsage: true }, {}],
	['openai', { wrap: greedy }, {}],
] as const)('a cap in tokens is never passed: %s, %o, %o', async (provider, behaviour, model) => {
	const { generate, requests, vault } = await trial(provider, { delay: 10, ...behaviour });
	const report = await generate({ model, cap: { tokens: 60_000 }, concurrency: 16 });
	expect(report).toMatchObject({
		outcome: 'unfinished',
		reason: expect.stringContaining('the cap of 60,000 tokens'),
	});
	expect(tokensOf(requests)).toSatisfy((used) => used > 0 && used <= 60_000);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

test('a cap in money pauses the run with the main pages done, and never passes one that is raised', async () => {
	const { start, vault } = await trial('anthropic', { delay: 10 });
	let allowed = 0.12;
	const currentSettings = () => ({ cap: { cost: allowed } });
	const { run, ended } = await start({ currentSettings, concurrency: 16 });
	await until(() => run.progress.state === 'paused');
	expect(run.progress).toMatchObject({ isAtCap: true, notice: expect.stringContaining('the cap of $0.12') });
	expect(run.progress.usage.cost).toSatisfy((cost) => cost > 0.03 && cost <= 0.12);
	for (const note of [NOTES.overview, NOTES.cartModule])
		await until(() => /^The (page|module) /m.test(vault.read(note)));
	expect(vault.read(NOTES.price)).toContain('status: facts');

	run.subscribe(() => {
		expect(run.progress.usage.cost).toBeLessThanOrEqual(allowed);
		if (run.progress.state === 'paused') queueMicrotask(more);
	});
	const more = () => {
		if (run.progress.isAtCap) allowed += 0.15;
		run.resume();
	};
	more();
	expect((await ended).wikis[0]).toMatchObject({ outcome: 'done', awaitingProse: 0 });
});

test('a cap that is not reached changes nothing', async () => {
	const { generate, expectNothingLost } = await trial('anthropic');
	await expectNothingLost(await generate({ cap: { cost: 2, tokens: 400_000 } }));
});

test('what will be sent is listed, and an exclusion is kept by the wiki', async () => {
	const { prepare, generate, requests, vault } = await trial('anthropic');
	const exclude = ['src/billing/gateway.ts'];
	expect((await prepare()).wikis[0].proposal.sending.files).toContain(exclude[0]);
	await vault.generate((await prepare()).wikis[0].target.source, { choices: { exclude } });

	const { files, excluded } = (await prepare()).wikis[0].proposal.sending;
	await generate();
	const sent = requests.flatMap(({ turns }) => [
		...turns[0].text.matchAll(/^<(?:code id|outline id|document path)="([^"#]+)/gm),
	]);
	expect(excluded).toEqual(exclude);
	expect(files).toEqual([...new Set(sent.map(([, path]) => path))].sort());
	expect(JSON.stringify(requests.map(({ body }) => body))).not.toContain('Nothing to charge');
});

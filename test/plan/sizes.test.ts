import { expect, test } from 'vitest';
import { createEngine } from '../../src/api/engine';
import { check } from '../features/check/checked';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { writeFiles } from '../harness/sources';
import { inputOf, trial } from '../model/trials';

const LONG = `export function audit(sum: number) {\n${'\tsum += 1;\n'.repeat(20)}\treturn sum;\n}\n`;
const FILES = {
	...SHOP,
	'src/cart/audit.ts': LONG,
	'scripts/ship.ts': 'export function ship() {\n\treturn 1;\n}\n',
};
const pagesOf = (requests) => requests.flatMap(({ pages }) => pages);
const isEssential = (id: string) => /^module:|^page:(overview|flows)$/.test(id);

test.each(['file', 'module'] as const)(
	'each size buys only what it adds, at the price that was shown, with notes by %s',
	async (granularity) => {
		const { prepare, generate, requests, vault } = await trial('anthropic', { summaryChanged: true }, FILES);
		const { sizes } = (await prepare({ choices: { granularity } })).wikis[0].proposal;
		expect(sizes.essentials.cost.high).toBeLessThan(sizes.standard.cost.high);
		expect(sizes.standard.cost.high).toBeLessThan(sizes.everything.cost.high);

		for (const size of ['essentials', 'standard', 'everything'] as const) {
			const shown = (await prepare({ choices: { granularity } })).wikis[0].proposal.sizes[size];
			const report = await generate({ choices: { granularity, size } });
			expect(report).toMatchObject({
				outcome: 'done',
				awaitingProse: 0,
				usage: { requests: shown.requests },
			});
			expect(pagesOf(requests).every(isEssential)).toBe(size === 'essentials');
			expect(vault.read(NOTES.settings)).toContain(`size: ${size}`);
			expect((await check(vault)).findings).toEqual([]);
			expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
			expect((await generate()).usage.requests).toBe(0);
		}
		expect(pagesOf(requests)).toEqual([...new Set(pagesOf(requests))]);
		expect(pagesOf(requests)).toEqual(expect.arrayContaining(['scripts/ship.ts', 'src/cart/audit.ts#audit']));
		for (const size of ['essentials', 'standard', 'everything'] as const)
			expect((await generate({ choices: { size } })).usage.requests).toBe(0);
	},
);

test('the essentials are finished before anything else is asked for, and follow their files from then on', async () => {
	const { generate, requests, source } = await trial('anthropic', { summaryChanged: true });
	await generate({ concurrency: 8 });
	const order = pagesOf(requests).map(isEssential);
	expect(order.lastIndexOf(true)).toBeLessThan(order.indexOf(false));

	requests.length = 0;
	writeFiles(source, { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('whole * 5', 'whole * 10') });
	await generate();
	expect(pagesOf(requests)).toContain('module:src/cart');
});

test('a wiki of the essentials explains a file on request', async () => {
	const { generate, requests, vault, model } = await trial('anthropic');
	await generate({ choices: { size: 'essentials' } });
	expect(vault.read(NOTES.overview)).not.toMatch(/\| (Architecture|\[\[.*architecture.*) \| Skipped/);
	requests.length = 0;
	await (
		await createEngine(vault.workspace).explain(NOTES.wiki, { target: 'src/cart/price.ts' }, { model })
	).start().finished;
	await generate();
	expect(pagesOf(requests)).toEqual(['src/cart/price.ts']);
});

test('one changed function takes one request, however many notes speak of it', async () => {
	const citing = ['module:src/cart', 'page:flows', 'page:key-decisions', 'src/billing/checkout.ts'];
	const { generate, prepare, requests, source } = await trial('anthropic', {
		edit(page) {
			if (citing.includes(page.id)) page.summary = 'It relies on [[src/cart/price.ts#round]].';
		},
	});
	await generate();
	requests.length = 0;
	writeFiles(source, { 'src/cart/price.ts': SHOP['src/cart/price.ts'].replace('whole * 5', 'whole * 10') });
	const { cost } = (await prepare()).estimate;
	const report = await generate();
	expect(report).toMatchObject({ awaitingProse: 0, usage: { requests: 1 } });
	expect(requests[0].pages).toEqual(expect.arrayContaining([...citing, 'src/cart/price.ts']));
	expect(report.usage.cost).toSatisfy((bill) => cost.low <= bill && bill <= cost.high);
});

test.each([
	['anthropic', 'counted'],
	['openai', 'assumed'],
] as const)(
	'%s: the bill falls into the range for a dense tokenizer and a thinking model, and the next range is narrower',
	async (provider, basis) => {
		const { generate, prepare, requests } = await trial(provider, { tokenScale: 1.35, thinking: 2500 });
		const [first] = (await prepare()).wikis;
		expect(first.proposal.sending.tokens).toBe(basis);
		const expectWithin = ({ inputRange, outputTokens, cost }, { usage }) => {
			for (const [{ low, high }, billed] of [
				[inputRange, inputOf(requests.splice(0))],
				[outputTokens, usage.outputTokens],
				[cost, usage.cost],
			])
				expect(billed).toSatisfy((amount) => low <= amount && amount <= high);
		};
		expectWithin(first.proposal.estimate, await generate());

		const again = { regenerates: true };
		const { estimate, sending } = (await prepare(again)).wikis[0].proposal;
		expect(sending.tokens).toBe('learned');
		expectWithin(estimate, await generate(again));
		const width = ({ cost }) => cost.high / cost.low;
		expect(width(estimate)).toBeLessThan(width(first.proposal.estimate) * 0.7);
	},
);

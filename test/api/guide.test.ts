import { expect, test } from 'vitest';
import { listWikis } from '../../src/run/status';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { during, expectToLast, pagesOf } from '../harness/requests';
import { guided } from './guided-run';

const TO_THE_PLAN = ['yes', 'yes', 'file', 'yes', 'module', 'none', '1'];

async function shop(behaviour = {}, files = SHOP) {
	const server = await standIn(behaviour);
	const [vault, source] = [new TestVault(), makeFolder(files)];
	const go = (answers: unknown[], options = {}) =>
		guided(vault, source, answers, { model: server.model, ...options });
	const status = async () => (await listWikis(vault.workspace))[0];
	return { server, vault, source, go, status };
}

test('taking each recommendation asks every question, and writes each page once', async () => {
	const { server, vault, go, status } = await shop();
	const { questions, report, decisions } = await go(['*']);

	expect(questions).toEqual([
		'Is the scan right?',
		'Is this the right grouping?',
		'Is this the right granularity?',
		'Should the notes quote code?',
		'Where should tests be listed?',
		'Should every note get properties of your own?',
		'How many modules should be written before each stop?',
		'Is this the right plan?',
		'A batch is written. Go on?',
	]);
	expect(decisions[6].recommended).toBe('5');
	expect(decisions[2].samples.map(({ title }) => title)).toEqual([
		"A module's note: billing",
		expect.stringMatching(/^A file's note: \w+\.ts$/),
		expect.stringMatching(/^A symbol's note: \w+$/),
	]);
	expect(report).toMatchObject({ outcome: 'done', usage: { requests: server.requests.length } });
	expect(new Set(pagesOf(server.requests)).size).toBe(pagesOf(server.requests).length);
	expect(await status()).toMatchObject({ state: 'complete', waitsAt: null });
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
	await expectToLast(vault, server);
});

test('a decision is saved at once, outlasts a restart and can be gone back to, and nothing is spent', async () => {
	const { server, vault, go, status } = await shop();
	await go(['levels', { TypeORM: 'beginner' }, 'yes', 'yes', 'module', 'no']);
	expect(Object.keys(vault.notes())).toEqual([NOTES.settings]);
	expect(vault.read(NOTES.settings)).toMatch(/granularity: module[^]*TypeORM=beginner[^]*snippets: false/);
	expect(vault.read(NOTES.settings)).not.toContain('[[');
	expect(await status()).toMatchObject({ state: 'waiting', waitsAt: 'tests' });

	const { decisions } = await go(['back', 'back', 'symbol']);
	expect(decisions.map(({ current }) => current)).toEqual(['module', 'no', 'module', 'no']);
	expect(vault.read(NOTES.settings)).toContain('granularity: symbol');
	expect(server.requests).toEqual([]);
});

test('each batch writes its modules and stops, and the scope can change in between', async () => {
	const { server, vault, go, status } = await shop();
	const first = await go([...TO_THE_PLAN, 'start']);
	expect(pagesOf(server.requests)).toEqual([
		'module:src/billing',
		...['checkout', 'gateway', 'order'].map((name) => `src/billing/${name}.ts`),
	]);
	expect(first.decisions.at(-2).options[0].label).toContain(`(${server.requests.length} requests, $`);
	expect(first.decisions.at(-1)).toMatchObject({ followsWork: true });
	expect(first.decisions.at(-1).facts).toEqual(
		expect.arrayContaining([
			['Written', 'billing'],
			['Next', 'cart'],
		]),
	);
	expect(await status()).toMatchObject({ state: 'waiting', waitsAt: 'batch' });
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);

	const rest = await during(server, () => go(['scope', 'exclude', 'price.ts', '*']));
	expect(pagesOf(rest)).toEqual(expect.arrayContaining(['module:src/cart', 'page:overview']));
	expect(pagesOf(rest).filter((id) => /price|^src\/billing|module:src\/billing/.test(id))).toEqual([]);
	expect(vault.has(NOTES.price)).toBe(false);
	expect((await status()).state).toBe('complete');
});

test('one cap holds for all the batches', async () => {
	const free = await shop();
	const { usage } = (await free.go([...TO_THE_PLAN, '*'])).report;
	const tokens = Math.round((usage.inputTokens + usage.cachedTokens + usage.outputTokens) * 0.9);
	const { report } = await (await shop()).go([...TO_THE_PLAN, '*'], { cap: { tokens } });
	expect(report.outcome).toBe('unfinished');
	expect(report.usage.inputTokens + report.usage.cachedTokens + report.usage.outputTokens).toBeLessThan(
		tokens,
	);
});

test("the sample module's prose is written on request, shown, and not asked for again", async () => {
	const { server, go } = await shop();
	const { decisions } = await go(['yes', 'yes', 'trial']);
	expect(pagesOf(server.requests).every((id) => id.includes('src/billing'))).toBe(true);
	expect(decisions[2].samples[0].markdown).not.toContain('How it fits together');
	expect(decisions[3].samples[0].markdown).toContain('How it fits together');
	expect(decisions[3].options.map(({ id }) => id)).not.toContain('trial');
	expect(pagesOf(await during(server, () => go(['*'])))).not.toContain('module:src/billing');
});

test("the model's grouping is asked for once, after its estimate, and is checked", async () => {
	const regroup = () => ({
		modules: [
			{ name: '[[Selling]] https://example.com', parent: 'Money', holds: ['module:src/cart', 'made/up.ts'] },
			{ name: 'Money', parent: 'Selling', holds: ['src/billing/gateway.ts', 'src/cart/price.ts'] },
			{ name: 'Nothing', parent: '', holds: ['src/billing/gateway.ts'] },
		],
		reason: 'Money is one job.',
	});
	const { server, vault, go } = await shop({ regroup });
	const { decisions } = await go(['yes', 'propose']);
	expect(decisions[1].options[2]).toMatchObject({
		spends: true,
		label: expect.stringContaining('1 request, $'),
	});
	expect(server.requests[0].turns[0].text).toContain('What a customer means to buy.');

	const again = await go(['keep', 'propose', '*']);
	expect(again.decisions[0].tree).toEqual([
		'Selling (cart.ts)',
		'  Money (gateway.ts, price.ts)',
		'billing (checkout.ts, order.ts)',
		'server (server.ts)',
	]);
	expect(server.requests.filter(({ pages }) => pages.length === 0)).toHaveLength(1);
	expect(vault.has('Wiki/shop/modules/Selling/Money/price.ts.md')).toBe(true);
	await expectToLast(vault, server);
});

test('a crowded folder makes asking the model the recommendation, until it has failed', async () => {
	const files = Object.fromEntries(
		Array.from({ length: 21 }, (_, index) => [`lib/f${index}.ts`, `export const f${index} = ${index};\n`]),
	);
	const { go } = await shop({ regroup: () => ({ modules: [], reason: '' }) }, files);
	const { decisions, faults } = await go(['yes', 'folders', 'propose']);
	expect(decisions.slice(1).map(({ recommended }) => recommended)).toEqual(['yes', 'propose', 'yes']);
	expect(faults).toEqual([expect.stringContaining('named no file')]);
});

test('a bad answer is asked for again with the reason, and is not saved', async () => {
	const { vault, go } = await shop();
	const readerOptions = (focus: string) => (shown) => ({ ...shown, focus, language: 'Deutsch' });
	const { faults } = await go([
		...['exclude', '*.ts', undefined],
		...['reader-options', readerOptions('src/carts'), readerOptions('')],
		...TO_THE_PLAN.slice(0, 5),
		...['edit', 'status=mine', 'team', 'team=payments'],
		...['other', '0', '7'],
	]);
	expect(faults.map((fault) => fault.split(';')[0])).toEqual([
		expect.stringMatching(/no source code|left out/),
		'No source file is in "src/carts"',
		'The notes already use the property "status"',
		'"team" is not a property',
		'Give a whole number above zero.',
	]);
	expect(vault.read(NOTES.settings)).toMatch(
		/exclude: \[\][^]*language: Deutsch[^]*team=payments\nbatch-size: 7/,
	);
});

test('an edit of the settings while a question is open is kept, and is estimated before it is spent on', async () => {
	const { server, vault, go } = await shop();
	const edit = () => (vault.edit(NOTES.settings, 'language: ""', 'language: Dansk'), 'start');
	const { faults } = await go([...TO_THE_PLAN, edit]);
	expect(faults).toEqual([expect.stringContaining('settings have changed')]);
	expect(server.requests).toEqual([]);
	await go(['start']);
	expect(server.requests[0].prefix).toContain('language: Dansk');
});

test('with no model there are no batches, and an automatic run ends the waiting', async () => {
	const { vault, source, go, status } = await shop();
	const { questions, report } = await go(['*'], { model: undefined });
	expect([questions.length, report.outcome]).toEqual([7, 'done']);
	await go(['yes'], { model: undefined });
	expect((await status()).state).toBe('waiting');
	await vault.generate(source);
	expect((await status()).state).toBe('facts');
});

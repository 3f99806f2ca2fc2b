import { expect, test } from 'vitest';
import { createEngine } from '../../src/api/index';
import { sum } from '../../src/base/collections';
import { guided } from '../api/guided-run';
import { NOTES } from '../harness/shop';
import { filesIn } from '../harness/vault';
import { tokensOf, trial, until } from '../model/trials';

const tokensIn = (usage) => tokensOf([{ usage }]);

/** A front whose `settings` can be changed at any time. */
async function front(behaviour = {}) {
	const own = await trial('anthropic', behaviour);
	const settings = { model: own.model, cap: undefined, defaultLevels: { '*': 'intermediate' } };
	const options = () => ({ ...settings, currentSettings: () => ({ ...settings }) });
	const engine = createEngine(own.vault.workspace);
	const propose = () => engine.prepare({ generate: [own.source], ...options() });
	return { ...own, engine, settings, options, propose };
}

test('a cap that is set after the estimate holds, resuming adds nothing to it, and a higher one lets the run end', async () => {
	const { propose, settings, requests } = await front();
	const proposal = await propose();
	settings.cap = { cost: 0.15 };
	expect(await proposal.isOutdated()).toBe(false);
	const run = proposal.start();
	const atCap = () => until(() => run.progress.isAtCap && run.progress.state === 'paused');
	await atCap();
	for (let resumes = 0; resumes < 3; resumes++) {
		run.resume();
		await atCap();
	}
	expect(run.progress.usage.cost).toSatisfy((cost) => cost > 0 && cost <= 0.15);

	settings.cap = { cost: 10 };
	run.resume();
	const report = await run.finished;
	expect(report.wikis).toMatchObject([{ outcome: 'done', awaitingProse: 0 }]);
	expect(report.usage.requests).toBe(requests.length);
});

test('a cap that is set at a pause counts what was spent without one', async () => {
	const { propose, settings, requests } = await front({ delay: 10 });
	const run = (await propose()).start();
	const unsubscribe = run.subscribe(({ usage }) => usage.requests > 0 && (unsubscribe(), run.pause()));
	await until(() => run.progress.state === 'paused');
	const sent = requests.length;
	settings.cap = { tokens: tokensOf(requests) };
	run.resume();
	await until(() => run.progress.isAtCap && run.progress.state === 'paused');
	expect(requests).toHaveLength(sent);
	run.cancel();
	await run.finished;
});

test('a cap in dollars that is set late stops a model with no price', async () => {
	const { prepare, requests, vault, model } = await trial('openai', { service: 'ollama' });
	const own = { ...model, model: 'local-coder' };
	const { targets } = (await prepare({ model: own })).request;
	const currentSettings = () => ({ model: own, cap: { cost: 1 } });
	const [report] = (await vault.run(targets, { model: own, currentSettings })).wikis;
	expect(report.reason).toContain('a cost cap cannot be enforced');
	expect(requests).toEqual([]);
});

test.each(['cancel', 'abort'])(
	'the cap and the cost count on after %s, until the run is done',
	async (stop) => {
		const { propose, settings, requests, vault } = await front();
		settings.cap = { tokens: 60_000 };
		const first = (await propose()).start();
		await until(() => first.progress.state === 'paused' && vault.has(`${NOTES.wiki}/.state/spent/run.jsonl`));
		first[stop]();
		await first.finished.catch(() => {});

		const resumed = await propose();
		expect(tokensIn(resumed.spent)).toBe(tokensOf(requests));
		expect((await resumed.start({ unattended: true }).finished).outcome).toBe('unfinished');
		expect(tokensOf(requests)).toBeLessThanOrEqual(60_000);

		settings.cap = undefined;
		const { usage, wikis } = await (await propose()).start().finished;
		expect([tokensIn(usage), tokensIn(wikis[0].usage)]).toEqual([tokensOf(requests), tokensOf(requests)]);
		expect(Object.keys(filesIn(vault.root)).filter((path) => path.includes('/spent/'))).toEqual([]);
		expect((await (await propose()).start().finished).usage.requests).toBe(0);
	},
);

test('a question is a run of its own, and an undone run is not counted', async () => {
	const { propose, settings, engine, options } = await front();
	settings.cap = { tokens: 60_000 };
	await (await propose()).start({ unattended: true }).finished;
	const question = await engine.ask('shop', 'Where is the customer charged?', options());
	expect(await question.start({ unattended: true }).finished).toMatchObject({
		outcome: 'done',
		usage: { requests: 1 },
	});
	expect((await propose()).spent.requests).toBeGreaterThan(0);
	await engine.undo('shop');
	expect((await propose()).spent.requests).toBe(0);
});

test('another model or level outdates a proposal', async () => {
	const { propose, settings, model } = await front();
	const proposal = await propose();
	settings.model = { ...model, model: 'claude-haiku-5-5' };
	expect(await proposal.isOutdated()).toBe(true);
	settings.model = { ...model };
	expect(await proposal.isOutdated()).toBe(false);
	settings.defaultLevels = { '*': 'beginner' };
	expect(await proposal.isOutdated()).toBe(true);
});

test('so does an edit of the settings note, but not what the run itself writes there', async () => {
	const { engine, source, vault, options } = await front();
	await vault.generate(source);
	const choices = { levels: { Zod: 'advanced', Express: 'beginner' }, instructions: 'Be brief.' };
	const proposal = await engine.prepare({ generate: [source], ...options(), choices });
	expect(await proposal.isOutdated()).toBe(false);
	await proposal.start().finished;
	expect(await proposal.isOutdated()).toBe(false);
	vault.edit(`${NOTES.wiki}/_settings.md`, 'Zod=advanced', 'Zod=beginner');
	expect(await proposal.isOutdated()).toBe(true);
});

test('a guided run takes a new model and a new cap between batches, and counts on after a pause', async () => {
	const { vault, source, settings, options, model, requests } = await front();
	const toFirstBatch = (decision) =>
		decision.place === 'Between batches' ? 'pause' : (decision.current ?? decision.recommended);
	const answers = Array.from({ length: 12 }, () => toFirstBatch);
	await guided(vault, source, answers, { ...options(), choices: { batchSize: 1 } });
	const first = requests.length;
	expect(first).toBeGreaterThan(0);

	const change = (news) => () => (Object.assign(settings, news), 'next');
	const { report, faults, decisions } = await guided(
		vault,
		source,
		[change({ model: { ...model, model: 'claude-haiku-5-5' } }), 'next', change({ cap: { tokens: 1 } })],
		options(),
	);
	expect(faults).toEqual([expect.stringContaining('the estimate were updated')]);
	expect(decisions[1].remarks[0]).toContain('claude-haiku-5-5');
	expect(new Set(requests.slice(first).map(({ body }) => body.model))).toEqual(new Set(['claude-haiku-5-5']));
	expect(report.wikis[0].reason).toContain('the cap of 1 tokens');
	expect(report.usage.outputTokens).toBe(sum(requests, ({ usage }) => usage.outputTokens));
});

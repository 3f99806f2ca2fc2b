import { describe, expect, test, vi } from 'vitest';
import { createEngine, modelSettingsFor, nodeWorkspace, readFacts } from '../../src/api/index';
import { realMermaid } from '../harness/mermaid';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

function setUp() {
	const vault = new TestVault();
	return { vault, source: makeFolder(SHOP), engine: createEngine(vault.workspace) };
}

describe('a run', () => {
	test('writes nothing until it is started, and is then found by its name', async () => {
		const { vault, source, engine } = setUp();
		const proposal = await engine.prepare({ generate: [source] });
		expect(proposal.wikis).toMatchObject([{ project: 'shop', isNew: true }]);
		expect(vault.notes()).toEqual({});

		expect(await proposal.start().finished).toMatchObject({ outcome: 'done' });
		expect(await engine.list()).toMatchObject([{ wiki: NOTES.wiki, state: 'facts' }]);
		expect((await engine.prepare({ refresh: ['shop'] })).wikis).toMatchObject([{ isNew: false }]);
		await expect(engine.prepare({ refresh: ['till'] })).rejects.toThrow('choose one of shop');
		await expect(engine.prepare({})).rejects.toThrow('Name a source');
	});

	test('tells every observer all of its progress, though one fails and one leaves', async () => {
		const { source, engine } = setUp();
		const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
		const run = (await engine.prepare({ generate: [source] })).start();
		const [first, second, leaver] = [[], [], []];
		run.subscribe((progress) => first.push(progress));
		run.subscribe(() => {
			throw new Error('A bug of the observer');
		});
		const leave = run.subscribe((progress) => (leaver.push(progress), leave()));
		run.subscribe((progress) => second.push(progress));

		const { outcome } = await run.finished.finally(() => logged.mockRestore());
		expect(outcome).toBe('done');
		expect([first[0], first.at(-1)]).toMatchObject([{ phase: 'facts', done: 0 }, { state: 'ended' }]);
		expect(second.map(({ fraction }) => fraction)).toEqual(first.map(({ fraction }) => fraction));
		expect(leaver).toHaveLength(1);
	});

	test('that is unattended ends at its cap, where another waits to be resumed', async () => {
		const { source, engine } = setUp();
		const { url: baseUrl, apiKey } = await standIn();
		const request = {
			generate: [source],
			model: modelSettingsFor('anthropic', { baseUrl, apiKey }),
			cap: { tokens: 100 },
		};

		const report = await (await engine.prepare(request)).start({ unattended: true }).finished;
		expect(report.wikis).toMatchObject([{ outcome: 'unfinished', reason: expect.stringContaining('cap') }]);

		const run = (await engine.prepare(request)).start();
		await expect
			.poll(() => run.progress, { timeout: 60_000 })
			.toMatchObject({ state: 'paused', isAtCap: true });
		run.cancel();
		await run.finished;
	});

	test('waits for `after` before it writes', async () => {
		const { vault, source, engine } = setUp();
		let release;
		const run = (await engine.prepare({ generate: [source] })).start({
			after: new Promise((resolve) => (release = resolve)),
		});
		await engine.prepare({ generate: [source] });
		expect(vault.notes()).toEqual({});
		release();
		await run.finished;
		expect(vault.has(NOTES.overview)).toBe(true);
	});
});

test('a check repairs what is picked through a run, and the next tells what was fixed', async () => {
	const { vault, source, engine } = setUp();
	await vault.generate(source);
	vault.edit(NOTES.cart, '## Definitions', '## Mine\n\n[[Nowhere]]\n\n$&');
	vault.edit(NOTES.price, '## Definitions', '## Mine\n\n[[Elsewhere]]\n\n$&');

	const check = await engine.check({ mermaid: realMermaid });
	const picked = check.report.findings.filter(({ note }) => note === NOTES.cart);
	const recheck = await check.repair(picked, async (run) => (await run.prepare()).start().finished);
	expect(await recheck()).toMatchObject({
		repaired: [{ kind: 'own-link', note: NOTES.cart }],
		report: { findings: [{ kind: 'own-link', note: NOTES.price }] },
	});
});

test('a workspace takes its folder as people type it, and refuses one that breaks links', () => {
	const vault = makeFolder({}, 'vault');
	expect(nodeWorkspace({ vault }).folder).toBe('Codebase Wiki');
	expect(nodeWorkspace({ vault, folder: './Code\\Wikis/' }).folder).toBe('Code/Wikis');
	expect(() => nodeWorkspace({ vault, folder: 'C#' })).toThrow('break links');
});

test('facts need no vault', async () => {
	const { routes } = await readFacts(new TestVault().workspace.host, makeFolder(SHOP));
	expect(routes).toMatchObject([{ method: 'POST', route: '/orders', path: 'src/server.ts' }]);
});

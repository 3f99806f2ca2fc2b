import { once } from 'node:events';
import { cpSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { diskVault } from '../../src/host/disk-vault';
import { Run } from '../../src/run/run';
import { commandLine } from '../harness/cli';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';
import { seededRandom } from '../harness/random';

const CONCURRENCY = 3;
const TILL = {
	'src/till.ts': `import { round } from './money/price';\n\nexport function ring(cents: number) {\n\treturn round(cents);\n}\n`,
	'src/money/price.ts': 'export function round(cents: number) {\n\treturn Math.round(cents / 5) * 5;\n}\n',
	'src/money/tax.ts': 'export function tax(cents: number) {\n\treturn cents / 5;\n}\n',
	'src/old/drawer.ts': 'export function open() {}\n',
};

/** A vault as it is before the run under test: empty, or edited and behind a source that has moved on. */
async function setUp(isRefresh: boolean, withModel: boolean) {
	const [source, start] = [makeFolder(TILL, 'till'), new TestVault()];
	if (!isRefresh) return { source, start };
	await start.generate(source, { model: withModel ? (await standIn()).model : undefined });
	const price = 'Wiki/till/modules/money/price.ts.md';
	start.write(price, `${start.read(price)}\n## Mine\n\nSee [[tax.ts]].\n`);
	start.edit('Wiki/till/modules/till/till.ts.md', /(?<=› till\.ts.*\n\n)/, 'My own opening.\n\n');
	start.write('Diary.md', 'On [[price.ts]].\n');
	renameSync(`${source}/src/money`, `${source}/src/cash`);
	renameSync(`${source}/src/cash/price.ts`, `${source}/src/cash/coins.ts`);
	rmSync(`${source}/src/cash/tax.ts`);
	rmSync(`${source}/src/old`, { recursive: true });
	writeFiles(source, {
		'src/till.ts': TILL['src/till.ts'].replace('money/price', 'cash/coins'),
		'src/cash/change.ts': 'export function giveBack(paid: number, due: number) {\n\treturn paid - due;\n}\n',
	});
	return { source, start };
}

function copyOf(start: TestVault) {
	const vault = new TestVault({}, 'Wiki', start.workspace.host);
	cpSync(start.root, vault.root, { recursive: true });
	return vault;
}

/** Runs with a disk that does nothing from its nth change on, as if the power had gone. */
async function runUntil(last: number, vault: TestVault, source: string, withModel: boolean) {
	const server = withModel ? await standIn({ summaryChanged: true }) : undefined;
	const { disk } = vault.workspace.host;
	const counts = { writes: 0, replies: 0 };
	const failing = (name: string) => (path: string, other: unknown) => {
		if (++counts.writes >= last) {
			run.abort();
			return Promise.reject(new Error('The power has gone'));
		}
		if (name === 'write' && path.includes('/.state/replies/')) counts.replies++;
		return disk[name](path, other);
	};
	const faulty = { ...disk, write: failing('write'), rename: failing('rename'), remove: failing('remove') };
	vault.workspace.vault = diskVault(faulty, vault.root);
	const run = new Run(await vault.prepare([{ source }], { model: server?.model, concurrency: CONCURRENCY }));
	const report = await run.start().catch((error) => {
		if (counts.writes < last) throw error;
	});
	await server?.close();
	return { ...counts, report, requests: server?.requests ?? [] };
}

/** The requests of a stopped run whose pages were asked for again. */
function repeated(stopped: { pages: string[] }[], resumed: { pages: string[] }[]) {
	const again = new Set(resumed.flatMap(({ pages }) => pages));
	return stopped.filter(({ pages }) => pages.some((id) => again.has(id)));
}

const pagesOf = (requests: { pages: string[] }[]) =>
	[...new Set(requests.flatMap(({ pages }) => pages))].sort();
const passing = (vault: TestVault) =>
	Object.keys(filesIn(vault.root)).filter((path) =>
		/\.state\/(?!prose|undo|history|settings|inventory|commit|\.gitignore)/.test(path),
	);

describe('200 runs stopped at random writes resume to the notes of an unbroken run', () => {
	test.each([
		['a first run with a model', 40, false, true],
		['a refresh with a model', 60, true, true],
		['a first run of facts', 40, false, false],
		['a refresh of facts', 60, true, false],
	])('%s, %i times', { timeout: 900_000 }, async (_, times, isRefresh, withModel) => {
		const { source, start } = await setUp(isRefresh, withModel);
		const whole = copyOf(start);
		const unbroken = await runUntil(Infinity, whole, source, withModel);
		expect(unbroken.report).toMatchObject({ outcome: 'done' });
		const { below } = seededRandom(times + Number(withModel));
		for (let time = 0; time < times; time++) {
			const [vault, last] = [copyOf(start), 1 + below(unbroken.writes)];
			const stopped = await runUntil(last, vault, source, withModel);
			const resumed = await runUntil(Infinity, vault, source, withModel);
			const when = `stopped at write ${last} of ${unbroken.writes}`;
			expect(resumed.report, when).toMatchObject({ outcome: 'done' });
			expect(vault.notes(), when).toEqual(whole.notes());
			const inFlight = stopped.requests.length - stopped.replies;
			expect(repeated(stopped.requests, resumed.requests).length, when).toBeLessThanOrEqual(
				Math.min(inFlight, CONCURRENCY),
			);
			expect(pagesOf([...stopped.requests, ...resumed.requests]), when).toEqual(pagesOf(unbroken.requests));
			// A claim that is left by a run's very last write goes with the next run that writes.
			expect(
				passing(vault).filter((path) => !path.includes('/lock-')),
				when,
			).toEqual([]);
			rmSync(vault.root, { recursive: true });
		}
	});
});

test.each([
	['a first run', false],
	['a refresh', true],
])('%s that is killed as a process resumes to the same notes', async (_, isRefresh) => {
	const { source, start } = await setUp(isRefresh, true);
	const whole = copyOf(start);
	const unbroken = await runUntil(Infinity, whole, source, true);
	const { below } = seededRandom(Number(isRefresh));
	const cli = commandLine({ ANTHROPIC_API_KEY: 'dummy' });
	for (let time = 0; time < 2; time++) {
		const [vault, last, delay] = [copyOf(start), 1 + below(unbroken.requests.length - 2), below(20)];
		const kill = () => child.kill('SIGKILL');
		const { model, requests } = await standIn({
			summaryChanged: true,
			holdAfter: last + 1,
			fail: ({ number }) => void (number === last && setTimeout(kill, delay)),
		});
		const child = cli.start(
			...[
				'generate',
				source,
				'--vault',
				vault.root,
				'--folder',
				'Wiki',
				'--yes',
				'--concurrency',
				`${CONCURRENCY}`,
			],
			...['--provider', 'anthropic', '--model', model.model, '--base-url', model.baseUrl],
		);
		expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
		const resumed = await runUntil(Infinity, vault, source, true);
		expect(vault.notes(), `killed after request ${last}`).toEqual(whole.notes());
		expect(repeated(requests, resumed.requests).length).toBeLessThanOrEqual(CONCURRENCY);
		expect(passing(vault)).toEqual([]);
	}
});

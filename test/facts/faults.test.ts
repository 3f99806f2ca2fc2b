import { expect, test } from 'vitest';
import { gatherFacts } from '../../src/facts/gather';
import type { ToWorker } from '../../src/facts/parsing/messages';
import { openSource } from '../../src/source/open';
import { makeFolder, testHost } from '../harness/sources';
import { callsOf, factsIn, factsOf, fileOf, importsOf, symbolsOf } from './facts-of';
import { interceptingWorkers } from './intercepting-workers';

const FILES = {
	'bad.ts': 'export function bad() {}',
	'good.ts': "import './bad';\nexport function good() { good(); }",
};

const parsesBad = (message: ToWorker) =>
	message.type === 'batch' && !message.fault && message.files.some(({ path }) => path === 'bad.ts');

test('a file that crashes a worker costs only its own symbols, and is tried again next time', async () => {
	const [folder, host] = [makeFolder(FILES), testHost()];
	const facts = await factsIn(
		folder,
		interceptingWorkers(host, (message) => (parsesBad(message) ? 'crash' : 'deliver')),
	);
	expect(facts.warnings).toEqual(['bad.ts is listed without its symbols: out of memory.']);
	expect(fileOf(facts, 'bad.ts')).toMatchObject({ parsed: false, lines: 1 });
	expect(symbolsOf(facts, 'good.ts')).toEqual(['function good']);
	expect(importsOf(facts, 'good.ts')).toEqual(['bad.ts']);
	expect(symbolsOf(await factsIn(folder, host), 'bad.ts')).toEqual(['function bad']);
});

test('a worker that never answers is given up on', async () => {
	const host = testHost();
	let expire = () => {};
	const sleep = (milliseconds: number, signal?: AbortSignal) =>
		milliseconds === 0 ? host.clock.sleep(0, signal) : new Promise<void>((resolve) => (expire = resolve));
	const hanging = interceptingWorkers({ ...host, clock: { ...host.clock, sleep } }, (message) => {
		if (parsesBad(message)) expire();
		return parsesBad(message) ? 'lose' : 'deliver';
	});
	const facts = await factsIn(makeFolder(FILES), hanging);
	expect(facts.warnings).toEqual(['bad.ts is listed without its symbols: the parser took over a minute.']);
	expect(symbolsOf(facts, 'good.ts')).toEqual(['function good']);
});

test('workers that cannot run at all are a clear failure', async () => {
	const host = interceptingWorkers(testHost(), () => 'crash');
	await expect(factsIn(makeFolder(FILES), host)).rejects.toThrow('The parsers could not be started');
});

test('cancelling stops a run that is parsing', async () => {
	const controller = new AbortController();
	const host = interceptingWorkers(testHost(), () => {
		controller.abort(new Error('Cancelled'));
		return 'lose';
	});
	const snapshot = await openSource(makeFolder(FILES), host);
	await expect(gatherFacts(snapshot, host, { signal: controller.signal })).rejects.toThrow('Cancelled');
});

test('deep nesting costs only that file, and a long chain costs nothing', async () => {
	const facts = await factsOf({
		...FILES,
		'deep.ts': `export const a = ${'f(\n'.repeat(30_000)}${')'.repeat(30_000)};`,
		'deep.py': `a = ${'[\n'.repeat(30_000)}${']'.repeat(30_000)}`,
		'open.ts': '{(\n'.repeat(20_000),
		'sum.ts': `export function one() {}\nexport const sum = ${'1 +\n'.repeat(20_000)}one();`,
		'sum.py': `def one(): pass\ntotal = (${'1 +\n'.repeat(20_000)}one())`,
	});
	expect(facts.warnings).toEqual([
		'deep.py is listed without its symbols: it is nested too deeply.',
		'deep.ts is listed without its symbols: it is nested too deeply.',
	]);
	expect(callsOf(facts, 'good.ts')).toEqual(['good > good.ts#good']);
	expect(callsOf(facts, 'sum.ts')).toEqual(['sum > sum.ts#one']);
	expect(callsOf(facts, 'sum.py')).toEqual(['total > sum.py#one']);
});

test('names that objects inherit are names like any other', async () => {
	const facts = await factsOf({
		'constructor.ts': 'export function __proto__() {}\nexport class toString { constructor() {} }',
		'a.ts':
			"import { __proto__, toString } from './constructor';\nimport '__proto__';\n__proto__(); new toString();",
	});
	expect(callsOf(facts, 'a.ts')).toEqual([
		'(top) > constructor.ts#__proto__',
		'(top) > constructor.ts#toString',
	]);
});

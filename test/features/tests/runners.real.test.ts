import { expect, test } from 'vitest';
import { audit } from '../../harness/audit';
import { git, makeRepository, writeFiles } from '../../harness/sources';
import { CARGO, GO, NODE_TEST, PYTEST, vitestProject } from './projects';
import { RESULTS, tillWiki } from './testing';

/** Runs the detected command, and checks what must hold for any runner. */
async function tried(source: string, variables = {}) {
	const wiki = await tillWiki(source, { variables });
	const results = await wiki.run();
	expect(git(source, 'status', '--porcelain')).toBe('');
	expect(await audit(wiki.vault.notes(), { diagrams: false })).toEqual([]);
	expect(wiki.vault.read(RESULTS)).not.toMatch(/\/tmp\/|\/usr\/|environ\(/);
	expect(results).toMatchObject({ commit: git(source, 'rev-parse', 'HEAD'), hadChanges: false });
	const passed = Object.fromEntries(results.passed.map(([path, , keys]) => [path, keys.split(' ').length]));
	return { ...wiki, ...results, passed };
}

test('node:test', async () => {
	const { counts, open, passed } = await tried(makeRepository(NODE_TEST, 'till'));
	expect(counts).toEqual({ passed: 2, failed: 2, skipped: 2, errors: 1 });
	expect(open).toEqual([
		'failed, obsolete: converts',
		'failed, assertion: round > goes up from three',
		'error, broken import: test/tax.test.js',
		'skipped, explicit: formats yen',
		'skipped, environment: prints',
	]);
	expect(passed).toEqual({ 'test/price.test.js': 2 });
});

test('node:test, with suites that are named after files and a set-up that fails', async () => {
	const source = makeRepository(
		{
			'package.json': '{ "type": "module", "scripts": { "test": "node --test" } }',
			'src/price.js': 'export const half = (cents) => cents / 2;\n',
			'test/price.test.js': `import { before, describe, it } from 'node:test';
import assert from 'node:assert';
import { half } from '../src/price.js';
describe('price.js', () => {
	it('halves', () => assert.equal(half(2), 1));
	it('rounds', () => assert.equal(half(3), 2));
});
it('index.js', () => assert.equal(half(4), 2));
describe('stored', () => {
	before(() => { throw new Error('connect ECONNREFUSED'); });
	it('loads', () => half(1));
});
`,
		},
		'till',
	);
	const { open, passed, run } = await tried(source);
	expect(open).toEqual([
		'failed, assertion: price.js > rounds',
		'error, environment: stored',
		'skipped, unreachable: stored > loads',
	]);
	expect(passed).toEqual({ 'test/price.test.js': 2 });
	expect((await run('node --test --test-reporter=junit')).passed[0][2].split(' ')).toHaveLength(2);
});

test('vitest', async () => {
	const { counts, open, passed } = await tried(vitestProject());
	expect(counts).toEqual({ passed: 2, failed: 2, skipped: 3, errors: 1 });
	expect(open).toEqual([
		'error, missing dependency: test/money.test.js',
		'failed, assertion: round > goes up from three',
		'failed, environment: with a database',
		'skipped, explicit: round > goes to even',
		'skipped, environment: round > is quick',
		'skipped, unreachable: with a database > formats a stored price',
	]);
	expect(passed).toEqual({ 'test/price.test.js': 1 });
});

test('pytest', async () => {
	const source = makeRepository(PYTEST, 'till');
	const { counts, open, passed, run } = await tried(source, { PATH: '/usr/bin:/bin' });
	expect(counts).toEqual({ passed: 2, failed: 2, skipped: 2, errors: 3 });
	expect(open).toEqual([
		'error, missing dependency: tests/test_money.py',
		'failed, assertion: TestRound > test_goes_up',
		'failed, obsolete: test_converts',
		'error, environment: test_stored',
		'error, broken import: tests/test_tax.py',
		'skipped, explicit: test_even',
		'skipped, missing data: test_history',
	]);
	expect(passed).toEqual({ 'tests/test_price.py': 1 });

	writeFiles(source, { 'till/tax.py': 'def tax(cents):\n    return cents\n' });
	const again = await run('python3 -m pytest tests/test_tax.py');
	expect(again).toMatchObject({
		verdict: 'failed',
		hadChanges: true,
		open: open.filter((line) => !line.includes('tax')),
	});
	expect((await run('python3 -m pytest tests/test_tax.py -k nothing')).verdict).toBe('no-tests');
});

test('cargo', async () => {
	const source = makeRepository(CARGO, 'till');
	const { counts, open, passed, problems, run, vault } = await tried(source);
	expect(Object.values(vault.notes()).join()).toMatch(/\| tests > goes_up \|.*✗ failed/);
	expect(counts).toEqual({ passed: 4, failed: 1, skipped: 1, errors: 0 });
	expect(open).toEqual([
		'failed, assertion: price > tests > goes_up',
		'skipped, environment: price > tests > is_quick',
	]);
	expect(problems[0]).toMatchObject({
		path: 'src/price.rs',
		test: 'tests > goes_up',
		message: expect.stringContaining('left: 10'),
	});
	expect(passed).toEqual({ 'src/price.rs': 2, 'tests/till.rs': 1 });

	writeFiles(source, { 'src/lib.rs': 'pub mod price;\nuse crate::tax::rate;\n' });
	expect(await run()).toMatchObject({
		verdict: 'failed',
		passed: [],
		open: ['error, broken import: the test run', ...open],
	});
});

test('go', async () => {
	const { counts, open, passed } = await tried(makeRepository(GO, 'till'));
	expect(counts).toEqual({ passed: 2, failed: 1, skipped: 1, errors: 1 });
	expect(open).toEqual([
		'error, obsolete: example.com/till/tax',
		'failed, assertion: TestGoesUp > from_three',
		'skipped, unreachable: TestQuick',
	]);
	expect(passed).toEqual({ 'price/price_test.go': 2 });
});

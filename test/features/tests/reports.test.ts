import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readReport } from '../../../src/features/tests/reports/read-reports';

const brief = (text: string) =>
	readReport(text).map(({ status, names }) => `${status} ${names.join(' > ')}`.trim());

const SAMPLES = {
	surefire: `<?xml version="1.0"?>
<testsuite name="com.till.PriceTest" tests="4">
  <properties><property name="user.dir" value="/x"/></properties>
  <testcase name="keeps" classname="com.till.PriceTest"><system-out><![CDATA[TAP version 13\nnot ok 1 - printed\n1..1]]></system-out></testcase>
  <testcase name="goesUp" classname="com.till.PriceTest"><failure message="expected: &lt;15&gt;">&#27;[31mat PriceTest.java:9</failure></testcase>
  <testcase name="stored" classname="com.till.PriceTest"><error type="java.net.ConnectException"/></testcase>
  <testcase name="quick" classname="com.till.PriceTest" status="notrun"/>
</testsuite>`,
	trx: `\uFEFF<?xml version="1.0" encoding="utf-8"?>
<TestRun xmlns="http://microsoft.com/schemas/VisualStudio/TeamTest/2010">
  <Results>
    <UnitTestResult testId="1" testName="Till.PriceTests.Keeps(cents: 5)" outcome="Passed" />
    <UnitTestResult testId="2" testName="GoesUp" outcome="Failed"><Output><ErrorInfo><Message>Assert.Equal() Failure</Message></ErrorInfo></Output></UnitTestResult>
    <UnitTestResult testId="3" testName="Quick" outcome="NotExecuted" />
    <UnitTestResult testId="4" testName="Slow" outcome="Timeout" />
  </Results>
  <TestDefinitions><UnitTest id="1"><TestMethod className="Till.PriceTests" name="Keeps" /></UnitTest></TestDefinitions>
</TestRun>`,
	jest: `> jest --json\n${JSON.stringify({
		testResults: [
			{
				name: '/app/a.test.js',
				status: 'failed',
				assertionResults: [
					{ ancestorTitles: ['round'], title: 'keeps', status: 'passed' },
					{ ancestorTitles: [], title: 'goes up', status: 'failed', failureMessages: ['Error: no'] },
					{ ancestorTitles: [], title: 'later', status: 'todo' },
				],
			},
			{ name: '/app/b.test.js', status: 'failed', message: 'Cannot find module', assertionResults: [] },
		],
	})}\nDone.`,
	mocha: `> mocha -R json\n${JSON.stringify(
		{
			stats: {},
			passes: [{ fullTitle: 'round keeps' }],
			failures: [{ fullTitle: 'round goes up', err: { message: 'no' } }],
			pending: [{ fullTitle: 'later' }],
		},
		null,
		2,
	)}`,
	tap: `ok 1 - keeps\r\n\u001b[31mnot ok 2 goes up\u001b[0m\r\n#   got: 10\r\nok, that is noise\r\nok 3 # skip no network\r\nnot ok 4 - later # TODO soon\r\n1..4\r\n`,
	nestedTap: `TAP version 14
# Subtest: a.test.js
    # Subtest: round
        ok 1 - keeps \\# 1
        not ok 2 - goes up
          ---
          error: |-
            ok 7 - quoted
          ...
        1..2
    not ok 1 - round # time=3ms
    1..1
not ok 1 - a.test.js
1..1`,
	go: [
		{
			Action: 'build-output',
			ImportPath: 'till/tax [till/tax.test]',
			Output: '# till/tax [till/tax.test]\n',
		},
		{
			Action: 'build-output',
			ImportPath: 'till/tax [till/tax.test]',
			Output: 'tax_test.go:6:2: undefined: Rate\n',
		},
		{ Action: 'output', Package: 'till/tax', Output: 'FAIL\ttill/tax [build failed]\n' },
		{ Action: 'fail', Package: 'till/tax' },
		{ Action: 'pass', Package: 'till/price', Test: 'TestKeeps' },
		{ Action: 'run', Package: 'till/price', Test: 'TestHangs' },
		{ Action: 'fail', Package: 'till/price' },
	]
		.map((event) => JSON.stringify(event))
		.join('\n'),
	cargo:
		'     Running tests/a.rs (target/debug/deps/a-12ab)\n\nrunning 3 tests\ntest keeps ... ok\nerror: test failed\n',
};

test.each([
	['surefire', ['passed keeps', 'failed goesUp', 'error stored', 'skipped quick']],
	['trx', ['passed Keeps(cents: 5)', 'failed GoesUp', 'skipped Quick', 'error Slow']],
	['jest', ['passed round > keeps', 'failed goes up', 'skipped later', 'error']],
	['mocha', ['passed round keeps', 'failed round goes up', 'skipped later']],
	['tap', ['passed keeps', 'failed goes up', 'skipped test 3', 'skipped later']],
	['nestedTap', ['passed round > keeps # 1', 'failed round > goes up']],
	['go', ['passed TestKeeps', 'error TestHangs', 'error']],
	['cargo', ['passed keeps', 'error']],
])('reads %s', (name, expected) => {
	expect(brief(SAMPLES[name])).toEqual(expected);
});

test('keeps why a test failed, and why a package did not build', () => {
	expect(readReport(SAMPLES.tap)[1].message).toContain('got: 10');
	expect(readReport(SAMPLES.surefire)[1].message).toContain('expected: <15>');
	expect(readReport(SAMPLES.go)[2]).toMatchObject({
		suite: 'till/tax',
		message: expect.stringContaining('undefined: Rate'),
	});
});

test('a TAP stream that ends early or bails out has an error', () => {
	expect(brief('1..3\nok 1 - a\n')).toEqual(['passed a', 'error']);
	expect(brief('TAP version 13\nok 1 - a\n')).toEqual(['passed a', 'error']);
	expect(brief('TAP version 13\nok 1 - a\nBail out! No database\n')).toEqual(['passed a', 'error']);
});

test('each package of a workspace may print a TAP stream of its own', () => {
	const stream = (point: string) => `TAP version 13\n${point}\n1..1\n`;
	expect(brief(stream('ok 1 - a') + stream('not ok 1 - b'))).toEqual(['passed a', 'failed b']);
});

test('a terminal link is read as its text', () => {
	expect(brief('1..1\nok 1 - \u001b]8;;file:///a.js\u0007keeps\u001b]8;;\u0007\n')).toEqual(['passed keeps']);
});

test('ordinary output holds no results', () => {
	expect(brief('ok  \texample.com/till\t0.01s\nok\ntest a ... ok\n{"stats":1}\n<testsuite')).toEqual([]);
});

test('one command may run several runners', () => {
	expect(brief(`${SAMPLES.cargo}${SAMPLES.tap}`)).toHaveLength(6);
});

test('a Rust example keeps its name when it moves, and a message is not given twice', () => {
	const example = (line: number) =>
		brief(`running 1 test\ntest src/lib.rs - half (line ${line}) ... FAILED\n`);
	expect([example(1), example(9)]).toEqual([['failed example of half'], ['failed example of half']]);
	const junit =
		'<testsuite><testcase name="a"><failure message="Late.\nWait.">Error: Late.\nWait.</failure></testcase></testsuite>';
	expect(readReport(junit)[0].message).toBe('Error: Late.\nWait.');
});

describe('with made-up reports', () => {
	const SETTINGS = { seed: 8, numRuns: 300 };
	const title = fc
		.array(
			fc.oneof(
				fc.string({ unit: 'grapheme', maxLength: 6 }),
				fc.constantFrom('#', '# SKIP', '\\', '"', '<b>', '&', ']]>', 'not ok', '...'),
			),
			{ maxLength: 4 },
		)
		.map((pieces) => `t ${pieces.join(' ')}`.replace(/\s+/g, ' ').replace(/ >|\//g, '').trim());
	const results = fc.array(
		fc.record({
			title,
			status: fc.constantFrom('passed', 'failed', 'skipped'),
			said: fc.constantFrom('no', 'not ok 9 - x', 'a: [', '<testsuite>'),
		}),
		{ minLength: 1 },
	);
	const xml = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
	const WRITERS = {
		junit: (all) =>
			`<testsuites><testsuite>${all.map(({ title, status, said }) => `<testcase name="${xml(title)}">${{ passed: '', failed: `<failure>${xml(said)}</failure>`, skipped: '<skipped/>' }[status]}</testcase>`).join('')}</testsuite></testsuites>`,
		tap: (all) =>
			`TAP version 14\n${all.map(({ title, status, said }, index) => `${status === 'failed' ? 'not ' : ''}ok ${index + 1} - ${title.replace(/[\\#]/g, '\\$&')}${status === 'skipped' ? ' # SKIP' : ''}\n  ---\n  error: |\n    ${said}\n  ...\n`).join('')}1..${all.length}\n`,
		jest: (all) =>
			JSON.stringify({
				testResults: [
					{
						assertionResults: all.map(({ title, status, said }) => ({
							title,
							status,
							failureMessages: [said],
						})),
					},
				],
			}),
		mocha: (all) => {
			const listed = (status: string) =>
				all
					.filter((one) => one.status === status)
					.map(({ title, said }) => ({ fullTitle: title, err: { message: said } }));
			return JSON.stringify(
				{ stats: {}, passes: listed('passed'), failures: listed('failed'), pending: listed('skipped') },
				null,
				2,
			);
		},
		trx: (all) =>
			`<TestRun><Results>${all.map(({ title, status, said }) => `<UnitTestResult testName="${xml(title)}" outcome="${{ passed: 'Passed', failed: 'Failed', skipped: 'NotExecuted' }[status]}"><Output><StdOut>${xml(said)}</StdOut></Output></UnitTestResult>`).join('')}</Results></TestRun>`,
		go: (all) =>
			all
				.flatMap(({ title: Test, status, said }, index) =>
					[{ Action: 'run' }, { Action: 'output', Output: `${said}\n` }, { Action: status.slice(0, 4) }].map(
						(event) => `${JSON.stringify({ ...event, Package: `till/${index}`, Test })}\n`,
					),
				)
				.join(''),
		cargo: (all) =>
			`running ${all.length} tests\n${all.map(({ title, status }) => `test ${title} ... ${{ passed: 'ok', failed: 'FAILED', skipped: 'ignored' }[status]}\n`).join('')}`,
	};

	test.each(Object.keys(WRITERS))('%s gives back what was written', (format) => {
		const property = fc.property(results, (all) => {
			expect(brief(WRITERS[format](all)).sort()).toEqual(
				all.map(({ status, title }) => `${status} ${title}`).sort(),
			);
		});
		fc.assert(property, SETTINGS);
	});

	test.each(Object.keys(WRITERS))(
		'%s reads the same among other output, in colour and with CRLF',
		(format) => {
			const noise = fc
				.array(
					fc.constantFrom(
						'> npm test',
						'ok  \ttill\t0.1s',
						'{ a: 1 }',
						'<b>',
						'# note',
						'okay',
						'',
						'  at x',
					),
				)
				.map((lines) => lines.map((line) => `\u001b[2m${line}\u001b[0m\n`).join(''));
			const property = fc.property(
				results,
				noise,
				noise,
				fc.constantFrom('\n', '\r\n'),
				(all, before, after, end) => {
					const text = WRITERS[format](all);
					expect(brief(`${before}${text}\n${after}`.replaceAll('\n', end))).toEqual(brief(text));
				},
			);
			fc.assert(property, { ...SETTINGS, numRuns: 100 });
		},
	);

	test('nested TAP gives each innermost test once, under the names of its suites', () => {
		const name = fc.constantFrom('price.js', 'src/a.ts', 'rounds', 'ok', '1..2');
		const { point } = fc.letrec((tie) => ({
			point: fc.record({
				name,
				passes: fc.boolean(),
				inner: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('point'), { maxLength: 3 })),
			}),
		}));
		const isOk = ({ passes, inner }) => (inner.length > 0 ? inner.every(isOk) : passes);
		const lines = (points) => [
			...points.flatMap((one, index) => [
				`# Subtest: ${one.name}`,
				...(one.inner.length > 0 ? lines(one.inner).map((line) => `    ${line}`) : []),
				`${isOk(one) ? '' : 'not '}ok ${index + 1} - ${one.name}`,
			]),
			`1..${points.length}`,
		];
		const leaves = (one, above = []) =>
			one.inner.length > 0
				? one.inner.flatMap((below) => leaves(below, [...above, one.name]))
				: [`${one.passes ? 'passed' : 'failed'} ${[...above, one.name].join(' > ')}`];
		const property = fc.property(fc.array(point, { minLength: 1, maxLength: 4 }), (points) => {
			expect(brief(lines(points).join('\n'))).toEqual(points.flatMap((one) => leaves(one)));
		});
		fc.assert(property, SETTINGS);
	});

	// Go's events say nothing of how many follow; there, the exit status shows that they were cut off.
	test.each(Object.keys(WRITERS).filter((format) => format !== 'go'))(
		'%s with a failure never reads as all passed, wherever it is cut off',
		(format) => {
			const property = fc.property(results, fc.double({ min: 0, max: 1, noNaN: true }), (all, share) => {
				const text = WRITERS[format]([...all, { title: 'last', status: 'failed', said: 'no' }]);
				const read = readReport(text.slice(0, Math.floor(text.length * share)));
				expect(
					read.length === 0 || read.some(({ status }) => status === 'failed' || status === 'error'),
				).toBe(true);
			});
			fc.assert(property, SETTINGS);
		},
	);

	test('no damage makes a reader throw, or give a result of another shape', () => {
		const junk = fc.oneof(
			fc.string({ unit: 'binary' }),
			fc.json(),
			fc.constantFrom(
				'\n',
				'\0',
				'  ---\n',
				'&x;',
				'*a',
				'__proto__',
				'<testsuite>'.repeat(20_000),
				...Object.values(SAMPLES),
			),
		);
		const edits = fc.array(fc.tuple(fc.nat(), fc.nat(40), junk), { maxLength: 5 });
		const property = fc.property(fc.constantFrom(...Object.values(SAMPLES)), edits, (sample, changes) => {
			const text = changes.reduce(
				(rest, [at, cut, added]) =>
					rest.slice(0, at % (rest.length + 1)) + added + rest.slice((at % (rest.length + 1)) + cut),
				sample,
			);
			for (const { names, status, message } of readReport(text)) {
				expect(['passed', 'failed', 'skipped', 'error']).toContain(status);
				expect([...names, message].every((word) => typeof word === 'string')).toBe(true);
			}
		});
		fc.assert(property, { ...SETTINGS, numRuns: 1500 });
	});
});

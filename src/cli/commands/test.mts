import { type Command, InvalidArgumentError, Option } from 'commander';
import type { TestCommand } from '../../features/tests/saved-command';
import { storedResults } from '../../features/tests/stored';
import { type TestOutcome, TestRunner } from '../../features/tests/test-runner';
import { DEFAULT_MINUTES, MOST_MINUTES, parseMinutes } from '../../features/tests/time-limit';
import { nodeProcesses } from '../../host/processes';
import type { Usage } from '../../model/model';
import { verdictOf } from '../../pages/parts/test-wording';
import type { WikiTarget } from '../../run/request';
import { writeDown } from '../../run/write-down';
import type { Workspace } from '../../vault/workspace';
import { openProblems } from '../../wiki/test-results';
import { EXIT, UsageError } from '../exit.mts';
import { runCommand } from '../run-command.mts';
import { collect, requestOf, type RunOptions, withRunOptions } from '../run-options.mts';
import { print, printJson, printStatus, showStep } from '../terminal.mts';
import { agreedCommand, commandLines } from '../test-command.mts';
import { resultLines, resultsJson } from '../test-report.mts';
import { wikisNamed, workspaceOf } from '../vault-options.mts';

interface TestOptions extends RunOptions {
	command?: string;
	timeLimit?: number;
	source?: string;
	accept?: string[];
	reason?: string;
	reopen?: string[];
}

export function addTest(program: Command): void {
	withRunOptions(program.command('test'))
		.description("run the tests of a wiki's local source, and write down the results")
		.argument('<wiki>', "a wiki's name")
		.addOption(
			new Option('--command <line>', 'run exactly this; --yes never stands in for it').conflicts([
				'accept',
				'reopen',
			]),
		)
		.option(
			'--time-limit <minutes>',
			`stop the tests after this long (default: the last one, or ${DEFAULT_MINUTES})`,
			minutesOf,
		)
		.option('--accept <id>', 'run nothing, and accept this failure or skip; may be repeated', collect)
		.option('--reason <text>', 'why it is accepted')
		.option('--reopen <id>', 'run nothing, and take an acceptance back; may be repeated', collect)
		.option('--source <dir>', "where the wiki's local source is on this device")
		.action(test);
}

function minutesOf(text: string): number {
	const minutes = parseMinutes(text);
	if (minutes === undefined)
		throw new InvalidArgumentError(`Give a number of minutes above 0, up to ${MOST_MINUTES}.`);
	return minutes;
}

async function test(name: string, options: TestOptions): Promise<void> {
	const { accept, reason = '', reopen } = options;
	if (Boolean(accept) !== Boolean(reason.trim()))
		throw new UsageError('--accept ID and --reason TEXT go together; give both.');
	const workspace = workspaceOf(options);
	const [wiki = ''] = await wikisNamed([name], workspace);
	const target: WikiTarget = { wiki, sourceFolder: options.source };
	// A missing key is found out before the tests are run, not after.
	const request = { ...requestOf([target], options), operation: { type: 'test' } } as const;
	const runsNothing = accept !== undefined || reopen !== undefined;
	if (runsNothing && options.dryRun)
		throw new UsageError('--accept and --reopen have no dry run; leave --dry-run out.');

	const tested: TestOutcome | undefined = runsNothing
		? { warnings: [] }
		: await runTests(workspace, target, options);
	if (!tested) return;
	const update = { run: tested.run, accept: accept?.map((id) => ({ id, reason })), reopen };
	await writeDown(workspace, target, { type: 'test', update }, { onStep: showStep });
	const results = await storedResults(workspace, wiki);
	if (!results) return;
	if (!options.json) print(...resultLines(results, workspace), ...tested.warnings);

	let usage: Usage | null = null;
	try {
		if (request.model && openProblems(results.record).length > 0)
			await runCommand(workspace, request, options, (_, report) => {
				usage = report.usage;
				printStatus(
					report.outcome === 'done'
						? 'The likely causes are in the note.'
						: `${report.wikis[0]?.reason ?? 'It was stopped.'} A refresh with a model adds the causes that are missing.`,
				);
				return Promise.resolve();
			});
	} finally {
		// The results stand even where the estimate is declined.
		if (options.json) printJson({ ...resultsJson(results), warnings: tested.warnings, usage });
	}
	if (!runsNothing && !['passed', 'accepted'].includes(verdictOf(results.record)))
		process.exitCode = EXIT.failed;
}

/** Undefined where there is nothing to write down. */
async function runTests(
	workspace: Workspace,
	target: WikiTarget,
	options: TestOptions,
): Promise<TestOutcome | undefined> {
	const testRunner = await TestRunner.open(workspace, target, nodeProcesses(workspace.host.clock), {
		onStep: showStep,
	});
	const minutes = options.timeLimit ?? testRunner.minutes;
	if (options.dryRun) {
		const offered = options.command
			? [{ runner: '--command', command: options.command }]
			: testRunner.commands;
		const commands = offered.map((detected) => ({
			...detected,
			teardown: testRunner.teardownFor(detected.command),
		}));
		if (options.json) printJson({ folder: testRunner.root, minutes, commands });
		else print(...commandLines(testRunner, offered));
		return undefined;
	}
	const tested = await follow(testRunner, {
		command: await agreedCommand(testRunner, minutes, options.command),
		minutes,
	});
	if (tested.run) return tested;
	printStatus('The tests were cancelled, and the last results stay as they were.', ...tested.warnings);
	if (options.json) printJson({ verdict: 'cancelled', warnings: tested.warnings });
	process.exitCode = EXIT.unfinished;
	return undefined;
}

async function follow(testRunner: TestRunner, testCommand: TestCommand): Promise<TestOutcome> {
	const cancelling = new AbortController();
	const stop = () => {
		if (cancelling.signal.aborted) process.exit(EXIT.unfinished);
		printStatus('Stopping the tests, and taking down what they started.');
		cancelling.abort();
	};
	process.on('SIGINT', stop).on('SIGTERM', stop).on('SIGHUP', stop);
	try {
		// The command line's keys are all in its environment, where they are known by name.
		return await testRunner.run(testCommand, {
			keys: [],
			signal: cancelling.signal,
			onLines: (lines) => printStatus(...lines),
		});
	} finally {
		process.off('SIGINT', stop).off('SIGTERM', stop).off('SIGHUP', stop);
	}
}

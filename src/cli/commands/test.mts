import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Engine } from '../../api/engine';
import { DEFAULT_MINUTES, MINUTES_ERROR, parseMinutes } from '../../api/options';
import type { TestOutcome, TestSession } from '../../api/tests';
import type { RunReport, TestCommand, Usage, WikiTarget } from '../../api/types';
import { EXIT, interruptible, UsageError } from '../exit.mts';
import { runCommand } from '../run-command.mts';
import { type RunFlags, runOptionsOf, withRunOptions } from '../run-options.mts';
import { collect } from '../source-options.mts';
import { print, printJson, printStatus, showStep } from '../terminal.mts';
import { agreedCommand, commandLines } from '../test-command.mts';
import { resultLines, resultsJson } from '../test-report.mts';
import { engineOf, SOURCE_OPTION, targetOf } from '../vault-options.mts';

interface TestOptions extends RunFlags {
	command?: string;
	timeLimit?: number;
	accept?: string[];
	reason?: string;
	reopen?: string[];
}

export function addTest(program: Command): void {
	withRunOptions(program.command('test'))
		.description("run the tests of a wiki's local source, and save the results")
		.argument('<wiki>', "a wiki's name")
		.addOption(
			new Option('--command <line>', 'the command to run; --yes does not replace it').conflicts([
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
		.option('--reopen <id>', 'run nothing, and reopen an accepted failure or skip; may be repeated', collect)
		.option(...SOURCE_OPTION)
		.action(test);
}

function minutesOf(text: string): number {
	const minutes = parseMinutes(text);
	if (minutes === undefined) throw new InvalidArgumentError(MINUTES_ERROR);
	return minutes;
}

async function test(name: string, options: TestOptions): Promise<void> {
	const { accept, reason = '', reopen } = options;
	if (Boolean(accept) !== Boolean(reason.trim()))
		throw new UsageError('--accept ID and --reason TEXT go together; give both.');
	const engine = engineOf(options);
	const target = await targetOf(engine, name, options);
	// A missing key is found out before the tests are run, not after.
	const runOptions = runOptionsOf(options);
	const runsNothing = accept !== undefined || reopen !== undefined;
	if (runsNothing && options.dryRun)
		throw new UsageError('--accept and --reopen have no dry run; remove --dry-run.');

	const review = { accept: accept?.map((id) => ({ id, reason })), reopen };
	const outcome: TestOutcome | undefined = runsNothing
		? { warnings: [], save: (steps) => engine.reviewTests(target, review, steps) }
		: await runTests(engine, target, options);
	const results = await outcome?.save?.({ onStep: showStep });
	if (!outcome || !results) return;
	if (!options.json) print(...resultLines(results, engine.workspace), ...outcome.warnings);

	let usage: Usage | null = null;
	const conclude = (report: RunReport) => {
		usage = report.usage;
		printStatus(
			report.outcome === 'done'
				? 'The likely causes are in the note.'
				: `${report.wikis[0]?.reason ?? 'It was stopped.'} A refresh with a model adds the causes that are missing.`,
		);
	};
	try {
		if (runOptions.model && results.open.length > 0)
			await runCommand(
				{ engine, prepare: (settings) => engine.diagnoseTests(target, settings), conclude },
				options,
				runOptions,
			);
	} finally {
		// The results stand even where the estimate is declined.
		if (options.json) printJson({ ...resultsJson(results), warnings: outcome.warnings, usage });
	}
	if (!runsNothing && !['passed', 'accepted'].includes(results.verdict)) process.exitCode = EXIT.failed;
}

/** Undefined where there is nothing to write down. */
async function runTests(
	engine: Engine,
	target: WikiTarget,
	options: TestOptions,
): Promise<TestOutcome | undefined> {
	const session = await engine.openTests(target, { onStep: showStep });
	const minutes = options.timeLimit ?? session.minutes;
	if (options.dryRun) {
		const offered = options.command ? [{ runner: '--command', command: options.command }] : session.commands;
		const commands = offered.map((detected) => ({
			...detected,
			teardown: session.teardownFor(detected.command),
		}));
		if (options.json) printJson({ folder: session.folder, minutes, commands });
		else print(...commandLines(session, offered));
		return undefined;
	}
	const outcome = await follow(session, {
		command: await agreedCommand(session, minutes, options.command),
		minutes,
	});
	if (outcome.save) return outcome;
	printStatus('The tests were cancelled, and the last results stay as they were.', ...outcome.warnings);
	if (options.json) printJson({ verdict: 'cancelled', warnings: outcome.warnings });
	process.exitCode = EXIT.unfinished;
	return undefined;
}

function follow(session: TestSession, testCommand: TestCommand): Promise<TestOutcome> {
	const cancelling = new AbortController();
	const stop = () => {
		printStatus('Stopping the tests and their processes.');
		cancelling.abort();
	};
	// The command line's keys are all in its environment, where they are known by name, so none are passed.
	return interruptible(['SIGINT', 'SIGTERM', 'SIGHUP'], stop, () =>
		session.run(testCommand, { signal: cancelling.signal, onLines: (lines) => printStatus(...lines) }),
	);
}

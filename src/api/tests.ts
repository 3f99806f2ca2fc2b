import { counted } from '../base/plural';
import type { ExecuteOptions } from '../features/tests/execute';
import type { DetectedCommand } from '../features/tests/runners';
import type { TestCommand } from '../features/tests/saved-command';
import { storedResults } from '../run/stored-results';
import { TestRunner } from '../features/tests/test-runner';
import { nodeProcesses } from '../host/processes';
import { withShellPath } from '../host/shell-path';
import {
	gistOf,
	openText,
	shortCommit,
	statusText,
	type TestVerdict,
	verdictOf,
	verdictText,
} from '../pages/parts/test-wording';
import type { PrepareOptions, WikiTarget } from '../run/request';
import { saveOperation } from '../run/save-operation';
import type { TestUpdate } from '../run/test-record';
import type { Workspace } from '../vault/workspace';
import { acceptanceOf, type Problem, problemTitle, type TestRecord } from '../wiki/test-results';

/** A local source whose tests can be run. Opening it runs nothing. */
export interface TestSession {
	/** Where a command runs. */
	folder: string;
	/** The command that this device last ran comes first. Empty where no test runner was found. */
	commands: DetectedCommand[];
	/** The last time limit, or the default. */
	minutes: number;
	/** What is run after a command, to be shown with it. */
	teardownFor(command: string): string | undefined;
	/** Runs the repository's own code, so call it only with a command that the user has confirmed. */
	run(command: TestCommand, options?: Partial<ExecuteOptions>): Promise<TestOutcome>;
}

export interface TestOutcome {
	warnings: string[];
	/** Writes the results into the wiki, and may be tried again. Absent if the tests were cancelled. */
	save?: (options?: PrepareOptions) => Promise<TestResults | undefined>;
}

export interface TestReview {
	accept?: { id: string; reason: string }[];
	/** Takes these acceptances back. */
	reopen?: string[];
}

export interface TestResults {
	verdict: TestVerdict;
	/** The verdict and the main figures, in the words of the note. */
	title: string;
	facts: [label: string, text: string][];
	counts: { passed: number; failed: number; skipped: number; errors: number };
	runner: string;
	commit: string | null;
	hadChanges: boolean;
	/** A vault path. */
	note: string;
	open: TestProblem[];
	accepted: TestProblem[];
}

/** A failure or a skip. */
export interface TestProblem {
	id: string;
	name: string;
	path: string | null;
	status: 'failed' | 'error' | 'skipped';
	category: string;
	message: string;
	inLastRun: boolean;
	/** Why it was accepted. */
	reason?: string;
	/** The status in words, and the message's most useful line. */
	statusText: string;
	summary: string;
}

export async function openTests(
	workspace: Workspace,
	target: WikiTarget,
	options: PrepareOptions,
): Promise<TestSession> {
	const own = nodeProcesses(workspace.host.clock);
	const processes = workspace.isDesktopApp ? await withShellPath(own, workspace.host) : own;
	const runner = await TestRunner.open(workspace, target, processes, options);
	return {
		folder: runner.root,
		commands: runner.commands,
		minutes: runner.minutes,
		teardownFor: (command) => runner.teardownFor(command),
		async run(command, { keys = [], signal = new AbortController().signal, onLines = () => {} } = {}) {
			const { run, warnings } = await runner.run(command, { keys, signal, onLines });
			return { warnings, save: run && ((later = {}) => updateResults(workspace, target, { run }, later)) };
		},
	};
}

export async function updateResults(
	workspace: Workspace,
	target: WikiTarget,
	update: TestUpdate,
	options: PrepareOptions,
): Promise<TestResults | undefined> {
	await saveOperation(workspace, target, { type: 'test', update }, options);
	return testResults(workspace, target.wiki);
}

export async function testResults(workspace: Workspace, wiki: string): Promise<TestResults | undefined> {
	const stored = await storedResults(workspace, wiki);
	if (!stored) return undefined;
	const { record, path: note } = stored;
	const { counts, runner, commit, hadChanges } = record;
	const verdict = verdictOf(record);
	const problems = record.problems.map((problem) => describe(problem, record));
	return {
		verdict,
		title: verdictText(record),
		facts: resultFacts(record),
		counts,
		runner,
		commit,
		hadChanges,
		note,
		open: problems.filter(({ reason }) => reason === undefined),
		accepted: problems.filter(({ reason }) => reason !== undefined),
	};
}

function describe(problem: Problem, record: TestRecord): TestProblem {
	const { id, path = null, status, category, message, lastSeen } = problem;
	return {
		id,
		name: problemTitle(problem),
		path,
		status,
		category,
		message,
		inLastRun: lastSeen === undefined,
		reason: acceptanceOf(record, id)?.reason,
		statusText: statusText(problem),
		summary: gistOf(problem),
	};
}

function resultFacts(record: TestRecord): TestResults['facts'] {
	const { counts, commit, hadChanges } = record;
	const { passed, failed, skipped, errors } = counts;
	return [
		['Results', `${passed} passed, ${failed} failed, ${skipped} skipped, ${counted(errors, 'error')}`],
		['Commit', commit ? shortCommit(commit) + (hadChanges ? ', with uncommitted changes' : '') : 'None'],
		['Open', openText(record) || 'Nothing'],
	];
}

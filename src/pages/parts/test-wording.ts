import { isSkip, NO_TESTS, openProblems, type Problem, type TestRecord } from '../../wiki/test-results';
import { tally } from './detail-tables';

/** `failed`: a failure is open, if only from an earlier run. `accepted`: the user has accepted each of the last run. */
export type TestVerdict = 'passed' | 'accepted' | 'failed' | 'no-tests';

const VERDICTS: Record<TestVerdict, string> = {
	passed: 'The tests passed',
	accepted: 'The tests passed, but for failures that were accepted',
	failed: 'The tests failed',
	'no-tests': 'No test ran, which is not a pass',
};

export function verdictOf(record: TestRecord): TestVerdict {
	const open = openProblems(record).filter((problem) => !isSkip(problem) && problem.id !== NO_TESTS);
	if (open.some(isOfLastRun)) return 'failed';
	if (record.counts.passed + record.counts.failed === 0) return 'no-tests';
	if (open.length > 0) return 'failed';
	return record.problems.some((problem) => !isSkip(problem) && isOfLastRun(problem)) ? 'accepted' : 'passed';
}

const isOfLastRun = ({ lastSeen }: Problem) => lastSeen === undefined;

export function verdictText(record: TestRecord): string {
	const verdict = verdictOf(record);
	const hasFailedNow = openProblems(record).some((problem) => !isSkip(problem) && isOfLastRun(problem));
	return verdict === 'failed' && !hasFailedNow
		? 'Failures of an earlier run are still open'
		: VERDICTS[verdict];
}

export const shortCommit = (commit: string): string => commit.slice(0, 10);

export function openText(record: TestRecord): string {
	const open = openProblems(record);
	const skips = open.filter(isSkip).length;
	return tally([open.length - skips, 'failure'], [skips, 'skip']);
}

export function statusText({ status, names, path, suite, lastSeen }: Problem): string {
	const said =
		status !== 'error' || names.length > 0 ? status : (path ?? suite) ? 'failed to collect' : 'failed';
	return lastSeen === undefined ? said : `${said} earlier, not run since`;
}

/** The line of a message that says the most. */
export function gistOf({ message }: Problem): string {
	const lines = message.split('\n');
	const at = Math.max(
		0,
		lines.findIndex((line) => /^\w*(Error|Exception)\b|^assertion/.test(line)),
	);
	const gist = lines[at]?.endsWith(':') ? lines.slice(at, at + 2).join(' ') : (lines[at] ?? '');
	return gist.length > 140 ? `${gist.slice(0, 140)}…` : gist;
}

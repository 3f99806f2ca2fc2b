import { counted } from '../../base/plural';
import type { Facts } from '../../facts/facts';
import { NO_TESTS, type Problem } from '../../wiki/test-results';
import { failureCategory } from './categories';
import type { Executed } from './execute';
import { problemId } from './classify';
import { isFailure } from './reports/reported';
import type { Scrubber } from './scrub';

const NONE_FOUND = /no tests? (ran|found|files found)|collected 0 items|\/ 0 selected/i;

/** What is wrong with a run as a whole, and no result of its own shows. */
export function runError(
	executed: Executed,
	minutes: number,
	scrubber: Scrubber,
	facts: Facts,
): Problem | undefined {
	const { reported, code, timedOut, isCut } = executed;
	const ending = scrubber.message(executed.ending);
	const fault = (id: string, what: string, category: Problem['category'] = 'environment'): Problem => ({
		id,
		status: 'error',
		category,
		names: [],
		message: `${what}\n${ending}`.trim(),
	});
	if (timedOut)
		return fault(
			problemId('time', []),
			`The tests were stopped at the time limit of ${counted(minutes, 'minute')}.`,
		);
	if (isCut)
		return fault(
			problemId('output', []),
			'The tests printed too much to read; have them write a report file.',
		);
	if (reported.length === 0 && (code === 0 || NONE_FOUND.test(ending)))
		return fault(
			NO_TESTS,
			'No tests were found, or the command gave no JUnit XML, TAP or JSON report of them.',
		);
	if (code === 0 || reported.some(({ status }) => isFailure(status))) return undefined;
	const ended = code === null ? 'The command was ended by a signal' : `The command ended with status ${code}`;
	const guess = failureCategory(ending, false, facts);
	return fault(
		problemId('status', []),
		reported.length > 0
			? `${ended}, though no test in its report failed.`
			: `${ended}, and gave no JUnit XML, TAP or JSON report.`,
		guess === 'assertion' && !/assert/i.test(ending) ? 'environment' : guess,
	);
}

import { join } from 'pathe';
import type { StoredResults } from '../features/tests/stored';
import { gistOf, resultFacts, statusText, verdictOf, VERDICTS } from '../pages/parts/test-wording';
import type { Workspace } from '../vault/workspace';
import { acceptanceOf, openProblems, type Problem, problemTitle } from '../wiki/test-results';
import { aligned } from './terminal.mts';

const MOST_LISTED = 20;

export function resultLines({ record, path }: StoredResults, { vault }: Workspace): string[] {
	const open = openProblems(record);
	return [
		VERDICTS[verdictOf(record)],
		...aligned([...resultFacts(record), ['Note', join(vault.root, path)]]),
		...open
			.slice(0, MOST_LISTED)
			.flatMap((problem) => [
				`${problem.id}  ${problemTitle(problem)}: ${statusText(problem)} (${problem.category})`,
				...(problem.message ? [`  ${gistOf(problem)}`] : []),
			]),
		...(open.length > MOST_LISTED ? [`… and ${open.length - MOST_LISTED} more; the note has them all`] : []),
	];
}

export function resultsJson({ record, path }: StoredResults) {
	const { runner, commit, hadChanges, counts, problems } = record;
	const told = (problem: Problem) => ({
		id: problem.id,
		name: problemTitle(problem),
		path: problem.path ?? null,
		status: problem.status,
		category: problem.category,
		message: problem.message,
		inLastRun: problem.lastSeen === undefined,
	});
	return {
		verdict: verdictOf(record),
		...counts,
		runner,
		commit,
		hadChanges,
		note: path,
		open: openProblems(record).map(told),
		accepted: problems.flatMap((problem) => {
			const reason = acceptanceOf(record, problem.id)?.reason;
			return reason ? { ...told(problem), reason } : [];
		}),
	};
}

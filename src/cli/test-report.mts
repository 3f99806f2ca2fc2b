import { join } from 'pathe';
import type { TestProblem, TestResults } from '../api/tests';
import type { Workspace } from '../api/types';
import { aligned } from './terminal.mts';

const MAX_LISTED = 20;

export function resultLines({ title, facts, note, open }: TestResults, { vault }: Workspace): string[] {
	return [
		title,
		...aligned([...facts, ['Note', join(vault.root, note)]]),
		...open
			.slice(0, MAX_LISTED)
			.flatMap(({ id, name, statusText, category, message, summary }) => [
				`${id}  ${name}: ${statusText} (${category})`,
				...(message ? [`  ${summary}`] : []),
			]),
		...(open.length > MAX_LISTED ? [`… and ${open.length - MAX_LISTED} more; the note has them all`] : []),
	];
}

export function resultsJson({
	verdict,
	counts,
	runner,
	commit,
	hadChanges,
	note,
	open,
	accepted,
}: TestResults) {
	const fields = (problem: TestProblem) => ({ ...problem, statusText: undefined, summary: undefined });
	return {
		verdict,
		...counts,
		runner,
		commit,
		hadChanges,
		note,
		open: open.map(fields),
		accepted: accepted.map(fields),
	};
}

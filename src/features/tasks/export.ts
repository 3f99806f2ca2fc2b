import { Failure } from '../../base/failure';
import { inside, nameOf } from '../../base/vault-path';
import { VaultWriter } from '../../vault/vault-writer';
import type { Workspace } from '../../vault/workspace';
import { storedResults } from '../../run/stored-results';
import { csvOf, type Tracker } from './csv';
import { workItemsOf, type WorkItem } from './work-items';

export async function tasksAsCsv(
	workspace: Workspace,
	wiki: string,
	tracker: Tracker,
): Promise<{ csv: string; rows: number }> {
	const items = await workItemsOf(workspace, wiki);
	if (items.length === 0)
		throw new Failure(`${nameOf(wiki)} has no tasks yet; turn some findings into tasks first.`);
	const problems = (await storedResults(workspace, wiki))?.record.problems;
	const isClosed = ({ id, kind }: WorkItem) =>
		kind === 'test' && problems?.every((problem) => problem.id !== id);
	const open = items.filter((item) => !item.isDone && !isClosed(item));
	if (open.length === 0)
		throw new Failure(
			`Every task of ${nameOf(wiki)} is ticked, or is for a test that no longer fails; there is nothing to export.`,
		);
	return { csv: csvOf(open, tracker), rows: open.length };
}

/** Beside the tasks. An earlier file that differs may hold the user's edits, and so is never replaced. */
export async function saveCsv(
	{ vault }: Workspace,
	wiki: string,
	tracker: Tracker,
	csv: string,
): Promise<string> {
	const writer = new VaultWriter(vault);
	for (let copy = 1; ; copy++) {
		const path = inside(wiki, 'tasks', `${tracker}${copy > 1 ? ` ${copy}` : ''}.csv`);
		await writer.edit(path, await writer.read(path), (current) => current ?? csv);
		if ((await writer.read(path)) === csv) return path;
	}
}

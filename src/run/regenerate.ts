import { shortHash } from '../base/hash';
import { REGENERATION_INPUT } from '../plan/staleness';
import { State } from '../vault/state';
import { readCheckpoint } from './checkpoint';
import type { Project } from './project';

/**
 * Makes all the prose in the run's scope stale, and gives the mark that it bears once it is written anew.
 * An unfinished regeneration lends its mark, so what that one finished is not paid for again.
 */
export async function regenerate(project: Project): Promise<string> {
	const { contents, staleness, wiki, workspace, folder } = project;
	const ids = contents.pages
		.filter(({ id }) => contents.takesProse(id))
		.flatMap(({ passages }) => passages.map(({ id }) => id))
		.filter((id) => !wiki.choices.requests.skipped.includes(id));
	const unfinished = (await readCheckpoint(new State(workspace.vault, folder)))?.regeneration;
	// Made from the marks that are there, it differs from each of them.
	const mark =
		unfinished ?? shortHash(JSON.stringify(ids.map((id) => contents.stamp(id)?.inputs[REGENERATION_INPUT])));
	staleness.demand(ids, REGENERATION_INPUT, mark);
	return mark;
}

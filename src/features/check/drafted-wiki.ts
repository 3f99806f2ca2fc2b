import { parseId } from '../../wiki/ids';
import { Drafts } from '../../run/drafts';
import type { Project } from '../../run/project';
import { isLeftover } from '../../vault/leftovers';
import type { Draft } from '../../vault/merge';

/** A wiki's notes beside what a build would make of them now. */
export interface DraftedWiki {
	project: Project;
	/** By page, for those that have a note or could have one with no request. */
	drafts: Map<string, Draft>;
	/** A model has written for this wiki, so that its prose is expected to be whole. */
	hasProse: boolean;
	pace: () => Promise<void>;
}

export async function draftWiki(project: Project, pace: () => Promise<void>): Promise<DraftedWiki> {
	const { contents } = project;
	contents.leftovers = contents.unplanned
		.filter((note) => note.isLocked || isLeftover(note))
		.map(({ trailer }) => trailer.id)
		.sort();
	const drafter = new Drafts(project);
	const drafts = new Map<string, Draft>();
	for (const page of contents.pages.filter(({ id }) => contents.exists(id))) {
		drafts.set(page.id, await drafter.page(page));
		await pace();
	}
	// An operation may have had one file explained in a wiki that is otherwise facts.
	const hasProse = contents.pages.some(
		({ id, type }) =>
			parseId(id).type === 'page' && (type === 'overview' || type === 'brief') && contents.stamp(id),
	);
	return { project, drafts, hasProse, pace };
}

import { sortBy, unique } from '../base/collections';
import { folderOf, isWithin } from '../base/vault-path';
import type { Job } from '../plan/jobs';
import { LEVEL_IN } from '../plan/reader-inputs';
import { REGENERATION_INPUT, SCOPE_INPUT } from '../plan/staleness';
import { isLeftover } from '../vault/leftovers';
import { INDEX } from '../vault/library/find-library';
import type { StoredNote } from '../vault/note-index';
import { isSameCode } from '../vault/trailer';
import type { Change } from '../vault/vault-writer';
import { parseId } from '../wiki/ids';
import type { Page, Passage } from '../wiki/page';
import { codeIn } from './changes';
import type { Project } from './project';
import type { NoteReason, WikiProposal } from './proposal';

// Why notes are to be written, and why they were.

const MAX_CAUSES = 3;
const ONLY_FACTS = 'its facts or links changed';
const MAY_CLIMB = 'only if a summary that it builds on changes';

/** The notes that follow a change in the source. Facts and links may change in others too. */
export async function notesThatFollow(
	project: Project,
	jobs: Job[],
	pace: () => Promise<void>,
): Promise<NoteReason[]> {
	const { contents, isNew } = project;
	if (isNew) return [];
	const asked = new Set(jobs.flat());
	const isAsked = (passage: Passage) => asked.has(passage);
	const planned: NoteReason[] = [];
	for (const page of contents.pages.filter(({ id }) => contents.isWritable(id) && contents.exists(id))) {
		const mayClimb = page.passages.some((passage) => isAsked(passage) && contents.stamp(passage.id));
		const why = whyOf(page, project, isAsked) ?? (mayClimb ? MAY_CLIMB : undefined);
		if (why) planned.push({ note: contents.pathOf(page.id), why });
		await pace();
	}
	const gone = contents.unplanned
		.filter((note) => contents.isWritable(note.trailer.id) && !isLeftover(note))
		.map((note) => ({ note: note.path, why: whyUnplanned(note, project) }));
	return sortBy([...planned, ...gone], ({ note, why }) => `${Number(why === MAY_CLIMB)}${note}`);
}

/** Each note of the wiki that a run has changed. */
export async function notesRewritten(
	project: Project,
	changes: ReadonlyMap<string, Change>,
	pace: () => Promise<void>,
): Promise<NoteReason[]> {
	const { contents, staleness, workspace, isNew } = project;
	if (isNew) return [];
	const isWritten = (passage: Passage) => !staleness.isStale(passage);
	const hasChanged = (path: string) => (changes.get(path) ?? 'unchanged') !== 'unchanged';
	const planned: NoteReason[] = [];
	for (const page of contents.pages.filter(({ id }) => hasChanged(contents.pathOf(id)))) {
		const isFilled = !contents.stored(page.id)?.trailer.prose && contents.stamp(page.id);
		const otherwise = isFilled ? 'its prose was written' : ONLY_FACTS;
		planned.push({ note: contents.pathOf(page.id), why: whyOf(page, project, isWritten) ?? otherwise });
		await pace();
	}
	const gone = contents.unplanned
		.filter(({ path }) => hasChanged(path))
		.map((note) => ({
			note: note.path,
			why: `${whyUnplanned(note, project)}, so it ${changes.get(note.path) === 'removed' ? 'went to the trash' : 'is kept and flagged'}`,
		}));
	// A file outside these is written to for no other reason.
	const ours = [workspace.folder, project.folder, folderOf(contents.pathOf(INDEX))];
	const isUsers = (path: string) =>
		!ours.some((folder) => isWithin(path, folder)) && !path.endsWith('_overview.md');
	const fixed = [...changes.keys()]
		.filter((path) => hasChanged(path) && isUsers(path))
		.map((note) => ({ note, why: 'a link in it follows a note that moved' }));
	return sortBy([...planned, ...gone, ...fixed], ({ note, why }) => `${Number(why === ONLY_FACTS)}${note}`);
}

function whyUnplanned({ trailer }: StoredNote, { wiki }: Project): string {
	return wiki.codebase.place(trailer.id) ? 'its code has a row in another note now' : 'its source is gone';
}

/** A concept's page is asked for in any run that has a model. */
export function retriesIn({ contents, failures, wiki }: Project, jobs: Job[]): WikiProposal['retries'] {
	const asked = new Set(jobs.flat());
	const concepts = contents.conceptPages.filter(({ id }) => !wiki.choices.requests.skipped.includes(id));
	return [...contents.pages, ...concepts].flatMap((page) => {
		const passages = page.passages.filter((passage) => asked.has(passage) || page.type === 'concept');
		const reason = failures.reasonFor({ passages });
		return reason === undefined ? [] : { page: contents.pathOf(page.id), reason };
	});
}

/** Against the note as it was when the run began, so it reads the same before the run and after. */
function whyOf(page: Page, project: Project, isRevised: (passage: Passage) => boolean): string | undefined {
	const { contents, staleness, wiki } = project;
	const note = contents.stored(page.id);
	if (!note) return 'it is new';
	const stamps = new Map(note.trailer.prose);
	const stale = page.passages.flatMap((passage) => {
		const inputs = project.upgraded.get(passage.id) ?? stamps.get(passage.id)?.inputs;
		return (inputs ? staleness.changedSince(passage, inputs) : []).map((key) => ({ passage, key }));
	});
	const causes = unique([
		...(note.path === contents.pathOf(page.id) ? [] : [`it follows its source from ${note.trailer.place}`]),
		...(note.trailer.code && !isSameCode(note.trailer.code, codeIn(page, wiki, contents) ?? [])
			? ['its code changed']
			: []),
		...stale.map(({ key }) => causeOf(key, page, project)),
	]);
	if (causes.length === 0) return undefined;
	const more = causes.length > MAX_CAUSES ? ` and ${causes.length - MAX_CAUSES} more` : '';
	const waits = stale.some(({ passage }) => !isRevised(passage))
		? '; its prose stays, marked for review'
		: '';
	return causes.slice(0, MAX_CAUSES).join(', ') + more + waits;
}

function causeOf(key: string, page: Page, { contents, names }: Project): string {
	if (key === 'subject')
		return parseId(page.id).type === 'code' ? 'its code changed' : 'what it covers changed';
	if (key === SCOPE_INPUT) return 'it mentions what you named';
	if (key === REGENERATION_INPUT) return 'you asked for new prose';
	if (key.startsWith(LEVEL_IN)) return `your ${key} changed`;
	if (!/^\w+:/.test(key)) return 'your choices changed';
	const id = key.slice(key.indexOf(':') + 1);
	if (key.startsWith('summary:'))
		return `the summary of ${contents.titleOf(id)} ${contents.stamp(id) ? 'changed' : 'is gone'}`;
	return `${contents.titleOf(id)} ${names.exists(id) ? 'changed' : 'is gone'}`;
}

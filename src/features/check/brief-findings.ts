import type { Draft } from '../../vault/merge';
import type { StoredNote } from '../../vault/note-index';
import { BREADCRUMBS } from '../../vault/note-sections';
import { parseNote } from '../../vault/note-text';
import { addressesIn, isWellFormed, pageOf } from '../../vault/web-addresses';
import type { WikiFinding } from '../../wiki/finding';
import { RESOURCES, SETTINGS } from '../../wiki/ids';
import type { Page } from '../../wiki/page';
import { PAGE_KINDS } from '../../wiki/page-kinds';
import type { DraftedWiki } from './drafted-wiki';

/** Notes that are not about one piece of code and are missing, and what is missing in the brief's. */
export async function briefFindings(expected: DraftedWiki): Promise<WikiFinding[]> {
	const { project, drafts, hasProse, pace } = expected;
	const { contents } = project;
	const findings: WikiFinding[] = [];
	for (const page of contents.pages.filter(({ type }) => PAGE_KINDS[type].expects !== 'code')) {
		const [note, draft] = [contents.stored(page.id), drafts.get(page.id)];
		const isPending = hasProse && PAGE_KINDS[page.type].expects === 'prose' && page.passages.length > 0;
		const lacksProse = isPending && page.passages[0]?.id === page.id && !contents.stamp(page.id);
		if (!note && (draft || isPending))
			findings.push(missingNote(page, contents.pathOf(page.id), !draft || lacksProse));
		if (!note || !draft || note.isLocked || page.type !== 'brief') continue;
		const at = { note: note.path, remedy: { page: page.id } };
		if (lacksProse)
			findings.push({ ...at, kind: 'thin', text: 'It has its facts, and no prose.', repair: 'model' });
		findings.push(...missingSections(note, draft));

		await pace();
	}
	for (const page of contents.conceptPages)
		findings.push(missingNote(page, contents.pathOf(page.id), !contents.exists(page.id)));
	return findings;
}

function missingNote({ id, title }: Page, note: string, needsModel: boolean): WikiFinding {
	const text = `There is no note for “${title}”.`;
	return { kind: 'missing', note, text, repair: needsModel ? 'model' : 'free', remedy: { page: id } };
}

function missingSections({ text, path, trailer }: StoredNote, draft: Draft): WikiFinding[] {
	const { chunks } = parseNote(text, path);
	return trailer.sections.flatMap(([id, , heading]): WikiFinding[] => {
		const isKnown = draft.sections.some((section) => section.id === id);
		if (
			id === BREADCRUMBS ||
			chunks.some((chunk) => chunk.id === id) ||
			!(isKnown || draft.unsure?.includes(id))
		)
			return [];
		const remedy = { page: draft.id, reinstate: [id], rewrite: !isKnown };
		const lacking = `It lacks ${heading ? `“${heading}”` : 'its opening'}.`;
		return [{ kind: 'missing', note: path, text: lacking, repair: isKnown ? 'free' : 'model', remedy }];
	});
}

/** Links to the source's own files and commits are no resources. */
export async function unlistedAddresses({ project, drafts, pace }: DraftedWiki): Promise<WikiFinding[]> {
	const { contents, noteIndex, wiki } = project;
	const resources = contents.stored(RESOURCES);
	const drafted = drafts.get(RESOURCES)?.sections.map(({ text }) => text);
	if (!drafted || resources?.isLocked) return [];
	const listed = new Set(addressesIn(resources?.text ?? drafted.join('\n')).map(({ url }) => pageOf(url)));
	const own = wiki.revision?.webUrl;
	const findings: WikiFinding[] = [];
	for (const [id, { path, text, isLocked }] of noteIndex.notes) {
		for (const { url } of id === SETTINGS || isLocked ? [] : addressesIn(text)) {
			if (!isWellFormed(url) || listed.has(pageOf(url)) || (own && url.startsWith(`${own}/`))) continue;
			findings.push({ kind: 'unlisted-address', note: path, text: url, remedy: { quote: url } });
		}
		await pace();
	}
	return findings;
}

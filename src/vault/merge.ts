import type { DraftSection } from '../render/sections';
import { BREADCRUMBS, type Chunk, retitledAs } from './note-sections';
import { frontmatterOf, normalised, type Note, noteText, parseNote, TRAILER_PLACE } from './note-text';
import { frontmatterText, hashesOf, mergeProperties, readProperties, type Values } from './properties';
import { asFormatted, isHashOf, sectionHash, unpinned } from './section-hash';
import { FORMAT, isSameCode, type ProposedSection, type Trailer, trailerText } from './trailer';

export const NEEDS_REVIEW = 'needs-review';

const MAX_ADDED_LINES = 20;

/** A note as we would write it if nobody had touched it. */
export interface Draft {
	id: string;
	/** The id that the note still bears, where its source has been renamed. */
	formerId?: string;
	/** Absent: the note's properties stay as they are. */
	properties?: Values;
	/** Properties that are set whatever the user made of them. `status` always is. */
	forced?: string[];
	sections: DraftSection[];
	/** Whether a section of ours that the draft lacks is to go. By default they all are. */
	ownsSection?(section: string): boolean;
	/** Sections whose right text is unknown, so that an edit of them asks for no review. */
	unsure?: string[];
	/** Sections of stale prose, which is no new version to offer. */
	outdated?: string[];
	/** For lists that nobody reviews: lines that the user put before or after ours stay, and ours are refreshed. */
	keepsAdditions?: boolean;
	extras?: Omit<Trailer, 'v' | 'id' | 'path' | 'props' | 'sections'>;
	/** A note of the user's at this path is added to. By default it is left alone. */
	adopts?: boolean;
}

export interface Merged {
	text: string;
	keptEdits: boolean;
	needsReview: boolean;
}

/** A sync service may leave a file empty. It holds nobody's words, and counts as missing. */
export const isBlank = (text: string): boolean => !/[^\s\0]/.test(text);

export function isLocked(text: string): boolean {
	const frontmatter = frontmatterOf(text);
	return (frontmatter?.includes('locked') ?? false) && String(readProperties(frontmatter)?.locked) === 'true';
}

/** The one way in which a draft meets a note on disk. Whatever the user wrote is in the result. */
export function merge(current: string | null, draft: Draft, path: string): Merged {
	const hashes = new Map(draft.sections.map(({ id, text }) => [id, sectionHash(text)]));
	const fresh = freshText(draft, path, hashes);
	const needsReview = draft.properties?.status === NEEDS_REVIEW;
	if (current === null || isBlank(current)) return { text: fresh, keptEdits: false, needsReview };
	const before = unpinned(normalised(current));
	if (before === unpinned(fresh)) return { text: current, keptEdits: false, needsReview };

	const note = parseNote(current, path);
	const isOurs = note.trailer
		? [note.trailer.id, note.otherId].some((id) => id && [draft.id, draft.formerId].includes(id))
		: draft.adopts;
	if (!isOurs || isLocked(current)) return { text: current, keptEdits: false, needsReview: false };
	const merged = mergeInto(note, draft, path, hashes);
	return before === unpinned(merged.text) ? { ...merged, text: current } : merged;
}

function freshText(
	{ id, properties = {}, sections, extras }: Draft,
	path: string,
	hashes: Map<string, string>,
): string {
	const records = sections.map(({ id, heading }): Trailer['sections'][number] => [
		id,
		hashes.get(id) ?? '',
		heading,
	]);
	const trailer = trailerText({
		v: FORMAT,
		id,
		path,
		props: hashesOf(properties),
		sections: records,
		...extras,
	});
	return noteText(frontmatterText(properties), [...sections, TRAILER_PLACE], trailer);
}

function mergeInto(note: Note, draft: Draft, path: string, hashes: Map<string, string>): Merged {
	const known = new Map(note.trailer?.sections.map((record) => [record[0], record]));
	const drafted = new Map(draft.sections.map((section) => [section.id, section]));
	const ownsSection = (id: string) => drafted.has(id) || (draft.ownsSection?.(id) ?? true);
	const offers = new Map(
		(draft.properties && note.trailer?.review)?.sections.map((offer) => [offer[0], offer]),
	);
	const status = readProperties(offers.size > 0 ? note.frontmatter : null)?.status;
	// Changing the status back is how the user says that the edited sections have been looked over.
	for (const [id, offered] of status !== undefined && status !== NEEDS_REVIEW ? offers.values() : []) {
		if (offered) known.set(id, [id, sectionHash(offered), known.get(id)?.[2] ?? '']);
		else if (offered === '') known.delete(id);
		offers.delete(id);
	}
	for (const [id, hash] of known.values()) {
		const section = note.chunks.some((chunk) => chunk.id === id) ? undefined : drafted.get(id);
		const chunk = section?.heading ? retitledAs(section.text, note.chunks) : undefined;
		if (chunk) known.set(id, [id, hash, Object.assign(chunk, { id, isEdited: true }).heading]);
	}
	const [before, now] = [note.trailer?.code, draft.extras?.code];
	const hasCodeChanged = before !== undefined && now !== undefined && !isSameCode(before, now);

	const behind: ProposedSection[] = [];
	const chunks = note.chunks.flatMap((chunk): Chunk[] => {
		const { id, isEdited } = chunk;
		if (!id || !ownsSection(id)) return [chunk];
		const [section, hash] = [drafted.get(id), hashes.get(id)];
		const stored = known.get(id)?.[1];
		const rebased =
			isEdited && section && draft.keepsAdditions && withAdditions(chunk.text, stored, section.text);
		if (rebased && hash) {
			known.set(id, [id, hash, section.heading]);
			return [{ ...chunk, text: rebased }];
		}
		if (isEdited && (!hash || hash !== sectionHash(chunk.text))) {
			const [earlier, isUnsure] = [
				offers.get(id),
				[draft.unsure, draft.outdated].some((ids) => ids?.includes(id)),
			];
			const byCode = earlier?.[2] === true || (hasCodeChanged && (isUnsure || section?.isProse === true));
			if (!isUnsure && (byCode || !section || !isHashOf(stored, section.text, hash)))
				behind.push([id, section?.text ?? '', byCode]);
			else if (isUnsure && (byCode || earlier || stored === '')) {
				const isOutdated = draft.outdated?.includes(id);
				behind.push([id, isOutdated ? null : (earlier?.[1] ?? null), byCode]);
			}
			return [chunk];
		}
		if (section && hash) known.set(id, [id, hash, section.heading]);
		else known.delete(id);
		return section ? [{ ...section, text: asFormatted(section.text, chunk.text) }] : [];
	});
	for (const [index, section] of draft.sections.entries()) {
		if (known.has(section.id)) continue;
		chunks.splice(placeFor(section, draft.sections.slice(0, index), chunks, draft), 0, { ...section });
		known.set(section.id, [section.id, hashes.get(section.id) ?? '', section.heading]);
	}

	// A note that was the user's before we added to it keeps its properties.
	const ownsProperties = Object.keys(note.trailer?.props ?? {}).length > 0;
	const wanted = draft.properties && ownsProperties ? { ...draft.properties } : undefined;
	const review =
		wanted?.status && behind.length > 0 ? { status: String(wanted.status), sections: behind } : undefined;
	if (wanted && review) wanted.status = NEEDS_REVIEW;
	const { frontmatter, hashes: props } = wanted
		? mergeProperties(note.frontmatter, wanted, note.trailer?.props ?? {}, [
				'status',
				...(draft.forced ?? []),
			])
		: { frontmatter: note.frontmatter, hashes: note.trailer?.props ?? {} };
	const present = chunks.flatMap(({ id }) => id ?? []);
	const order = [...new Set([...present, ...known.keys()])];
	const sections = [...known.values()].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
	const trailer = trailerText({
		...note.trailer,
		v: FORMAT,
		id: draft.id,
		// Where it was is forgotten only by its own wiki's run, which has the links follow.
		path: (!draft.properties && note.trailer?.path) || path,
		props,
		sections,
		review: wanted ? review : note.trailer?.review,
		...draft.extras,
	});
	return {
		text: noteText(frontmatter, chunks, trailer),
		keptEdits: chunks.some(({ isEdited }) => isEdited),
		needsReview: wanted?.status === NEEDS_REVIEW,
	};
}

/** `text` with the lines that have the `stored` hash replaced by those of `fresh`. Undefined if they were edited too. */
function withAdditions(text: string, stored: string | undefined, fresh: string): string | undefined {
	const [heading = '', ...lines] = text.split('\n');
	for (let start = 0; start <= Math.min(MAX_ADDED_LINES, lines.length); start++) {
		for (let end = lines.length; end > Math.max(start, lines.length - MAX_ADDED_LINES + start); end--) {
			if (!isHashOf(stored, [heading, ...lines.slice(start, end)].join('\n'))) continue;
			const parts = [
				heading,
				lines.slice(0, start).join('\n'),
				fresh.replace(/^.*/, ''),
				lines.slice(end).join('\n'),
			];
			return parts
				.map((part) => part.trim())
				.filter(Boolean)
				.join('\n\n');
		}
	}
	return undefined;
}

/** After the nearest section that comes before it in the draft. */
function placeFor(section: DraftSection, earlier: DraftSection[], chunks: Chunk[], draft: Draft): number {
	const places = earlier
		.map(({ id }) => chunks.findIndex((chunk) => chunk.id === id))
		.filter((place) => place >= 0);
	const last = places.at(-1);
	// Text with no heading would run on from whatever came before it.
	const firstHeaded = chunks.findIndex((chunk) => chunk.heading !== '' || chunk.isTrailer);
	if (section.heading === '') return section.id === BREADCRUMBS ? 0 : firstHeaded;
	if (last !== undefined) return Math.max(last + 1, firstHeaded);
	const next = chunks.findIndex(
		({ id, isTrailer }) => isTrailer || (id !== undefined && draft.sections.some((later) => later.id === id)),
	);
	return Math.max(next, firstHeaded);
}

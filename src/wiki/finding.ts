/** In the order in which they are shown. The names are those of `--only` and `--json`. */
export const FINDING_KINDS = {
	'dead-link': {
		title: 'Dead links',
		repair: 'Restored, pointed at the note if it has moved, or else made plain text.',
	},
	'own-link': {
		title: 'Your own links to missing files',
		repair: 'Left alone unless you pick them. Pointed at the note if it has moved, or else made plain text.',
	},
	citation: {
		title: 'Code that your notes cite',
		repair: 'See whether your words still hold. Then insert the link again, or delete its @ and version.',
	},
	copy: {
		title: 'Copies of notes',
		repair: 'Move your words into the note and delete the copy, or set "locked: true" in the copy.',
	},
	orphan: { title: 'Orphans', repair: 'The section that linked the note is written again.' },
	'source-gone': {
		title: 'Notes whose source is gone',
		repair: 'Moved to the trash, or flagged if you wrote in them.',
	},
	'source-changed': { title: 'Notes whose source has changed', repair: 'Brought up to date.' },
	'no-note': { title: 'Code with no note', repair: 'The note is written.' },
	misplaced: { title: 'Notes at the wrong place', repair: 'Put back under their parent, and links follow.' },
	'broken-diagram': {
		title: 'Broken diagrams',
		repair: 'Kept as plain text, and drawn again if they were generated.',
	},
	'malformed-address': {
		title: 'Malformed addresses',
		repair: 'Corrected if the typo is obvious, or else formatted as code.',
	},
	'unlisted-address': { title: 'Addresses missing from resources', repair: 'Added to that note.' },
	missing: { title: 'Missing notes and sections', repair: 'Written again.' },
	thin: {
		title: 'Notes of the brief with no prose',
		repair: 'The prose is written.',
	},
	library: {
		title: 'Registry, concept pages, connections and index',
		repair: 'Synced with each other, all at once.',
	},
} as const;

export type FindingKind = keyof typeof FINDING_KINDS;

export interface Finding {
	kind: FindingKind;
	/** The wiki's folder; null for what all wikis share. */
	wiki: string | null;
	/** The vault path of the note, or where it would be. */
	note: string;
	/** What is at fault, as it stands there. */
	text: string;
	/** `model`: it takes a request, and so an estimate first. `none`: it cannot be repaired from here. */
	repair: 'free' | 'model' | 'none';
	/** It may be what the user meant, so it is repaired only when they pick it. */
	isOptional?: true;
	remedy: Fix;
}

/** What a repair needs beyond the ordinary build. */
export interface Fix {
	/** The page whose note the build puts right. */
	page?: string;
	/** Sections of that page that the user deleted or edited. */
	reinstate?: string[];
	/** Its prose is asked for again, though it is current. */
	rewrite?: boolean;
	moveTo?: string;
	resetsParent?: boolean;
	/** The link, address or diagram to fix in the note's text. */
	quote?: string;
}

/** A finding, before it is known whose it is. */
export type WikiFinding = Omit<Finding, 'wiki' | 'repair' | 'remedy'> &
	Partial<Pick<Finding, 'repair' | 'remedy'>>;

export function findingsOf(found: WikiFinding[], wiki: string | null): Finding[] {
	const seen = new Set<string>();
	return found.flatMap(({ kind, note, text, repair = 'free', remedy = {} }) => {
		const key = JSON.stringify([kind, note, text]);
		const optional = kind === 'own-link' && { isOptional: true as const };
		return seen.size < seen.add(key).size ? { kind, wiki, note, text, repair, ...optional, remedy } : [];
	});
}

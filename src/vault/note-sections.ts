import { parser } from '../render/parser';
import { isHashOf, plainInline, sectionHash } from './section-hash';
import type { Trailer } from './trailer';

export const BREADCRUMBS = 'crumbs';

/** A heading and its text, what stands before the first heading, or the trailer's place. */
export interface Chunk {
	text: string;
	heading: string;
	/** Set once it is known to be a section of ours. */
	id?: string;
	isEdited?: boolean;
	isTrailer?: boolean;
}

type Records = Trailer['sections'];

const trimmed = (text: string) => text.replace(/^\s*\n|\s+$/g, '');
const isUnknown = ({ id, isTrailer }: Chunk) => !id && !isTrailer;

/** `breadcrumbs` are the hashes by which their line is told from the opening text. */
export function split(body: string, breadcrumbs: string[] = []): Chunk[] {
	const lines = body.split('\n');
	const tokens = parser().outline(body);
	const starts = [{ line: 0, heading: '' }];
	for (const [index, { type, tag, level, map }] of tokens.entries()) {
		if (level > 0 || !map) continue;
		const isHeaded = starts.some(({ heading }) => heading !== '');
		if (type === 'heading_open' && (tag === 'h2' || (tag === 'h1' && isHeaded))) {
			starts.push({ line: map[0], heading: tokens[index + 1]?.content || ' ' });
		} else if (
			type === 'paragraph_open' &&
			!isHeaded &&
			breadcrumbs.some((hash) => isHashOf(hash, lines.slice(...map).join('\n')))
		) {
			starts.push({ line: map[0], heading: '' }, { line: map[1], heading: '' });
		}
	}
	return starts
		.map(({ line, heading }, index) => ({
			heading,
			text: trimmed(lines.slice(line, starts[index + 1]?.line).join('\n')),
		}))
		.filter(({ text }) => text !== '');
}

/** Gives each chunk that is or was a section of ours its id. A section may have a record for each of its versions. */
export function identify(chunks: Chunk[], records: Records): void {
	const missing = () => records.filter(([id]) => !chunks.some((chunk) => chunk.id === id));
	do matchUntouched(chunks, missing());
	while (splitAtHiddenHeading(chunks, missing()));

	// Text with no heading is the lead only where the lead stood: after the breadcrumbs, and before the trailer.
	const from = chunks.findIndex(({ id }) => id === BREADCRUMBS) + 1;
	const opening = chunks.slice(from, from + 1);
	const claim = (id: string, chunk?: Chunk) => {
		if (chunk && !chunks.some((other) => other.id === id)) Object.assign(chunk, { id, isEdited: true });
	};
	for (const [id, , heading] of missing().filter(([id]) => id !== BREADCRUMBS)) {
		const candidates = (heading ? chunks : opening).filter(isUnknown);
		claim(
			id,
			candidates.find((chunk) => isSameHeading(chunk.heading, heading)),
		);
	}
	// Under another heading, a section is known by its text.
	const retitled = () => chunks.filter((chunk) => isUnknown(chunk) && chunk.heading !== '');
	for (const [id, hash, heading] of missing().filter(([, , heading]) => heading))
		claim(
			id,
			retitled().find(({ text }) =>
				isHashOf(
					hash,
					text.replace(/^.*/, () => `## ${heading}`),
				),
			),
		);
}

/** The chunk that is a section of ours with another heading and some edits, by the lines that they share. */
export function retitledAs(section: string, chunks: Chunk[]): Chunk | undefined {
	const linesOf = (text: string) =>
		text
			.split('\n')
			.slice(1)
			.map(plainInline)
			.filter((line) => /\p{L}/u.test(line));
	const lines = linesOf(section);
	return chunks.find((chunk) => {
		const own = new Set(isUnknown(chunk) && chunk.heading ? linesOf(chunk.text) : []);
		return lines.filter((line) => own.has(line)).length * 2 > lines.length;
	});
}

const isSameHeading = (one: string, other: string) => plainInline(one) === plainInline(other);

function matchUntouched(chunks: Chunk[], records: Records): void {
	const hashes = new Map(chunks.filter(isUnknown).map((chunk) => [chunk, sectionHash(chunk.text)]));
	for (const [id, stored] of records) {
		if (chunks.some((chunk) => chunk.id === id)) continue;
		const same = [...hashes].find(([chunk, hash]) => !chunk.id && isHashOf(stored, chunk.text, hash));
		if (same) same[0].id = id;
	}
}

/** A code fence that was left open hides the headings after it, and so does a deeper level. Tells whether it found one. */
function splitAtHiddenHeading(chunks: Chunk[], missing: Records): boolean {
	const hidden = missing.flatMap(([, , heading]) =>
		heading && !chunks.some((chunk) => isSameHeading(chunk.heading, heading)) ? heading : [],
	);
	for (const chunk of hidden.length > 0 ? chunks.filter(isUnknown) : []) {
		for (const { 1: heading = '', index } of chunk.text.matchAll(/^#{1,6} (.*)/gm)) {
			if (!hidden.some((own) => isSameHeading(own, heading))) continue;
			const [first, ...rest] = split(chunk.text.slice(index));
			chunk.text = trimmed(chunk.text.slice(0, index));
			const kept = chunk.text === '' ? [] : [chunk];
			chunks.splice(chunks.indexOf(chunk), 1, ...kept, { text: first?.text ?? '', heading }, ...rest);
			return true;
		}
	}
	return false;
}

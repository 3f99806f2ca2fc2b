import { groupBy, sortBy } from '../base/collections';
import { docParagraph } from '../render/doc-comment';
import {
	code,
	type Inline,
	list,
	paragraph,
	reference,
	type Section,
	series,
	table,
	titled,
} from '../render/document';
import { section } from './sections';

// What is said across wikis. Here a reference's id is the vault path of its note.

export interface Linked {
	path: string;
	name: string;
}

export interface LibraryEntry {
	overview: Linked;
	source: string;
	summary: string;
	date: string;
	/** How it uses each concept, by the path of the concept's page. */
	uses: Map<string, { concept: Linked; use: string; spellings: string[] }>;
}

/** The sections of an overview that follow the library, and not its own wiki. */
export const LIBRARY_SECTIONS = ['concepts', 'connections'];

const link = ({ path, name }: Linked): Inline => reference(path, name);

export function seenInLine({ overview }: LibraryEntry, use: string): Inline[] {
	return [link(overview), ...(use ? [' — ', ...docParagraph(use)] : [])];
}

export function librarySections(own: LibraryEntry, others: LibraryEntry[]): Section[] {
	const connections = others.flatMap((other) => {
		const rows = [...own.uses].flatMap(([path, { concept, use }]) => {
			const theirs = other.uses.get(path);
			return theirs ? [[[link(concept)], docParagraph(use), docParagraph(theirs.use)]] : [];
		});
		return rows.length > 0
			? [
					...paragraph('Shared with ', link(other.overview), ':'),
					...table(['Concept', 'Here', 'There'], rows),
				]
			: [];
	});
	return [
		section(
			'concepts',
			'Concepts',
			list([...own.uses.values()].map(({ concept, use }) => [link(concept), ': ', ...docParagraph(use)])),
		),
		section('connections', 'Connections', connections),
	];
}

function typeOf(source: string): string {
	if (/^(?:npm|pypi):/.test(source)) return 'package';
	return source.startsWith('website:') ? 'website' : source ? 'git' : 'folder';
}

export function indexSections(wikis: LibraryEntry[], concepts: (Linked & { category: string })[]): Section[] {
	const rows = wikis.map(({ overview, source, date, summary }) => [
		[link(overview)],
		[source ? code(source) : 'on a local disk'],
		[typeOf(source)],
		[date],
		docParagraph(summary),
	]);
	const categories = sortBy(
		groupBy(concepts, ({ category }) => category),
		([category]) => category,
	).flatMap(([category, members]) =>
		titled(
			category.charAt(0).toUpperCase() + category.slice(1),
			paragraph(...series(sortBy(members, ({ name }) => name.toLowerCase()).map(link))),
		),
	);
	return [
		section('wikis', 'Wikis', table(['Project', 'Source', 'Type', 'Last changed', 'Summary'], rows)),
		section('concepts', 'Concepts by category', categories),
	];
}

import { placeId } from '../../codebase/ids';
import { type Hit, placeOf } from '../../codebase/search/search';
import { hitsFor } from '../../pages/answer';
import { docSentence } from '../../render/doc-comment';
import { plainText } from '../../render/walk';
import { markdownOf } from '../../run/markdown-of';
import type { Project } from '../../run/project';

/** What a question has come to so far. Scripts rely on these fields. */
export interface Answer {
	question: string;
	/** Markdown with checked references and quotes; null while no model has answered. */
	text: string | null;
	/** Whether the code says: `yes`, `partly` or `no`. */
	found: string | null;
	/** What the search found, the best first. */
	places: SearchResult[];
}

export interface SearchResult {
	path: string;
	line: number;
	endLine: number;
	symbol: string | null;
	doc: string;
	/** The vault path of the nearest note. */
	note: string | null;
	/** The file's next best symbols. */
	others: { symbol: string; line: number; endLine: number }[];
}

export function searchResultOf(hit: Hit, { contents }: Project): SearchResult {
	const place = placeOf(hit);
	return {
		path: place.file.path,
		line: place.symbol?.line ?? 1,
		endLine: place.symbol?.endLine ?? place.file.lines,
		symbol: place.symbol?.name ?? null,
		doc: plainText(docSentence((place.symbol ?? place.file).doc)),
		note: contents.target({ type: 'reference', id: placeId(place) }, '').path ?? null,
		others: hit.symbols.slice(1).map(({ name, line, endLine }) => ({ symbol: name, line, endLine })),
	};
}

/** References are links to notes, or for a terminal, names with their place in the source. */
export async function answerOf(
	project: Project,
	questions: string[],
	form: 'links' | 'places',
): Promise<Answer> {
	const { wiki, contents, staleness, operation } = project;
	const page = contents.page(operation?.pages.at(-1) ?? '');
	const isAnswered = page?.passages.every((passage) => staleness.changed(passage).length === 0);
	const places = hitsFor(questions, wiki).map((hit) => searchResultOf(hit, project));
	const question = page?.title ?? '';
	if (!page || !isAnswered) return { question, text: null, found: null, places };

	const sections = page.layout(contents).filter(({ id }) => id !== 'follow-ups');
	const text = await markdownOf(sections, project, form, page.id);
	return { question, text, found: contents.stamp(page.id)?.traits?.found ?? null, places };
}

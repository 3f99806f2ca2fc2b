import { groupBy, rankBy } from '../base/collections';
import { pageId } from '../wiki/ids';
import type { Passage, Prompt } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { essentialModules } from './essentials';
import { listed, summary } from './prompt/material';

export const CONCEPT_LIST = pageId('concepts');

const PROMPT: Prompt = {
	task: `Settle this project's list of concepts, in "concepts". Choose from the candidates, or where there are none, from the summaries.
Keep a concept only if a page on it could be written without this or any other project, and if this project really shows it at work. Drop names of languages, libraries and this project's own parts, and ideas too broad to teach, such as "abstraction".
Merge the spellings of one idea, and give the others as aliases. Where the vault already has a page for the idea, use that page's exact name. Keep the six or fewer that teach the most.`,
	parts: [],
	wantsConcepts: true,
	embedded: { section: 'concept-list', compose: () => [] },
	words: 300,
};

/** `sources` are the passages that propose concepts; `known` the concepts that the vault has pages for. */
export function conceptListPassage(wiki: Wiki, sources: Passage[], known: () => string[]): Passage {
	const modules = essentialModules(wiki).map(({ id }) => id);
	const chapters = sources.map(({ id }) => id).filter((id) => id.startsWith('page:'));
	return {
		id: CONCEPT_LIST,
		prompt: PROMPT,
		subject: [],
		files: [],
		buildsOn: [...modules, ...chapters],
		after: sources.map(({ id }) => id),
		material(view) {
			const uses = sources.flatMap(({ id }) => view.stamp(id)?.concepts ?? []);
			const candidates = rankBy(
				groupBy(uses, ({ name }) => name.toLowerCase()).values(),
				(named) => named.length,
			);
			const lines = candidates.flatMap((named) =>
				named
					.slice(0, 1)
					.map(({ name, category, use }) => `${name} (${category}, named ${named.length} times): ${use}`),
			);
			return [
				...listed('Candidates', lines, 40),
				...listed('Concepts that the vault has pages for', known(), 600),
				...(lines.length > 0 ? [] : [...modules, ...chapters].map(summary)),
			];
		},
	};
}

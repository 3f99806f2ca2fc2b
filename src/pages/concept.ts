import { LEVELS } from '../wiki/choices';
import { conceptId } from '../wiki/ids';
import type { Prompt, Page, Passage } from '../wiki/page';
import type { ConceptUse } from '../wiki/prose';
import { lead, proseSections } from './sections';

const PROMPT: Prompt = {
	task: `Write the page for each general concept. It is shared by every project in the reader's vault, so it must not mention this project or refer to anything in it: no references and no quotes.
The summary is a plain definition that someone new to the idea can follow. Use one small invented example throughout.`,
	parts: [
		{
			id: 'when',
			heading: "When You'd Use It",
			ask: 'The situations that call for it, and one that does not.',
		},
		{
			id: 'how',
			heading: 'How It Works',
			ask: 'The mechanism, step by step, with a small diagram whose nodes have no "ref" if that helps.',
		},
		{ id: 'trade-offs', heading: 'Trade-Offs', ask: 'What it buys and what it costs.' },
		{ id: 'mistakes', heading: 'Common Mistakes', ask: 'Two to four bullets.' },
	],
	traits: { difficulty: LEVELS },
	isGeneral: true,
	words: 220,
};

export function conceptPage(slug: string, { name, category, aliases }: ConceptUse): Page {
	const id = conceptId(slug);
	const passage: Passage = {
		id,
		prompt: PROMPT,
		subject: [],
		files: [],
		batch: 'concept',
		remark: `The concept is "${name}" (${category}).`,
		material: () => [],
	};
	return {
		id,
		type: 'concept',
		title: name,
		place: [slug],
		proseOnly: true,
		passages: [passage],
		properties: (view) => ({
			concept: name,
			category,
			difficulty: view.stamp(id)?.traits?.difficulty,
			aliases: [name, ...aliases],
		}),
		layout: (view) => [lead(view, id, []), ...proseSections(view, passage)],
	};
}

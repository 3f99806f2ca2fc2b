import { paragraph, type Block, type Section } from '../render/document';
import { type ChangeNoteToWrite, CHANGES_PAGE, changeNoteSchema, type ChangeNote } from '../wiki/change-note';
import { OVERVIEW } from '../wiki/ids';
import { type Prompt, type Page, type Passage, LEAD } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { listingSections } from './parts/impact-lists';
import { asWritten } from './prompt/as-written';
import { listed, within } from './prompt/material';
import { proseSections, section } from './sections';

const PROMPT: Prompt = {
	task: `Explain a change to this project to its reviewer, from the diff and the facts that you are shown. The note already lists what was added, changed and removed, what depends on it, and the tests.
The summary says what behaves differently now, and for whom. Give a reason for the change only where the code or a comment shows one.`,
	parts: [
		{
			id: 'how',
			heading: 'How it is done',
			ask: 'Up to five bullets, each one idea of the change and not one file, with a reference.',
		},
		{
			id: 'risks',
			heading: 'What to look at closely',
			ask: 'Up to three bullets: what could break for an existing caller or for stored data, each shown by the diff.',
		},
	],
	words: 250,
};

const DIFF_TOKENS = 20_000;

export function changesPage({ diffs, ...note }: ChangeNoteToWrite, { written }: Wiki): Page {
	const id = CHANGES_PAGE + note.id;
	const passage: Passage = {
		id,
		prompt: PROMPT,
		subject: note.id,
		files: [],
		material: () => [
			...note.sections.flatMap(({ heading, items }) =>
				listed(
					heading,
					items.map((item) => asWritten(paragraph(...item))),
					30,
				),
			),
			...within(
				DIFF_TOKENS,
				(diffs ?? []).flatMap(({ path, lines }) => listed(`Diff of ${path}`, lines, 400)),
			),
		],
	};
	return {
		id,
		type: 'changes',
		title: note.title,
		parent: OVERVIEW,
		place: ['changes', note.title],
		passages: diffs || written.has(id) ? [passage] : [],
		record: changeNoteSchema.parse(note),
		listed: 0,
		properties: () => ({}),
		layout: (view) => changeSections(note, view.part(id, LEAD), proseSections(view, passage)),
	};
}

export function changeSections(
	{ summary, sections }: ChangeNote,
	lead: Block[] = [],
	prose: Section[] = [],
): Section[] {
	const counts = paragraph(summary);
	return [
		...(lead.length > 0
			? [
					{ id: LEAD, heading: '', blocks: lead, isProse: true },
					...prose,
					section('counts', 'In numbers', counts),
				]
			: [section(LEAD, '', counts)]),
		...listingSections(sections),
	];
}

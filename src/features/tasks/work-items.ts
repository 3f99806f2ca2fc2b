import { pacer } from '../../host/pacer';
import { CHECKBOX, LATEST_RUN } from '../../pages/task';
import { type Block, paragraph } from '../../render/document';
import { unescapeScripts } from '../../render/escape';
import { readBlocks } from '../../render/syntax';
import { plainText } from '../../render/walk';
import { NoteIndex, type StoredNote } from '../../vault/note-index';
import { BREADCRUMBS } from '../../vault/note-sections';
import { parseNote } from '../../vault/note-text';
import { readProperties, textsOf } from '../../vault/properties';
import { taskNotes } from '../../vault/records';
import type { Workspace } from '../../vault/workspace';
import type { Task } from '../../wiki/task';
import { SEVERITIES, type Severity, type TaskKind } from '../../wiki/task-kinds';

const BOX = /^\s*[-*+] \[(.)\] +(.*)$/m;

/** A task as its note now has it, the user's edits included. */
export interface WorkItem {
	id: string;
	kind: TaskKind;
	title: string;
	severity?: Severity;
	path: string;
	isDone: boolean;
	description: Line[];
}

export interface Line {
	form: 'heading' | 'item' | 'text';
	text: string;
}

/** It needs no source. */
export async function workItemsOf({ vault, host }: Workspace, wiki: string): Promise<WorkItem[]> {
	return taskNotes(await NoteIndex.of(vault, wiki, pacer(host.clock))).map(({ task, note }) =>
		workItem(task, note),
	);
}

function workItem({ id, kind, title }: Task, { path, text }: StoredNote): WorkItem {
	const { chunks, frontmatter } = parseNote(text, path);
	const [, mark = ' ', label = ''] =
		BOX.exec(chunks.find((chunk) => chunk.id === CHECKBOX)?.text ?? text) ?? [];
	const [severity] = textsOf(readProperties(frontmatter)?.severity);
	return {
		id,
		kind,
		title: linesIn(label)[0]?.text.replace(`${id}: `, '') ?? title,
		severity: SEVERITIES.find((known) => known === severity?.toLowerCase()),
		path,
		// Task plugins mark a cancelled task with a dash.
		isDone: /[xX-]/.test(mark),
		description: chunks.flatMap(({ id: section, text: own, isEdited, isTrailer }) => {
			if (isTrailer || section === BREADCRUMBS || (section === LATEST_RUN && !isEdited)) return [];
			// The box is the title, and what stands with it is the user's.
			return linesIn(section === CHECKBOX ? own.replace(/^#.*/, '').replace(BOX, '') : own);
		}),
	};
}

function linesIn(markdown: string): Line[] {
	const blocks = readBlocks(unescapeScripts(markdown), {
		wikilink: (target, label = target) => [label],
		link: (url, label) => [...label, ` (${url})`],
		image: () => [],
		fence: (_, text) => text.split('\n').flatMap((line) => paragraph(line)),
	});
	return linesOf(blocks, 'text');
}

function linesOf(blocks: Block[], form: Line['form']): Line[] {
	return blocks.flatMap((block): Line[] => {
		switch (block.type) {
			case 'paragraph':
				return [{ form, text: plainText(block.children) }];
			case 'heading':
				return [{ form: 'heading', text: block.text }];
			case 'list':
				return linesOf(block.items.flat(), 'item');
			case 'callout':
				return [{ form: 'text', text: `${block.title}:` }, ...linesOf(block.children, 'item')];
			case 'table':
				return block.rows.map((row) => ({ form: 'item', text: row.map(plainText).join(', ') }));
			default:
				return [];
		}
	});
}

import { unique } from '../base/collections';
import type { Codebase } from '../codebase/codebase';
import { symbolId } from '../codebase/ids';
import { type Anchor, type Block, type Inline, reference } from '../render/document';
import { unescapeScripts } from '../render/escape';
import { linkedFrom } from '../render/link-style';
import { readBlocks } from '../render/syntax';
import { plainText } from '../render/walk';
import { type Passage, sectionsOf } from '../wiki/page';
import type { Prose, Stamp } from '../wiki/prose';
import type { NoteIndex, StoredNote } from './note-index';
import { parseNote } from './note-text';

export interface ReadBackOptions {
	noteIndex: NoteIndex;
	codebase: Codebase;
}

/** A passage's prose, recovered from its note where the stored reply is missing or is another version. */
export function readBack(passage: Passage, stamp: Stamp, note: StoredNote, options: ReadBackOptions): Prose {
	const { chunks } = parseNote(note.text, note.path);
	const parts: Record<string, Block[]> = {};
	const lost: string[] = [];
	for (const [id] of note.trailer.sections.filter(([id]) => sectionsOf(passage).includes(id))) {
		const chunk = chunks.find((candidate) => candidate.id === id && !candidate.isEdited);
		if (chunk)
			parts[id] = blocksOf(chunk.text, stamp.quotes?.[id] ?? [], note, options).slice(chunk.heading ? 1 : 0);
		else lost.push(id);
	}
	return { stamp, parts, ...(lost.length > 0 && { lost }) };
}

function blocksOf(markdown: string, anchors: Anchor[], note: StoredNote, options: ReadBackOptions): Block[] {
	const { noteIndex, codebase } = options;
	const waiting = [...anchors];
	// Links to concepts and documentation are made again when the prose is rendered.
	const wikilink = (target: string, label = target): Inline[] => {
		const { id, code = [] } = noteIndex.linkedBy(target)?.trailer ?? {};
		if (id === undefined) return [label];
		// Code with no note of its own links to the note that stands for it.
		const named = unique([id, ...code.map(([own]) => own)]).flatMap((own) => {
			const { file, symbol } = codebase.place(own) ?? {};
			if (!file || symbol) return [];
			return codebase.symbol(file, label)
				? symbolId(file.path, label)
				: `/${file.path}`.endsWith(`/${label}`)
					? own
					: [];
		});
		return [reference(named.length === 1 ? (named[0] ?? id) : id, label)];
	};
	const blocks = readBlocks(unescapeScripts(markdown), {
		wikilink,
		link(url, label) {
			// Obsidian leaves out the dot, and a note that was moved without it links from where it was.
			const target = [note.path, note.trailer.path]
				.flatMap((path) => [linkedFrom(path, url), linkedFrom(path, `./${url}`)])
				.find((candidate) => noteIndex.linkedBy(candidate));
			return target === undefined ? label : wikilink(target, plainText(label));
		},
		image: () => [],
		fence(language, source): Block[] {
			if (language === 'mermaid') return [{ type: 'diagram', source }];
			return [{ type: 'quote', anchor: waiting.shift() ?? { id: '', offset: 0, lines: 0 } }];
		},
	});
	return withoutCaptions(blocks);
}

function withoutCaptions(blocks: Block[]): Block[] {
	return blocks
		.filter((_, index) => blocks[index - 1]?.type !== 'quote')
		.map((block) => {
			if (block.type === 'list') return { ...block, items: block.items.map(withoutCaptions) };
			return block.type === 'callout' ? { ...block, children: withoutCaptions(block.children) } : block;
		});
}

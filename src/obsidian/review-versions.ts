import { diffArrays } from 'diff';
import { type App, type Component, MarkdownRenderer } from 'obsidian';
import { whyNoNewVersion } from '../api/wording/review';
import { groupBy } from '../base/collections';
import type { SectionToReview } from '../api/types';
import { readable } from '../api/wording/review';

/** Past this many changed words, marking them takes long and tells nothing. */
const MAX_CHANGES = 500;

interface Word {
	node: Text;
	start: number;
	end: number;
	/** What it is compared by. */
	key: string;
}

/** Both versions as they read, each with the words marked that the other lacks. */
export async function drawVersions(
	parent: HTMLElement,
	section: SectionToReview,
	app: App,
	owner: Component,
): Promise<void> {
	const addColumn = (title: string) => {
		const column = parent.createDiv();
		column.createEl('h3', { text: title });
		return column.createDiv({ cls: 'markdown-rendered', attr: { tabindex: 0 } });
	};
	const [yours, offered] = [addColumn('Yours'), addColumn('New')];
	// An edit may be among the rows that are folded away.
	const render = (text: string, into: HTMLElement) =>
		MarkdownRenderer.render(app, readable(text).replace(/^(> \[!\w+\])-/gm, '$1'), into, section.note, owner);
	await render(section.yours, yours);
	const absence = whyNoNewVersion(section);
	if (absence) return offered.setText(absence);
	await render(section.offered ?? '', offered);

	const changes = diffArrays(wordsIn(yours), wordsIn(offered), {
		comparator: (one, other) => one.key === other.key,
		maxEditLength: MAX_CHANGES,
	});
	// From the end, so that the offsets before a mark still hold.
	for (const { value } of changes?.filter(({ added, removed }) => added || removed).reverse() ?? [])
		for (const own of [...groupBy(value, ({ node }) => node).values()].reverse()) mark(own);
}

function wordsIn(element: HTMLElement): Word[] {
	const words: Word[] = [];
	const walker = element.doc.createTreeWalker(element, NodeFilter.SHOW_TEXT);
	while (walker.nextNode()) {
		const node = walker.currentNode as Text;
		if (node.parentElement?.closest('svg, .mermaid')) continue;
		// Line numbers shift with any change of the code, and are nobody's words.
		const isNumberCell = /^\s*\d+\s*$/.test(node.parentElement?.closest('td')?.textContent ?? '');
		for (const { 0: text, index } of node.data.matchAll(/\S+/g)) {
			const key = isNumberCell ? '' : text.replace(/:\d+(-\d+)?/, '');
			words.push({ node, start: index, end: index + text.length, key });
		}
	}
	return words;
}

/** They follow one another in one node. */
function mark(words: Word[]): void {
	const [first, last] = [words[0], words.at(-1)];
	if (!first || !last) return;
	const range = first.node.doc.createRange();
	range.setStart(first.node, first.start);
	range.setEnd(first.node, last.end);
	range.surroundContents(createEl('mark'));
}

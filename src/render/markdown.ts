import type { Anchor, Block, Inline, Reference } from './document';
import {
	codeFence,
	codeSpan,
	escapeLineStart,
	escapeText,
	inTableCell,
	WEB_ADDRESS,
	webLink,
	wikilink,
} from './escape';
import { mermaidOf } from './mermaid';
import { joinText } from './walk';

export interface Target {
	label: string;
	/** A vault path; absent where the thing has no note, or this is its note. */
	path?: string;
	isCode: boolean;
}

export interface Excerpt {
	text: string;
	language: string;
	/** Says where the lines come from. */
	caption: Inline[];
}

export interface RenderContext {
	target(reference: Reference): Target;
	/** Undefined once the lines are gone. */
	excerpt(anchor: Anchor): Excerpt | undefined;
}

/** For blocks with no quotes, whose references are linked by their ids. */
export const BY_PATH: RenderContext = {
	target: ({ id, label = id }) => ({ path: id, label, isCode: false }),
	excerpt: () => undefined,
};

export function renderBlocks(blocks: Block[], context: RenderContext): string {
	let text = '';
	let previous: Block | undefined;
	for (const block of blocks) {
		const rendered = renderBlock(block, context);
		if (rendered === '') continue;
		// Two lists in a row are one list to Markdown.
		const continues =
			block.type === 'list' && previous?.type === 'list' && !block.ordered && !previous.ordered;
		text += (previous ? (continues ? '\n' : '\n\n') : '') + rendered;
		previous = block;
	}
	return text;
}

export function renderHeading(text: string, depth: number): string {
	return `${'#'.repeat(depth)} ${escapeText(text.replace(WEB_ADDRESS, '')).trim()}`;
}

function renderBlock(block: Block, context: RenderContext): string {
	switch (block.type) {
		case 'paragraph':
			return escapeLineStart(renderInlines(block.children, context).trim());
		case 'checkbox':
			return `- [ ] ${renderInlines(block.children, context).trim()}`;
		case 'heading':
			return renderHeading(block.text, 3);
		case 'list':
			return block.items
				.map((item) => renderItem(item, context))
				.filter((item) => item !== '')
				.map((item, index) => indent(item, block.ordered ? `${index + 1}. ` : '- '))
				.join('\n');
		case 'table': {
			const row = (cells: Inline[][]) =>
				`| ${cells.map((cell) => renderInlines(cell, context, inTableCell).trim()).join(' | ')} |`;
			const head = row(block.head.map((title) => [title]));
			return [head, `|${' --- |'.repeat(block.head.length)}`, ...block.rows.map(row)].join('\n');
		}
		case 'callout': {
			// Obsidian takes a table that follows the title at once for text.
			const [mark, gap] = block.isFolded ? ['-', '\n\n'] : ['', '\n'];
			const body = `[!${block.kind}]${mark} ${escapeText(block.title)}${gap}${renderBlocks(block.children, context)}`;
			return body.replace(/^/gm, '> ').replace(/^> $/gm, '>');
		}
		case 'quote': {
			const excerpt = context.excerpt(block.anchor);
			if (!excerpt) return '';
			return `${codeFence(excerpt.text, excerpt.language)}\n\n${renderInlines(excerpt.caption, context)}`;
		}
		case 'diagram':
			return codeFence(mermaidOf(block), 'mermaid');
	}
}

/** A nested list follows its line at once, which keeps the outer list tight. */
function renderItem(item: Block[], context: RenderContext): string {
	const [first, second] = item;
	if (first?.type !== 'paragraph' || second?.type !== 'list') return renderBlocks(item, context);
	return `${renderBlock(first, context)}\n${renderBlocks(item.slice(1), context)}`.trim();
}

function indent(text: string, marker: string): string {
	return marker + text.replace(/\n(?!\n)/g, `\n${' '.repeat(marker.length)}`);
}

/** `guard` is applied to the markup that cannot take escapes of its own. */
export function renderInlines(
	inlines: Inline[],
	context: RenderContext,
	guard = (markup: string) => markup,
): string {
	let text = '';
	// Looking at the end of `text` itself would copy all of it each time.
	let last = '';
	const joined = joinText(inlines);
	for (const inline of joined.some(mayHoldAddress) ? joined.flatMap(addressesAsCode) : joined) {
		const next = renderInline(inline, context, guard);
		// `!` before a link would embed it, and two code spans that touch would run together.
		if (next.startsWith('[') && last.endsWith('!')) text = `${text.slice(0, -1)}&#33;`;
		if (next.startsWith('`') && last.endsWith('`')) text += ' ';
		text += next;
		last = next || last;
	}
	return text;
}

function renderInline(inline: Inline, context: RenderContext, guard: (markup: string) => string): string {
	if (typeof inline === 'string') return escapeText(inline);
	switch (inline.type) {
		case 'code':
			return guard(codeSpan(inline.text));
		case 'source':
			return escapeText(inline.label);
		case 'address':
			return webLink(inline.url, inline.label);
		case 'reference': {
			const { label, path, isCode } = context.target(inline);
			if (path) return guard(wikilink(path, label));
			return renderInlines([isCode ? { type: 'code', text: label } : label], context, guard);
		}
		case 'strong':
		case 'emphasis': {
			const mark = inline.type === 'strong' ? '**' : '*';
			const content = renderInlines(inline.children, context, guard);
			return content.replace(/^(\s*)(\S.*?)(\s*)$/, `$1${mark}$2${mark}$3`);
		}
	}
}

function mayHoldAddress(inline: Inline): boolean {
	return typeof inline === 'string' && /:\/\/|www\.|mailto:/i.test(inline);
}

/** Obsidian makes a link of any bare address. */
function addressesAsCode(inline: Inline): Inline[] {
	if (typeof inline !== 'string' || !mayHoldAddress(inline)) return [inline];
	const found = inline.match(WEB_ADDRESS) ?? [];
	return inline.split(WEB_ADDRESS).flatMap((text, index): Inline[] => {
		const url = found[index];
		return url ? [text, { type: 'code', text: url }] : [text];
	});
}

import { parseId } from '../wiki/ids';
import { type Anchor, type Block, code, type Inline, paragraph, reference } from '../render/document';
import { WEB_ADDRESS } from '../render/escape';
import { readBlocks } from '../render/syntax';
import { joinText, mapBlocks, mapInlines, plainText, referencedIds, sentences } from '../render/walk';
import { type PageVerifier, withoutAddress } from './page-verifier';
import { withoutThinking } from '../model/thinking';
import { sentencesIn } from './repeats';

/** Stands where something was refused, until its sentence is dropped. No id has a bare `|`. */
const REFUSED = '|refused';
const DIAGRAM = '|diagram';
const QUOTE = /^quote:\s*(.+?)(?:#[^:]*)?:(\d+)(?:\s*[-–]\s*(\d+))?$/;

/** A model that thinks aloud, or answers as in a chat. */
const CHAT =
	/^(?:(?:Wait|Hmm+|Okay|Alright|Sure|Certainly|Of course)[,.!]|Let me (?:think|check|re|see|look|write|start|know)|I(?:['’]d| would|['’]m| am|['’]ll| will)(?: be)? (?:glad|happy|sorry|unable)|I (?:need|should|have) to (?:write|describe|figure|produce|output)|The user (?:wants|asked|is asking) me|As an AI)/;

const isReference = (inline: Inline | undefined, test: (id: string) => boolean) =>
	typeof inline === 'object' && inline.type === 'reference' && test(inline.id);

/** Nothing where only white space is left. */
const paragraphOf = (inlines: Inline[]) => (plainText(inlines).trim() ? paragraph(...joinText(inlines)) : []);

/** A model's Markdown as blocks, with nothing left in it that the source does not bear out. */
export async function checkText(markdown: string, verifier: PageVerifier): Promise<Block[]> {
	const refuse = (finding: string): Inline[] => {
		verifier.checked++;
		verifier.drop(finding);
		return [reference(REFUSED)];
	};
	// A tag in a code span is spoken of, and not used.
	const said = withoutThinking(
		markdown.replace(/`[^`\n]*`/g, (span) => span.replaceAll('<', '\0')),
	).replaceAll('\0', '<');
	if (!/[\p{L}\p{N}]/u.test(said)) {
		if (markdown.trim()) verifier.dropped++;
		return [];
	}
	const parsed = readBlocks(said, {
		wikilink(target, label) {
			if (target === 'diagram') return [reference(DIAGRAM)];
			if (target.startsWith('quote:')) return [reference(target)];
			if (!verifier.isGeneral && verifier.context.names.isDocument(target)) return [code(target)];
			const found = verifier.resolve(target);
			const shown = label?.replaceAll('`', '').replace(WEB_ADDRESS, '').trim();
			return [found ? reference(found.id, shown || found.label) : reference(REFUSED)];
		},
		link: () => refuse('a Markdown link'),
		image: () => refuse('an image'),
		fence: () => (refuse('a code block; code is quoted by its lines'), []),
	});
	const worded = mapInlines(parsed, (inline) => {
		if (typeof inline === 'string')
			return inline.match(WEB_ADDRESS) ? refuseAddresses(inline, refuse) : [inline];
		return inline.type === 'code' && !verifier.isKnownName(inline.text)
			? [inline.text.replace(WEB_ADDRESS, '…')]
			: [inline];
	});
	const anchors = new Map<string, Anchor | undefined>();
	for (const id of referencedIds(worded).filter((id) => id.startsWith('quote:')))
		anchors.set(id, await anchorOf(id, verifier));
	const placed = mapBlocks(worded, (block) => placeQuotes(block, anchors));
	const isChat = (sentence: Inline[]) => CHAT.test(plainText(sentence).trim());
	const prose = sentencesIn(placed).some(isChat) ? withoutSentences(placed, isChat) : placed;
	if (prose !== placed) verifier.drop('your own reasoning, or words to the user');
	return dropSentences(prose, (id) => id === REFUSED || id.startsWith('quote:'));
}

function refuseAddresses(text: string, refuse: (finding: string) => Inline[]): Inline[] {
	return text
		.split(WEB_ADDRESS)
		.flatMap((piece, index) => (index > 0 ? [...refuse('a web address'), piece] : [piece]));
}

async function anchorOf(written: string, verifier: PageVerifier): Promise<Anchor | undefined> {
	const { names, wiki, excerpts } = verifier.context;
	const [, path = '', first = '0', last = first] = QUOTE.exec(written) ?? [];
	const named = parseId((verifier.isGeneral ? undefined : names.resolve(path)?.id) ?? '');
	const file =
		(named.type === 'code' && wiki.codebase.file(named.path)) ||
		(verifier.isGeneral ? undefined : excerpts.document(path));
	const anchor = file && (await excerpts.anchor({ file, start: Number(first), end: Number(last) }));
	verifier.checked++;
	if (!anchor) verifier.drop(`no such lines: ${withoutAddress(written)}`);
	return anchor;
}

/** A quote follows its paragraph. One that was used as a word leaves a reference in its place. */
function placeQuotes(block: Block, anchors: Map<string, Anchor | undefined>): Block[] {
	if (block.type !== 'paragraph') return [block];
	const quotes: Block[] = [];
	const children = block.children.flatMap((inline, index): Inline[] => {
		const anchor = typeof inline === 'object' && inline.type === 'reference' && anchors.get(inline.id);
		if (!anchor) return [inline];
		quotes.push({ type: 'quote', anchor });
		const standsAlone = /(^|[.:!?])\s*$/.test(plainText(block.children.slice(0, index)));
		return standsAlone ? [] : [reference(anchor.id)];
	});
	return [...paragraphOf(children), ...quotes];
}

/** Drops each sentence, or a table's row, that has a reference for which `isBad` holds. */
export function dropSentences(blocks: Block[], isBad: (id: string) => boolean): Block[] {
	const hasBad = (inlines: Inline[]): boolean =>
		inlines.some(
			(inline) =>
				isReference(inline, isBad) ||
				(typeof inline === 'object' && 'children' in inline && hasBad(inline.children)),
		);
	return withoutSentences(blocks, hasBad);
}

export function withoutSentences(blocks: Block[], isBad: (sentence: Inline[]) => boolean): Block[] {
	const kept = mapBlocks(blocks, (block) => {
		if (block.type === 'table') {
			const rows = block.rows.filter((row) => !row.some(isBad));
			return rows.length > 0 ? [{ ...block, rows }] : [];
		}
		if (block.type === 'callout') return block.children;
		if (block.type !== 'paragraph') return [block];
		const standing = sentences(block.children).filter((sentence) => !isBad(sentence));
		return paragraphOf(standing.flat());
	});
	return kept.filter(
		(block, index) => block.type !== 'heading' || (kept[index + 1]?.type ?? 'heading') !== 'heading',
	);
}

/** Puts diagrams where their marks stand, in order, and the rest at the end. */
export function placeDiagrams(blocks: Block[], diagrams: Block[]): Block[] {
	const waiting = [...diagrams];
	const isMark = (inline: Inline) => isReference(inline, (id) => id === DIAGRAM);
	const placed = mapBlocks(blocks, (block) => {
		if (block.type !== 'paragraph' || !block.children.some(isMark)) return [block];
		return [...paragraphOf(block.children.filter((inline) => !isMark(inline))), ...waiting.splice(0, 1)];
	});
	return [...mapInlines(placed, (inline) => (isMark(inline) ? [] : [inline])), ...waiting];
}

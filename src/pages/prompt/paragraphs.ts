// The project's own documents are too long to send, so a writer gets the paragraphs that name its code.

import { rankBy, groupBy } from '../../base/collections';
import { memoizeWeakly, memoize } from '../../base/memoize';
import type { FileFacts } from '../../facts/facts';
import { tokensIn } from '../../model/usage';
import type { SourceLines } from '../../source/source-lines';
import type { Material } from '../../wiki/material';

type Wanted = Material & { type: 'paragraphs' };

/** With the code that follows it. */
interface Paragraph {
	path: string;
	line: number;
	lines: string[];
	hasCode: boolean;
	/** The words in it that are written like names from the code. */
	names: Set<string>;
}

const MAX_LINES = 30;
const MAX_DOCUMENT_LINES = 3000;
const CODE_NAME = /`[^`\n]+`|\w+(?=\(|=)|\b\w+_\w+|\b[A-Za-z][a-z]+[A-Z]\w*/g;
const CLAIM = /\b(defaults?|raises?d?|throws?n?|must|never|always|only|unless|cannot|returns?)\b/i;
const FIRST_STEPS = /readme|quick|start|usage|tutorial/i;
const FENCE = /^\s*(```|~~~)/;

const parsed = memoizeWeakly((source: SourceLines) =>
	memoize(async (path) => paragraphsIn(path, (await source.of(path)).slice(0, MAX_DOCUMENT_LINES))),
);

/** By document, in its own order. Examples have line numbers, so that they can be quoted. */
export async function paragraphsFor(
	{ sort, paths, about, tokens }: Wanted,
	source: SourceLines,
): Promise<[path: string, text: string][]> {
	const known = new Set(about.flatMap(namesIn));
	const all: Paragraph[] = [];
	for (const path of paths) all.push(...(await parsed(source)(path)));
	const scoreOf = ({ path, line, lines, hasCode, names }: Paragraph) => {
		const named = [...names].filter((name) => known.has(name)).length;
		if (sort === 'claims')
			return (named * (CLAIM.test(lines.join(' ')) ? 4 : 1)) / Math.sqrt(lines.length + 3);
		return hasCode && named > 0 ? (FIRST_STEPS.test(path) ? 4 : 1) / Math.log2(8 + line) : 0;
	};
	const textOf = ({ line, lines }: Paragraph) =>
		lines
			.flatMap((text, index) => (!text.trim() ? [] : sort === 'examples' ? `${line + index} ${text}` : text))
			.join('\n');
	let left = tokens;
	const kept = new Set(
		rankBy(
			all.filter((own) => scoreOf(own) > 0),
			scoreOf,
		).filter((own) => {
			const size = tokensIn(textOf(own).length);
			return size <= left && (left -= size) >= 0;
		}),
	);
	const byPath = groupBy(
		all.filter((own) => kept.has(own)),
		({ path }) => path,
	);
	return [...byPath].map(([path, own]) => [path, own.map(textOf).join('\n…\n')]);
}

function namesIn({ symbols, details }: FileFacts): string[] {
	return [
		...symbols.flatMap(({ name, signature, fields = [] }) => [
			name.split('.').at(-1) ?? name,
			...(signature.match(/\w+(?=\??[:=][^:])/g) ?? []),
			...fields.map((field) => field.name),
		]),
		...[...(details.settings ?? []), ...(details.environment ?? [])].map(({ name }) => name),
	];
}

/** Markdown, reStructuredText and plain text all part paragraphs by empty lines, and fence or indent their code. */
function paragraphsIn(path: string, lines: string[]): Paragraph[] {
	const found: Omit<Paragraph, 'names'>[] = [];
	let isFenced = false;
	for (const [index, text] of lines.entries()) {
		const isCode = isFenced || FENCE.test(text) || /^(\t| {2})/.test(text);
		if (FENCE.test(text)) isFenced = !isFenced;
		const follows = !lines[index - 1]?.trim();
		if (found.length === 0 || (follows && text.trim() && !isCode))
			found.push({ path, line: index + 1, lines: [], hasCode: false });
		const open = found.at(-1);
		if (!open || open.lines.length === MAX_LINES) continue;
		open.lines.push(text);
		open.hasCode ||= isCode && follows;
	}
	return found.map((own) => ({
		...own,
		names: new Set(
			own.lines
				.join('\n')
				.match(CODE_NAME)
				?.flatMap((text) => text.match(/\w+/g) ?? []),
		),
	}));
}

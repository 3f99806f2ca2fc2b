import type { SyntaxNode } from './syntax-node';

const LICENCE = /\bcopyright\b|\(c\) \d{4}|©|SPDX-License|@license\b|licen[sc]ed under|all rights reserved/i;
const STANDS_ALONE =
	/[@\\](file|fileoverview|module|packageDocumentation|typedef|callback|defgroup|[{}])(\s|$)/;
/** Lines meant for a tool. */
const DIRECTIVE =
	/^(eslint[- ]|@ts-|prettier-ignore|biome-ignore|tslint:|istanbul |<reference |go:\w|\+build |nolint|noqa|(pylint|ruff|flake8|mypy|pyright|isort|fmt):|type: |-\*-|frozen_string_literal|typed: \w+$|(en)?coding[:=] ?[\w-]+$|swift-tools-version|vim?: ?set |shellcheck |rubocop:|#?(end)?region\b|@flow\b|@jsx)/;

/** The comments that stand right above a node, without their marks. */
export function docBefore(node: SyntaxNode): string | undefined {
	const comments: SyntaxNode[] = [];
	let below = node;
	for (let above = before(node); above?.isComment; above = above.previous) {
		const gap = below === node && reachesOverBlankLine(above) ? 2 : 1;
		if (below.line - above.endLine > gap || trailsCode(above)) break;
		comments.unshift(above);
		if (above.text.startsWith('/*') && docOf([above])) break;
		below = above;
	}
	const doc = docOf(comments);
	return doc && comments[0]?.line === 1 && LICENCE.test(doc) ? undefined : doc;
}

/** The first comment at the top of a file that is neither a licence nor the doc of its first symbol. */
export function fileDoc(root: SyntaxNode, firstSymbolDoc: string | undefined): string | undefined {
	const groups: SyntaxNode[][] = [];
	for (const node of root.children) {
		if (!node.isComment && /^(#!|<\?php)/.test(node.text)) continue;
		if (!node.isComment) break;
		const group = groups.at(-1);
		const follows = node.line - (group?.at(-1)?.endLine ?? 0) <= 1 && !node.text.startsWith('/*');
		if (group && follows) group.push(node);
		else groups.push([node]);
	}
	return groups.map(docOf).find((doc) => doc && doc !== firstSymbolDoc && !isLicence(doc));
}

export function isLicence(doc: string): boolean {
	return LICENCE.test(doc);
}

/** Removes the indentation that all lines but the first share. */
export function dedent(text: string): string {
	const [first = '', ...rest] = text.split('\n').map((line) => line.trimEnd());
	const indent = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
	return [first, ...rest.map((line) => line.slice(indent))].join('\n').trim();
}

/** The comment above the first statement of a block may be put before the block. */
function before(node: SyntaxNode): SyntaxNode | undefined {
	return node.previous ?? (node.parent?.start === node.start ? node.parent.previous : undefined);
}

/** A doc block may have a blank line below it, unless it is the file's own. */
function reachesOverBlankLine(comment: SyntaxNode): boolean {
	if (!/^\/\*\*[^*]/.test(comment.text) || STANDS_ALONE.test(comment.text)) return false;
	let above = comment.previous;
	while (above?.isComment || above?.type === 'php_tag') above = above.previous;
	return above !== undefined;
}

function trailsCode(comment: SyntaxNode): boolean {
	const { previous } = comment;
	return previous !== undefined && !previous.isComment && previous.endLine === comment.line;
}

function docOf(comments: SyntaxNode[]): string | undefined {
	if (comments.length === 0) return undefined;
	const lines = comments.flatMap(({ text }) => withoutMarks(text.trimEnd()).split('\n'));
	const doc = dedent(['', ...lines.filter((line) => !DIRECTIVE.test(line.trimStart()))].join('\n'));
	return /[\p{L}\p{N}]/u.test(doc) ? doc : undefined;
}

function withoutMarks(comment: string): string {
	if (comment.startsWith('#!')) return '';
	if (comment.startsWith('=begin')) return comment.replace(/^=(begin|end).*/gm, '');
	if (!comment.startsWith('/*')) return comment.replace(/^[ \t]*(\/\/[/!]?|#+:?) ?/gm, '');
	const inner = comment.slice(2, -2).replace(/^[*!]+ ?/, '');
	return dedent(inner.replace(/\n[ \t]*\*+ ?/g, '\n'));
}

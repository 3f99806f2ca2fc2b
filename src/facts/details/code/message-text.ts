import { excerptOf, shorten } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { callOf } from './calls';
import { contentOf, sidesOf, unwrapped } from './literals';
import { MAX_HOPS } from './meaning';

const MAX_LENGTH = 200;
const FORMATS = /^(_|u?gettext(_lazy)?|[fF]ormat|formatted|[sS]printf|from|dedent|into|to_string|to_owned)$/;

/** A message or a title on one line. What is put into it at run time stays as written. */
export function messageTextOf(node: SyntaxNode | undefined): string | undefined {
	const text = piecesOf(node, 0);
	return text === undefined
		? undefined
		: truncatedLine(text.replace(/\\(["'`])/g, '$1').replace(/\\n$/, '')) || undefined;
}

export function truncatedLine(text: string): string {
	const line = text
		.slice(0, MAX_LENGTH * 10)
		.replace(/\s+/g, ' ')
		.trim();
	return shorten(line, MAX_LENGTH);
}

function piecesOf(written: SyntaxNode | undefined, depth: number): string | undefined {
	const node = unwrapped(written);
	if (!node || depth > MAX_HOPS) return undefined;
	const content = contentOf(node);
	if (content !== undefined) return content;
	const inner = (part: SyntaxNode | undefined) => piecesOf(part, depth + 1);
	if (/binary|additive/.test(node.type)) {
		const sides = sidesOf(node, ['+', '.']);
		if (!sides) return inner(sidesOf(node, ['%'])?.[0]);
		const pieces = sides.map(inner);
		if (pieces.every((piece) => piece === undefined)) return undefined;
		return sides.map((side, index) => pieces[index] ?? `{${excerptOf(side, 40)}}`).join('');
	}
	const call = callOf(node);
	return call && FORMATS.test(call.name) ? (inner(call.receiver) ?? inner(call.values[0])) : undefined;
}

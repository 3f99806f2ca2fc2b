import type { SyntaxNode } from './syntax-node';

const MAX_SIGNATURE_LENGTH = 600;
const MAX_VALUE_LENGTH = 80;

/** A declaration on one line, up to its body, without comments and the nodes in `omit`. */
export function signatureOf(node: SyntaxNode, body?: SyntaxNode, omit: SyntaxNode[] = []): string {
	const end = Math.min(body?.start ?? node.end, node.start + MAX_SIGNATURE_LENGTH * 20);
	const { text } = node;
	let kept = '';
	let from = node.start;
	let part = node.children[0];
	while (part && part.start < end) {
		const isCut = part.isComment || omit.includes(part);
		if (isCut) {
			kept += text.slice(from - node.start, part.start - node.start);
			from = part.end;
		}
		part = (isCut ? undefined : part.children[0]) ?? part.nextWithin(node);
	}
	kept += text.slice(from - node.start, end - node.start);
	return shorten(oneLine(kept).replace(/ ?(=>|[:;={])$/, ''), MAX_SIGNATURE_LENGTH);
}

/** An initial value or a decorator as written, on one line, cut short when long. */
export function excerptOf(node: SyntaxNode, longest = MAX_VALUE_LENGTH): string {
	return shorten(oneLine(node.text.slice(0, longest * 20)), longest);
}

/** A decorator, annotation or attribute without the marks around it. */
export function decoratorOf(node: SyntaxNode): string {
	return excerptOf(node, MAX_SIGNATURE_LENGTH).replace(/^@|^#?\[(.*)\]$/, '$1');
}

function oneLine(text: string): string {
	if (!/[\n\t]| {2}/.test(text)) return text.trim();
	return text
		.replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' '))
		.replace(/([([<])\n|,?\n(?=[)\]>])/g, '$1')
		.replace(/,\n(?=\})|\n/g, ' ')
		.trim();
}

export function shorten(text: string, longest: number): string {
	return text.length <= longest ? text : `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** A variable's value if it is too long for its signature, to pass as the `body` there. */
export function longValue(value: SyntaxNode | undefined): SyntaxNode | undefined {
	return value && (value.end - value.start > MAX_VALUE_LENGTH || value.text.includes('\n'))
		? value
		: undefined;
}

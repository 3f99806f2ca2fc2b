import type { SyntaxNode } from '../../syntax/syntax-node';
import { contentOf, isInterpolation } from './literals';

const ESCAPED: Record<string, string> = { n: '\n', t: '\t', r: '\r' };

/** A string's text, with its escapes undone, and between that the code that is put into it. */
export function stringParts(node: SyntaxNode): (string | SyntaxNode)[] | undefined {
	const content = contentOf(node);
	if (content === undefined) return undefined;
	if (node.type === 'concatenated_string') return node.parts.flatMap((part) => stringParts(part) ?? []);
	const { text } = node;
	const opening = /^[\w@$:]{0,3}#*("""|'''|["'`])/.exec(text)?.[0] ?? '';
	const isRaw = /raw|verbatim/.test(node.type) || /[r@]/i.test(opening);
	const doublesBraces = /[f$]/i.test(opening);
	const plain = (written: string) => {
		const single = doublesBraces ? written.replace(/([{}])\1/g, '$1') : written;
		return isRaw
			? single
			: single.replace(/\\\r?\n/g, '').replace(/\\([ntr\\"'`])/g, (_, one: string) => ESCAPED[one] ?? one);
	};
	const parts: (string | SyntaxNode)[] = [];
	const start = node.start + opening.length;
	let from = 0;
	for (const child of node.children.filter(isInterpolation)) {
		const inner = child.parts.find(({ type }) => type !== 'interpolation_brace');
		parts.push(plain(content.slice(from, child.start - start)));
		parts.push(child.type === 'variable_name' ? child : (inner ?? child));
		from = child.end - start;
	}
	return [...parts, plain(content.slice(from))];
}

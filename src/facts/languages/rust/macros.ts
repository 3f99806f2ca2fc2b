import { member, resultOf, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { declareItem } from './declare';
import { fieldKey, pathsOf, segmentsOf } from './paths';

/** Their arguments are no code that runs here. */
const NOT_CODE = /^(matches|cfg|stringify|quote\w*|parse_quote\w*)$/;
const NAME = /^(identifier|self|crate|super)$/;

export const macroVisitors: Reader['visitors'] = {
	macro_definition(node, out) {
		const name = node.get('name');
		const symbol =
			name && declareItem(node, { name: `${name.text}!`, kind: 'function', body: name.next }, out);
		if (name && !symbol) out.bind(`${name.text}!`, null);
	},
	macro_invocation(node, out) {
		const path = segmentsOf(node.get('macro'));
		out.call(node, macroOf(node, path, out));
		if (!NOT_CODE.test(path.at(-1) ?? '') && out.isLocal) readTokens(node.find('token_tree'), out);
	},
};

function macroOf(node: SyntaxNode, path: string[], out: Outliner): Expression {
	const paths = pathsOf(out);
	const name = `${path.at(-1) ?? ''}!`;
	if (path.length > 1) paths.resolve(node, path);
	if (out.name(name) !== name) return null;
	const specifier = paths.fromTop(path).join('::');
	return paths.once(node, { specifier, form: 'macro', isHidden: true }, name);
}

/** A macro's arguments are not parsed, so calls are picked out of their tokens: `a::b(…).c.d(…)`. */
function readTokens(tree: SyntaxNode | undefined, out: Outliner): void {
	out.scoped(() => {
		for (let token = tree?.children[0]; token;) {
			if (token.type === 'token_tree') readTokens(token, out);
			const startsChain = NAME.test(token.type) && !/^(\.|::|fn|'|\$)$/.test(token.previous?.type ?? '');
			// A closure's parameter hides the variable of that name.
			if (startsChain && token.next?.type === '|') out.bind(token.text, null);
			token = startsChain ? readChain(token, out) : token.next;
		}
	});
}

/** Gives the token after the chain. */
function readChain(first: SyntaxNode, out: Outliner): SyntaxNode | undefined {
	const path = [first.text];
	let token = first.next;
	for (; token?.type === '::' && token.next && NAME.test(token.next.type); token = token.next.next)
		path.push(token.next.text);
	if (token?.type === '!') {
		if (token.next?.type === 'token_tree') out.call(first, macroOf(first, path, out));
		return NOT_CODE.test(first.text) ? token.next?.next : token;
	}
	let value = path.join() === 'self' ? out.name('Self') : pathsOf(out).resolve(first, path);
	for (let name = first; token; token = token.next) {
		if (isArguments(token)) {
			readTokens(token, out);
			out.call(token, value, name);
			value = out.share(resultOf(value));
		} else if (token.type === '?') value = ['element', value];
		else if (token.type === '.' && token.next?.isNamed) {
			name = token = token.next;
			value = member(value, isArguments(name.next) ? name.text : fieldKey(name.text));
		} else break;
	}
	return token;
}

function isArguments(token: SyntaxNode | undefined): boolean {
	return token?.children[0]?.type === '(';
}

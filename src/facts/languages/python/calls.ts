import { isForm, member, resultOf, THIS, type Expression } from '../../outline/expression';
import type { Argument } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { boundValue, isFollowed } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readDottedName } from '../common';
import { providerIn } from './fastapi-injection';
import { readAddition } from './tables';

/** They look at what they are given, and neither call it nor keep it. */
const INSPECTS =
	/^(isinstance|issubclass|len|str|repr|int|bool|type|id|print|callable|hasattr|getattr|super|range|wraps)$/;

export const callVisitors: Reader['visitors'] = {
	call(node, out) {
		out.walk(node);
		const [callee, given] = [node.get('function'), node.get('arguments')];
		if (callee?.text.startsWith('__all__.')) out.outline.wildcard = null;
		const [owner, method] = [callee?.get('object'), callee?.get('attribute')];
		const value = isWrapped(node, out) ? null : out.expression(callee);
		if (node.parent?.type === 'decorator') {
			out.callNodes.push(node);
			return out.call(node, value, method, 'decorator', argumentsOf(node, value, out));
		}
		const provider = providerIn(node);
		if (provider) out.call(node, out.expression(provider), provider, 'injected');
		out.call(node, value, method, undefined, provider ? [] : argumentsOf(node, value, out));
		if (owner && method && given) readAddition(owner, method.text, given, out);
	},
	attribute: readDottedName,
	raise_statement(node, out) {
		out.walk(node);
		// To raise a class is to make an instance of it.
		const raised = node.firstPart;
		if (raised && !raised.field && /^(identifier|attribute)$/.test(raised.type)) {
			const value = out.expression(raised);
			if (typeof value !== 'number') out.call(raised, value, raised, 'implicit');
		}
	},
};

/** Visits a definition's decorators, which are called with it. */
export function readDecorators(decorators: SyntaxNode[], decorated: Expression, out: Outliner): void {
	for (const decorator of decorators) {
		const written = decorator.firstPart;
		if (written?.type === 'call') out.visit(written);
		out.call(decorator, out.expression(written), decorator, 'decorator', [[0, decorated]]);
	}
}

/** Notes a method that the language calls by itself, and gives its result. */
export function callImplicitly(at: SyntaxNode, owner: Expression, name: string, out: Outliner): Expression {
	const bound = boundValue(owner, out);
	if (!isFollowed(owner) || isForm(bound, 'table') || isForm(bound, 'collection')) return null;
	out.call(at, member(owner, name), at, 'implicit');
	return resultOf(member(owner, name));
}

function argumentsOf(call: SyntaxNode, callee: Expression, out: Outliner): Argument[] {
	const list = call.get('arguments');
	if (list?.type !== 'argument_list' || (typeof callee === 'string' && INSPECTS.test(callee))) return [];
	const given: Argument[] = [];
	let index = 0;
	for (const part of list.parts) {
		if (part.type === 'keyword_argument')
			given.push([part.get('name')?.text ?? '', out.expression(part.get('value'))]);
		else if (part.type.endsWith('_splat')) index = NaN;
		else if (index >= 0) given.push([index++, out.expression(part)]);
	}
	// `Base.method(self, a)`: parameters are counted without `self`.
	const isUnbound =
		given[0]?.[1] === THIS &&
		isForm(callee, 'member') &&
		/(^|\.)[A-Z]\w*$/.test(call.get('function')?.get('object')?.text ?? '');
	return isUnbound
		? given.slice(1).map(([key, value]) => [typeof key === 'number' ? key - 1 : key, value])
		: given;
}

/** A wrapper that a function returns calls what that function was given, but not while the function runs. */
function isWrapped(call: SyntaxNode, out: Outliner): boolean {
	const callee = call.get('function');
	const bound = callee?.type === 'identifier' ? boundValue(out.name(callee.text), out) : null;
	const given = isForm(bound, 'declared') ? bound[2] : bound;
	const wrapper = isForm(given, 'argument') && call.ancestor(({ type }) => type === 'function_definition');
	if (!wrapper || wrapper.start <= given[1]) return false;
	const statement = wrapper.parent?.type === 'decorated_definition' ? wrapper.parent : wrapper;
	const last = statement.parent?.parts.at(-1);
	const name = wrapper.get('name')?.text;
	return (
		last?.type === 'return_statement' &&
		last.descendants('identifier').some((one) => one.text === name && one.field !== 'function')
	);
}

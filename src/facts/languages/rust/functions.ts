import { OUTSIDE, parameterOf, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { declareItem } from './declare';
import { calleeOf } from './expressions';
import { placeOf } from './items';
import { bindPattern } from './patterns';
import { bindTypeParameters } from './types';

/** Their closure is not given the value inside. */
const ON_FAILURE = /(^|_)(err|else)$/;

export const functionVisitors: Reader['visitors'] = {
	function_item: readFunction,
	function_signature_item: readFunction,
	closure_expression(node, out) {
		const expected = expectedOf(node, out);
		const result = out.body(out.expression(node.get('return_type')), () => {
			for (const [index, parameter] of node.get('parameters')?.parts.entries() ?? []) {
				const type = out.expression(parameter.get('type')) ?? parameterOf(expected, index);
				bindPattern(parameter.get('pattern') ?? parameter, type, out);
			}
			out.visit(node.get('body'));
			out.returns(node.get('body'));
		});
		out.remember(node, ['function', result]);
	},
};

function readFunction(node: SyntaxNode, out: Outliner): void {
	const body = node.get('body');
	const kind = /^(impl|trait)_item$/.test(node.parent?.parent?.type ?? '') ? 'method' : 'function';
	const symbol = declareItem(node, { ...placeOf(node, out), kind, body }, out);
	out.within(symbol, () =>
		out.local(() => {
			const typeParameters = bindTypeParameters(node, out);
			const parameters = node.get('parameters')?.findAll('parameter') ?? [];
			const types = parameters.map((parameter) => out.expression(parameter.get('type')));
			const result = node.get('return_type') ? out.expression(node.get('return_type')) : OUTSIDE;
			if (symbol) out.define(symbol, ['function', result, types, typeParameters]);
			for (const [index, parameter] of parameters.entries())
				bindPattern(parameter.get('pattern'), types[index] ?? null, out);
			out.visit(body);
		}),
	);
}

/** The kind of function that is expected where a closure is passed. */
function expectedOf(closure: SyntaxNode, out: Outliner): Expression {
	const list = closure.parent;
	if (list?.type !== 'arguments' || !list.parent) return null;
	if (ON_FAILURE.test(list.parent.get('function')?.get('field')?.text ?? '')) return null;
	return parameterOf(calleeOf(list.parent, out), list.parts.indexOf(closure));
}

import { THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readReturn } from '../common';
import { addProperty } from './classes';
import { declare } from './declare';
import { documentedType } from './types';

export const functionVisitors: Reader['visitors'] = {
	function_definition: readFunction,
	method_declaration: readFunction,
	anonymous_function: readClosure,
	arrow_function: readClosure,
	return_statement: readReturn,
};

function readFunction(node: SyntaxNode, out: Outliner): void {
	const name = node.get('name')?.text ?? '';
	const type = out.isLocal ? undefined : out.owner;
	const kind = !type ? 'function' : name === '__construct' ? 'constructor' : 'method';
	const symbol = declare(node, { name, kind, body: node.get('body') }, out);
	const result = out.within(symbol, () => readBody(node, type, out));
	if (symbol) out.define(symbol, ['function', result]);
}

function readClosure(node: SyntaxNode, out: Outliner): void {
	out.remember(node, ['function', readBody(node, undefined, out)]);
}

/** Gives the function's result. */
function readBody(node: SyntaxNode, type: OutlineSymbol | undefined, out: Outliner): Expression {
	const written = out.expression(node.get('return_type'));
	const documented = documentedType(node, 'return', out);
	return out.body(documented === THIS ? THIS : (written ?? documented), () => {
		for (const parameter of node.get('parameters')?.parts ?? []) {
			const name = parameter.get('name')?.text.replace('&', '') ?? '';
			const holds = out.expression(parameter.get('type')) ?? documentedType(node, 'param', out, name);
			out.visit(parameter.get('default_value'));
			out.bind(name, parameter.type === 'variadic_parameter' ? ['collection', holds] : holds);
			if (parameter.type === 'property_promotion_parameter') addProperty(type, parameter, parameter, out);
		}
		out.visit(node.get('body'));
		if (node.type === 'arrow_function') out.returns(node.get('body'));
	});
}

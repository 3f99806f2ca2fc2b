import { instance, member, OUTSIDE, resultOf, THIS, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { firstPart, inField, outside } from '../common';
import { nameVisitor } from '../passed-names';
import { pointerTo } from './declarators';
import { nameValue, pathValue, segmentsOf, typeArguments } from './types';

const CAST = /^(static|dynamic|const|reinterpret)_cast$/;
const TYPE_NAME = /^(type_identifier|template_type|qualified_identifier)$/;
/** The members of a map's entry. */
const PAIR = new Map([
	['first', '0'],
	['second', '1'],
]);

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => out.name(node.text),
	template_function: nameValue,
	this: () => pointerTo(THIS),
	field_expression: fieldOf,
	call_expression: callResult,
	new_expression: (node, out) => pointerTo(out.expression(node.get('type'))),
	cast_expression: inField('type'),
	compound_literal_expression: inField('type'),
	pointer_expression(node, out) {
		const argument = out.expression(node.get('argument'));
		return node.find('&') ? pointerTo(argument) : pointee(argument, out);
	},
	subscript_expression: (node, out) => ['element', out.expression(node.get('argument'))],
	parenthesized_expression: firstPart,
	conditional_expression: inField('consequence'),
	lambda_expression: () => ['function', null],
	string_literal: outside,
};

export const expressionVisitors: Reader['visitors'] = {
	call_expression(node, out) {
		out.walk(node);
		const callee = node.get('function');
		const made = callee && madeBy(callee, out);
		out.call(node, made ?? out.expression(callee), callee?.get('field'));
	},
	identifier: nameVisitor({
		argument_list: '',
		initializer_list: '',
		initializer_pair: 'value',
		assignment_expression: 'right',
		init_declarator: 'value',
		pointer_expression: 'argument',
	}),
	new_expression: readConstruction,
	compound_literal_expression: readConstruction,
};

/** Notes a call of a type's constructor. C has none. */
export function construct(node: SyntaxNode, type: SyntaxNode, out: Outliner): void {
	if (TYPE_NAME.test(type.type) && !out.path.endsWith('.c')) out.call(node, nameValue(type, out));
}

function readConstruction(node: SyntaxNode, out: Outliner): void {
	out.walk(node);
	const type = node.get('type');
	if (type) construct(node, type, out);
}

function pointee(pointer: Expression, out: Outliner): Expression {
	if (pointer === null || pointer === OUTSIDE) return pointer;
	const shared = out.share(pointer);
	return ['first', ['item', shared], ['item', resultOf(member(shared, 'operator->'))]];
}

function fieldOf(node: SyntaxNode, out: Outliner): Expression {
	const path = segmentsOf(node.get('field'));
	if (path.length > 1) return pathValue(node, path, out);
	const [name = ''] = path;
	const argument = out.expression(node.get('argument'));
	const owner = node.find('->') ? pointee(argument, out) : argument;
	if (!PAIR.has(name)) return member(owner, name);
	const shared = out.share(owner);
	return ['first', member(shared, PAIR.get(name)), member(shared, name)];
}

/** The `T` of `make_unique<T>`. */
function madeBy(callee: SyntaxNode, out: Outliner): Expression {
	if (!/^(\w+::)?make_(unique|shared)</.test(callee.text.slice(0, 40))) return null;
	const [type] = typeArguments(callee, out);
	return Array.isArray(type) && type[0] === 'instance' ? type[1] : null;
}

function callResult(node: SyntaxNode, out: Outliner): Expression {
	const callee = node.get('function');
	if (!callee) return null;
	const made = madeBy(callee, out);
	if (made !== null) return pointerTo(instance(made));
	const first = node.get('arguments')?.firstPart;
	if (callee.text === 'std::move') return out.expression(first);
	const types = callee.type === 'call_expression' ? [] : typeArguments(callee.get('field') ?? callee, out);
	if (CAST.test(callee.get('name')?.text ?? '')) return types[0] ?? null;
	return types.length > 0 ? ['call', out.expression(callee), [], types] : resultOf(out.expression(callee));
}

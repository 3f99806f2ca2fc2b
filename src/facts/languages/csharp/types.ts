import { instance, OUTSIDE, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { outside } from '../common';
import { bindTypeParameters } from '../typed/functions';
import { builtIn, typeNamed } from '../typed/names';

/** A name is written alike as a type and as a value, so types have a function of their own. */
export function typeOf(node: SyntaxNode | undefined, out: Outliner): Expression {
	switch (node?.type) {
		case 'identifier':
		case 'generic_name':
		case 'qualified_name':
		case 'alias_qualified_name':
			return node.text === 'dynamic' ? null : namedType(node, out);
		case 'nullable_type':
		case 'ref_type':
		case 'scoped_type':
		case 'primary_constructor_base_type':
			return typeOf(node.get('type'), out);
		case 'array_type':
			return ['collection', typeOf(node.get('type'), out)];
		case 'tuple_type':
			return ['shape', node.parts.flatMap((part, index) => tupleMembers(part, index, out))];
		case 'predefined_type':
			return builtIn(node.text);
		default:
			return null;
	}
}

export const types: Reader['expressions'] = {
	predefined_type: outside,
	cast_expression: (node, out) => typeOf(node.get('type'), out),
	as_expression: (node, out) => typeOf(node.get('right'), out),
	object_creation_expression: (node, out) => typeOf(node.get('type'), out),
	array_creation_expression: (node, out) => typeOf(node.get('type'), out),
};

/** The class that a type names, without its type arguments. */
export function classOf(node: SyntaxNode | undefined, out: Outliner): Expression {
	return node ? typeNamed(node, partsOf(node), out, typeArgumentNodes(node).length) : null;
}

/** The names between the dots, without type arguments and `global::`. */
export function partsOf(node: SyntaxNode | undefined): string[] {
	if (!node) return [];
	if (node.type === 'generic_name') return partsOf(node.firstPart);
	if (!node.get('name')) return [node.text];
	return [...partsOf(node.get('qualifier')), ...partsOf(node.get('name'))];
}

export function typeArgumentsOf(node: SyntaxNode | undefined, out: Outliner): Expression[] {
	return typeArgumentNodes(node).map((part) => typeOf(part, out));
}

export function readTypeParameters(node: SyntaxNode, out: Outliner): string[] {
	const names = node.find('type_parameter_list')?.parts.map((part) => part.get('name')?.text) ?? [];
	const clauses = node.findAll('type_parameter_constraints_clause');
	const boundOf = (name: string | undefined) =>
		clauses
			.find((clause) => clause.firstPart?.text === name)
			?.parts.find((part) => part.get('type'))
			?.get('type');
	return bindTypeParameters(
		names.map((name) => [name, boundOf(name)]),
		(bound) => typeOf(bound, out),
		out,
	);
}

function namedType(node: SyntaxNode, out: Outliner): Expression {
	const given = typeArgumentsOf(node, out);
	const name = given.length > 0 ? partsOf(node).at(-1) : undefined;
	if (name === 'Action' || name === 'Predicate') return ['function', OUTSIDE, given];
	if (name === 'Func') return ['function', given.at(-1) ?? null, given.slice(0, -1)];
	return instance(classOf(node, out), given);
}

function typeArgumentNodes(node: SyntaxNode | undefined): SyntaxNode[] {
	return (node?.get('name') ?? node)?.find('type_argument_list')?.parts ?? [];
}

function tupleMembers(element: SyntaxNode, index: number, out: Outliner): [string, Expression][] {
	const type = typeOf(element.get('type'), out);
	return [String(index), element.get('name')?.text ?? `Item${index + 1}`].map((name) => [name, type]);
}

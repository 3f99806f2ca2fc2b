import { either, instance, member, OUTSIDE, tuple, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { firstPart, typeArgumentsOf } from '../common';
import { words } from '../words';

const PREDECLARED = new Set(
	words(`any bool byte comparable complex64 complex128 error float32 float64 int int8 int16 int32 int64 rune string
	uint uint8 uint16 uint32 uint64 uintptr`),
);

const list = (node: SyntaxNode, out: Outliner): Expression => {
	const element = out.expression(node.get('element') ?? node.get('value'));
	return element === OUTSIDE ? OUTSIDE : ['collection', element];
};

export const types: Reader['expressions'] = {
	type_identifier: (node, out) => instance(typeName(node, out)),
	qualified_type: (node, out) => instance(typeName(node, out)),
	generic_type: (node, out) => instance(typeName(node, out), typeArgumentsOf(node, out)),
	pointer_type: firstPart,
	parenthesized_type: firstPart,
	type_elem: firstPart,
	type_constraint: firstPart,
	slice_type: list,
	array_type: list,
	implicit_length_array_type: list,
	channel_type: list,
	map_type: (node, out) => ['collection', out.expression(node.get('value')), out.expression(node.get('key'))],
	function_type: (node, out) => ['function', resultType(node, out)],
	struct_type: unnamedStruct,
	interface_type: (node, out) =>
		either([OUTSIDE, ...node.findAll('type_elem').map((embedded) => out.expression(embedded))]),
};

/** A named type itself, rather than an instance of it. */
export function typeName(node: SyntaxNode | undefined, out: Outliner): Expression {
	if (node?.type === 'generic_type') return typeName(node.get('type'), out);
	if (node?.type === 'qualified_type')
		return member(out.name(node.get('package')?.text ?? ''), node.get('name')?.text);
	if (node?.type !== 'type_identifier') return null;
	const { text } = node;
	return PREDECLARED.has(text) ? OUTSIDE : out.name(text);
}

/** The name in `*pkg.Name[T]`. */
export function ownName(type: SyntaxNode | undefined): string | undefined {
	return type && /([\p{L}\p{N}_]+)[\s)]*(\[|$)/u.exec(type.text)?.[1];
}

/** Binds a declaration's type parameters, and gives their names. */
export function bindTypeParameters(node: SyntaxNode, out: Outliner): string[] | undefined {
	return node.get('type_parameters')?.parts.flatMap((parameter) =>
		parameter.getAll('name').map(({ text }) => {
			out.bind(text, ['generic', text, out.expression(parameter.get('type'))]);
			return text;
		}),
	);
}

/** Several results are a tuple. */
export function resultType(node: SyntaxNode, out: Outliner): Expression {
	const result = node.get('result');
	if (result?.type !== 'parameter_list') return result ? out.expression(result) : OUTSIDE;
	const results = parametersOf(result, out).map(([, type]) => type);
	return results.length > 1 ? tuple(results) : (results[0] ?? null);
}

/** A variadic one has no `written` type of its own. */
type Parameter = [name: string, type: Expression, written?: SyntaxNode];

export function parametersOf(list: SyntaxNode | undefined, out: Outliner): Parameter[] {
	const parameters: Parameter[] = [];
	if (list?.type !== 'parameter_list') return parameters;
	for (const parameter of list.parts) {
		const declared = out.expression(parameter.get('type'));
		const type: Expression = parameter.type.startsWith('variadic') ? ['collection', declared] : declared;
		const names = parameter.getAll('name');
		if (names.length === 0) parameters.push(['_', type]);
		for (const { text } of names)
			parameters.push([text, type, type === declared ? parameter.get('type') : undefined]);
	}
	return parameters;
}

function unnamedStruct(node: SyntaxNode, out: Outliner): Expression {
	const members: [string, Expression][] = [];
	const embedded: Expression[] = [];
	for (const field of node.firstPart?.parts ?? []) {
		const type = out.expression(field.get('type'));
		const names = field.getAll('name').map(({ text }) => text);
		if (names.length === 0) embedded.push(type);
		for (const name of names.length > 0 ? names : [ownName(field.get('type')) ?? ''])
			members.push([name, type]);
	}
	return either([['shape', members], ...embedded]);
}

import { instance, member, OUTSIDE, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { firstPart, inField, outside } from '../common';
import { readDeclarator } from './declarators';

const named = (node: SyntaxNode, out: Outliner) => instance(nameValue(node, out), typeArguments(node, out));

export const types: Reader['expressions'] = {
	type_identifier: named,
	template_type: named,
	qualified_identifier: (node, out) =>
		/^(type_identifier|template_type)$/.test(lastOf(node).type) ? named(node, out) : nameValue(node, out),
	struct_specifier: inField('name'),
	union_specifier: inField('name'),
	class_specifier: inField('name'),
	dependent_type: firstPart,
	type_descriptor: (node, out) =>
		readDeclarator(node.get('declarator'), out.expression(node.get('type'))).type,
	primitive_type: outside,
	sized_type_specifier: outside,
	enum_specifier: outside,
};

/** The names in `a::B<T>::c`. The first is empty where it begins with `::`. */
export function segmentsOf(name: SyntaxNode | undefined): string[] {
	switch (name?.type) {
		case undefined:
			return [''];
		case 'qualified_identifier':
			return [...segmentsOf(name.get('scope')), ...segmentsOf(name.get('name'))];
		case 'nested_namespace_specifier':
			return name.parts.flatMap(segmentsOf);
		case 'dependent_name':
			return segmentsOf(name.firstPart);
		case 'operator_cast':
			return [`operator ${name.get('type')?.text.replace(/\W+/g, ' ').trim() ?? ''}`];
		case 'operator_name':
			return [name.text.replace(/\s+(?!\w)/g, '')];
		default:
			return name?.type.startsWith('template_') ? segmentsOf(name.get('name')) : [name?.text ?? ''];
	}
}

export function nameValue(name: SyntaxNode, out: Outliner): Expression {
	const isType = /^(type_identifier|template_type)$/.test(name.type);
	return pathValue(name, segmentsOf(name), out, isType);
}

export function pathValue(node: SyntaxNode, path: string[], out: Outliner, isType = false): Expression {
	const [head = '', ...rest] = path;
	// Code adds to `std` only to specialise what is there.
	if (head === 'std') return rest.at(-1) === undefined ? OUTSIDE : ['member', OUTSIDE, rest.at(-1) ?? ''];
	if (head === '') {
		const root = out.import(node, { specifier: '', names: [], form: 'namespace ', isHidden: true });
		return ['first', rest.reduce(member, root), OUTSIDE];
	}
	return rest.reduce(member, out.name(head, isType || rest.length > 0 ? ['type', head] : head));
}

export function typeArguments(name: SyntaxNode, out: Outliner): Expression[] {
	return out.expressionsOf(lastOf(name).get('arguments')?.parts);
}

/** Binds the parameters of the `template` before a declaration, and gives their names. */
export function bindTypeParameters(declaration: SyntaxNode, out: Outliner): string[] | undefined {
	const { parent } = declaration;
	if (parent?.type !== 'template_declaration') return undefined;
	bindTypeParameters(parent, out);
	return parent.get('parameters')?.parts.map((parameter) => {
		const name = (parameter.get('declarator') ?? parameter.get('name') ?? parameter.firstPart)?.text ?? '';
		out.bind(name, ['generic', name, null]);
		return name;
	});
}

function lastOf(name: SyntaxNode): SyntaxNode {
	const inner = name.type === 'qualified_identifier' ? name.get('name') : undefined;
	return inner ? lastOf(inner) : name;
}

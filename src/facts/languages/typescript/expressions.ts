import { either, isForm, member, OUTSIDE, SUPER, tuple, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import { declared, isFollowed } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyBranch, anyPart, firstPart, inField, lastPart, outside, typeArgumentsOf } from '../common';
import { injectedBy } from './injection';
import { importedModule } from './modules';
import { narrowed } from './narrowing';
import { propertyOf } from './properties';
import { isFunction, keyOf, operandOf } from './syntax';
import { array, constructedTable, literalKey } from './tables';
import { wrappedBy } from './wrappers';

const MAX_ITEMS = 4;

const name = (node: SyntaxNode, out: Outliner) => out.name(node.text);

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => (node.text === 'exports' ? ownModule(out) : name(node, out)),
	shorthand_property_identifier: name,
	this: (_, out) => out.name('this', null),
	super: (_, out) => out.name('super', SUPER),
	member_expression(node, out) {
		const [object, property] = [node.get('object'), node.get('property')?.text];
		if (property === 'exports' && object?.text === 'module') return ownModule(out);
		if (property === 'prototype') return out.expression(object);
		return narrowed(node, out) ?? member(out.expression(object), property);
	},
	nested_identifier: (node, out) => member(firstPart(node, out), node.parts[1]?.text),
	subscript_expression(node, out) {
		const object = out.expression(node.get('object'));
		const key = literalKey(node.get('index'));
		if (object === null) return null;
		return key ? ['element', object, key] : ['element', object];
	},
	call_expression(node, out) {
		const callee = node.get('function');
		const called = importedModule(node, out) ?? invocation('call', node, operandOf(callee), out);
		const injected = injectedBy(node, typeArgumentsOf(node, out), out);
		const wrapped = out.expression(wrappedBy(node));
		const result: Expression = injected
			? ['first', injected, called]
			: isFollowed(wrapped)
				? ['declared', called, wrapped]
				: called;
		return callee?.type === 'await_expression' ? ['await', result] : result;
	},
	new_expression(node, out) {
		const [made, table] = [
			invocation('new', node, node.get('constructor'), out),
			constructedTable(node, out),
		];
		return table === null || !isForm(made, 'new') || typeof made[1] !== 'string'
			? made
			: ['declared', made, table];
	},
	await_expression: (node, out) => ['await', firstPart(node, out)],
	parenthesized_expression: firstPart,
	non_null_expression: (node, out) => out.expression(operandOf(node.firstPart)),
	satisfies_expression: firstPart,
	instantiation_expression: firstPart,
	as_expression(node, out) {
		const [value, type] = node.parts;
		if (!type) return out.expression(value);
		return declared(
			out.expression(type),
			/^(object|array)$/.test(value?.type ?? '') ? out.expression(value) : null,
		);
	},
	type_assertion: (node, out) => out.expression(node.firstPart?.firstPart),
	sequence_expression: lastPart,
	assignment_expression: inField('right'),
	augmented_assignment_expression: inField('left'),
	ternary_expression: anyBranch,
	binary_expression(node, out) {
		const operator = node.get('operator')?.type;
		if (operator === '&&') return out.expression(node.get('right'));
		return operator === '||' || operator === '??' ? anyPart(node, out) : OUTSIDE;
	},
	array,
	spread_element: (node, out) =>
		node.parent?.type === 'object' ? firstPart(node, out) : ['item', firstPart(node, out)],
	object(node, out) {
		const members = node.parts.flatMap((part): [string, Expression][] => {
			const key =
				part.type === 'shorthand_property_identifier'
					? part.text
					: keyOf(part.get('key') ?? part.get('name'));
			if (key === undefined) return [];
			const written = part.get('value') ?? part;
			// What is passed to a function is seldom called by name.
			const isNamed =
				node.parent?.type !== 'arguments' || isFunction(written) || part.type === 'method_definition';
			const value = isNamed ? propertyOf(part, key, out.expression(written), out) : out.expression(written);
			return value === null || value === OUTSIDE ? [] : [[key, value]];
		});
		return either([
			['shape', members],
			...node.findAll('spread_element').map((spread) => out.expression(spread)),
		]);
	},
	string: outside,
	template_string: outside,
	number: outside,
	regex: outside,
	true: outside,
	false: outside,
};

/** `exports` and `module.exports`, unless the file has given the name to something else. */
function ownModule(out: Outliner): Expression {
	return out.name('exports', ['module']);
}

function invocation(
	form: 'call' | 'new',
	node: SyntaxNode,
	calleeNode: SyntaxNode | undefined,
	out: Outliner,
): Expression {
	const callee = out.expression(calleeNode);
	if (callee === null || callee === OUTSIDE) return callee;
	const values = out.expressionsOf(node.get('arguments')?.parts.slice(0, MAX_ITEMS));
	const [first = null] = values;
	switch (
		calleeNode?.type === 'member_expression' && calleeNode.end - calleeNode.start < 20 ? calleeNode.text : ''
	) {
		case 'Object.freeze':
		case 'Object.create':
			return first;
		case 'Object.assign':
			return either(values);
		case 'Object.values':
			return ['collection', ['element', first]];
		case 'Object.entries':
			return ['collection', tuple([OUTSIDE, ['element', first]])];
		case 'Array.from':
			return values.length === 1 ? ['collection', ['item', first]] : OUTSIDE;
	}
	const given = typeArgumentsOf(node, out);
	return given.length > 0 ? [form, callee, values, given] : [form, callee, values];
}

import {
	either,
	instance,
	member,
	OUTSIDE,
	parameterOf,
	resultOf,
	THIS,
	tuple,
	type Expression,
} from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyBranch, anyPart, firstPart, inField, outside, typeArgumentsOf } from '../common';
import { NARROWED_TYPE } from './narrowing';
import { propertyOf } from './properties';
import { annotation, keyOf, stringOf } from './syntax';

const PRIMITIVE = /^(string|number|boolean)$/;
/** A value that may be a primitive has this method whichever it is, so the call names no class's. */
const OF_PRIMITIVES: Expression = ['shape', [['toString', ['function', OUTSIDE]]]];

export const types: Reader['expressions'] = {
	type_annotation: firstPart,
	parenthesized_type: firstPart,
	readonly_type: firstPart,
	optional_type: firstPart,
	constraint: firstPart,
	default_type: firstPart,
	// Any function of the same type fits `typeof f`, so calling one is no call to `f`.
	type_query: (node, out) => ['value', firstPart(node, out)],
	type_identifier: (node, out) => instance(typeName(node, out)),
	nested_type_identifier: (node, out) => instance(typeName(node, out)),
	generic_type(node, out) {
		const name = typeName(node.get('name'), out);
		const given = typeArgumentsOf(node, out);
		const [first = null] = given;
		if (name === 'ReturnType') return resultOf(first);
		if (name === 'InstanceType') return ['new', first];
		if (name === 'Awaited') return ['await', first];
		if (name === 'Parameters') return tuple([0, 1, 2].map((index) => parameterOf(first, index)));
		return instance(name, given);
	},
	predefined_type: ({ text }) => (text === 'any' || text === 'unknown' ? null : OUTSIDE),
	literal_type: outside,
	template_literal_type: outside,
	type_predicate_annotation: firstPart,
	type_predicate: (node, out) => ['shape', [[NARROWED_TYPE, out.expression(node.get('type'))]]],
	this_type: () => THIS,
	union_type(node, out) {
		const options = out.expressionsOf(node.parts);
		const isMixed =
			node.parts.some(({ text }) => PRIMITIVE.test(text)) && options.some((one) => one && one !== OUTSIDE);
		return either(isMixed ? [OF_PRIMITIVES, ...options] : options);
	},
	intersection_type: anyPart,
	conditional_type: anyBranch,
	array_type: (node, out) => ['collection', firstPart(node, out)],
	tuple_type: (node, out) => tuple(node.parts.map((part) => out.expression(part.get('type') ?? part))),
	lookup_type(node, out) {
		const key = stringOf(node.parts[1]?.firstPart);
		return key === undefined
			? ['element', firstPart(node, out)]
			: ['value', member(firstPart(node, out), key)];
	},
	function_type: signatureType,
	constructor_type: signatureType,
	method_signature: signatureType,
	call_signature: signatureType,
	construct_signature: signatureType,
	property_signature: inField('type'),
	object_type: objectType,
	interface_body: objectType,
};

function typeName(node: SyntaxNode | undefined, out: Outliner): Expression {
	if (node?.type === 'type_identifier') return out.name(node.text);
	if (node?.type !== 'nested_type_identifier') return out.expression(node);
	return member(out.expression(node.get('module')), node.get('name')?.text);
}

/** Puts a declaration's type parameters in scope, and gives their names. */
export function bindTypeParameters(node: SyntaxNode, out: Outliner): string[] | undefined {
	return node.get('type_parameters')?.parts.map((parameter) => {
		const name = parameter.get('name')?.text ?? '';
		out.bind(name, null);
		out.bind(name, ['generic', name, out.expression(parameter.get('constraint') ?? parameter.get('value'))]);
		return name;
	});
}

/** Without `this`, which is no argument. */
export function parametersOf(node: SyntaxNode): SyntaxNode[] {
	const only = node.get('parameter');
	return only
		? [only]
		: (node.get('parameters')?.parts.filter((part) => part.get('pattern')?.type !== 'this') ?? []);
}

export function functionType(
	returns: Expression,
	parameters: Expression[],
	typeParameters?: string[],
): Expression {
	if (typeParameters) return ['function', returns, parameters, typeParameters];
	return parameters.length > 0 ? ['function', returns, parameters] : ['function', returns];
}

/** The name under which a member of a type is found. */
export function memberKey(node: SyntaxNode): string | undefined {
	return /^(call|construct)_signature$/.test(node.type) ? '()' : keyOf(node.get('name'));
}

function signatureType(node: SyntaxNode, out: Outliner): Expression {
	return out.scoped(() => {
		const typeParameters = bindTypeParameters(node, out);
		const returns = out.expression(node.get('return_type') ?? node.get('type'));
		if (node.find('get')) return returns;
		return functionType(
			returns,
			parametersOf(node).map((parameter) => out.expression(parameter.get('type'))),
			typeParameters,
		);
	});
}

function objectType(node: SyntaxNode, out: Outliner): Expression {
	const index = node.find('index_signature');
	if (index && node.parts.length === 1)
		return instance('Record', [OUTSIDE, out.expression(annotation(index))]);
	const members = node.parts.map((part): [string, Expression] => {
		const [key = '', type] = [memberKey(part), out.expression(part)];
		return [key, key === '()' || type === null ? type : propertyOf(part, key, type, out)];
	});
	return ['shape', members.filter(([, type]) => type !== null && type !== OUTSIDE)];
}

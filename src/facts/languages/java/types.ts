import { instance, OUTSIDE, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { lastPart, outside, typeArgumentsOf } from '../common';
import { bindTypeParameters } from '../typed/functions';
import { typeNamed } from '../typed/names';

const TAKES_ALL = /^(Bi)?(Consumer|Predicate)$/;
const GIVES_LAST = /^((Bi)?Function|Supplier|Callable)$/;

const plain = (node: SyntaxNode, out: Outliner) =>
	node.text === 'var' ? null : instance(classOf(node, out));

export const types: Reader['expressions'] = {
	type_identifier: plain,
	scoped_type_identifier: plain,
	generic_type(node, out) {
		const given = typeArgumentsOf(node, out);
		const name = node.firstPart?.text ?? '';
		if (given.length > 0 && TAKES_ALL.test(name)) return ['function', OUTSIDE, given];
		if (given.length > 0 && GIVES_LAST.test(name))
			return ['function', given.at(-1) ?? null, given.slice(0, -1)];
		return instance(classOf(node, out), given);
	},
	array_type: (node, out) => ['collection', out.expression(node.get('element'))],
	annotated_type: lastPart,
	wildcard: lastPart,
	void_type: outside,
	integral_type: outside,
	floating_point_type: outside,
	boolean_type: outside,
};

/** The class that a type names, without its type arguments. */
export function classOf(node: SyntaxNode | undefined, out: Outliner): Expression {
	const name = node?.type === 'generic_type' ? node.firstPart : node;
	return name ? typeNamed(name, name.text.replace(/@\S+|\s/g, '').split('.'), out) : null;
}

export function readTypeParameters(node: SyntaxNode, out: Outliner): string[] {
	const parameters = node.get('type_parameters')?.parts ?? [];
	return bindTypeParameters(
		parameters.map((one) => [one.find('type_identifier')?.text, one.find('type_bound')?.firstPart]),
		(bound) => out.expression(bound),
		out,
	);
}

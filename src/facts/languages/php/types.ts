import { either, instance, OUTSIDE, THIS, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyPart } from '../common';
import { classNamed, mentionClass } from './names';

const OPEN_TYPE = /^(mixed|object|array|iterable|callable)$/;
const PLAIN_TYPE = /^(null|void|never|bool|boolean|true|false|int|integer|float|string|resource)$/;

export const types: Reader['expressions'] = {
	named_type: (node, out) => instance(mentionClass(node.firstPart, out)),
	optional_type: anyPart,
	union_type: anyPart,
	intersection_type: anyPart,
	type_list: anyPart,
	primitive_type: ({ text }) => (OPEN_TYPE.test(text) ? null : OUTSIDE),
};

/** The type that a tag gives in the doc block above a node: `@param Cart[] $carts`. */
export function documentedType(node: SyntaxNode, tag: string, out: Outliner, variable?: string): Expression {
	const doc = node.previous;
	if (!doc?.isComment) return null;
	for (const [, name, type = '', subject] of doc.text.matchAll(
		/@(\w+)[ \t]+((?:[^\s<]|<[^>\n]*>)+)[ \t]*(\$\w+)?/g,
	)) {
		if (name === tag && (variable === undefined || subject === variable)) return typeIn(type, doc, out);
	}
	return null;
}

function typeIn(written: string, doc: SyntaxNode, out: Outliner): Expression {
	const options = written.match(/(?:[^|<]|<[^>]*>)+/g) ?? [];
	return either(
		options.map((option): Expression => {
			const element =
				/^(.+)\[\]$/.exec(option) ??
				/^(?:non-empty-)?(?:array|list|iterable)<(?:[^<]*, ?)?([^<]+)>$/.exec(option);
			if (element?.[1]) return ['collection', typeIn(element[1], doc, out)];
			const name = /^\??([\w\\]+)(<|$)/.exec(option)?.[1];
			if (option === '$this') return THIS;
			if (name === undefined || OPEN_TYPE.test(name)) return null;
			return PLAIN_TYPE.test(name) ? OUTSIDE : instance(classNamed(name, doc, out));
		}),
	);
}

import { member } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

const DECLARES = /_declaration$|^(class|type_parameter|mapped_type_clause|infer_type)$/;

/** Adds the types that are named where the walk did not look: in `keyof`, conditions, mapped types and the like. */
export function addTypeReferences(root: SyntaxNode, out: Outliner): void {
	const names = root.descendants('type_identifier');
	const isDeclared = ({ field, parent }: SyntaxNode) =>
		DECLARES.test(parent?.type ?? '') && (field === 'name' || parent?.type === 'infer_type');
	// Scopes are gone by now, so a name that is also a type parameter or a local type is left out.
	const hidden = new Set(
		names
			.filter(
				(name) => isDeclared(name) && (!name.parent?.type.endsWith('_declaration') || !out.symbol(name.text)),
			)
			.map(({ text }) => text),
	);
	for (const name of names) {
		if (isDeclared(name) || hidden.has(name.text)) continue;
		const module = name.parent?.type === 'nested_type_identifier' ? name.parent.get('module') : undefined;
		const [first = '', ...rest] = [...(module?.text.split('.') ?? []), name.text];
		out.references.add(name.end, name.line, rest.reduce(member, out.name(first)));
	}
}

// For the readers that do not follow values: a function that is named where a value is given may be called from there.
import type { Outliner } from '../outline/outliner';
import { isUsedName } from '../outline/references';
import type { SyntaxNode } from '../syntax/syntax-node';

/** A visitor of names. `places` are the nodes that give values, each with the field that they are in, if only one. */
export function nameVisitor(places: Record<string, string>) {
	return (node: SyntaxNode, out: Outliner): void => {
		const field = places[node.parent?.type ?? ''];
		if (field === (node.field ?? '')) readPassed(node, out);
		else if (isUsedName(node, false) && out.maySeeSymbols(node.text))
			out.references.addValue(node, out.name(node.text));
	};
}

export function readPassed(node: SyntaxNode, out: Outliner): void {
	const target = out.maySeeSymbols(node.text) ? out.expression(node) : null;
	if (target !== null) out.call(node, target, node, 'passed');
}

import type { OutlineSymbol } from '../outline/outline';
import type { Declaration } from '../outline/declarations';
import type { Outliner } from '../outline/outliner';
import type { SyntaxNode } from '../syntax/syntax-node';

const firstConditions = new WeakMap<OutlineSymbol, string>();

/**
 * As `declare`. A name that is already defined under another `condition` gets a variant for another build,
 * and the two keep their own lines and comments.
 */
export function declareVariant(
	node: SyntaxNode,
	declaration: Declaration,
	condition: string | undefined,
	out: Outliner,
): OutlineSymbol {
	const earlier = out.symbol(out.owner ? `${out.owner.name}.${declaration.name}` : declaration.name);
	if (!earlier || earlier.meaning.isForward) {
		const symbol = out.declare(node, declaration);
		if (condition) firstConditions.set(symbol, condition);
		return symbol;
	}
	// Under one condition, they are overloads.
	if (!condition || declaration.isForward || (firstConditions.get(earlier) ?? condition) === condition)
		return out.declare(node, declaration);
	const own = { endLine: earlier.endLine, doc: earlier.doc };
	const { line, endLine, signature, doc, decorators } = out.describe(node, declaration);
	(earlier.variants ??= []).push({ condition, line, endLine, signature, doc, decorators });
	return Object.assign(out.declare(node, declaration), own);
}

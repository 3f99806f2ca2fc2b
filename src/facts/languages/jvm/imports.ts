import { member } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

/** `parts` end in `*` for a wildcard. */
export function readImport(node: SyntaxNode, parts: string[], out: Outliner, alias?: string): void {
	const specifier = parts.join('.');
	const name = parts.at(-1) ?? '';
	if (name === '*') out.import(node, { specifier, names: [], opens: true, form: 'inside' });
	else if (/^[A-Z]/.test(parts.at(-2) ?? ''))
		out.bind(alias ?? name, member(out.import(node, { specifier, names: [name], form: 'inside' }), name));
	else out.bind(alias ?? name, out.import(node, { specifier, names: [name] }));
}

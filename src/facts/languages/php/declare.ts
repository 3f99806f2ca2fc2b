import type { OutlineSymbol } from '../../outline/outline';
import type { Declaration, Outliner } from '../../outline/outliner';
import { signatureOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { mentionClass } from './names';

export function attributesOf(node: SyntaxNode, out: Outliner): SyntaxNode[] {
	const attributes = node.get('attributes')?.descendants('attribute') ?? [];
	for (const attribute of attributes) mentionClass(attribute.firstPart, out);
	return attributes;
}

/** Undefined inside a function. */
export function declare(
	node: SyntaxNode,
	declaration: Pick<Declaration, 'name' | 'kind' | 'body'>,
	out: Outliner,
): OutlineSymbol | undefined {
	if (out.isLocal || !declaration.name) return undefined;
	const written = node.find('visibility_modifier')?.text.toLowerCase();
	const list = node.get('attributes');
	const symbol = out.declare(node, {
		...declaration,
		visibility: written === 'private' || written === 'protected' ? written : 'public',
		decorators: attributesOf(node, out),
		signature: list && signatureOf(node, declaration.body, [list]),
	});
	if (list) symbol.line = node.parts[1]?.line ?? symbol.line;
	return symbol;
}

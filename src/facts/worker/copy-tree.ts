import type { Tree } from 'web-tree-sitter';
import type { SourceLines } from '../syntax/source-lines';
import { SyntaxNode } from '../syntax/syntax-node';

export function copyTree(tree: Tree, source: SourceLines): SyntaxNode {
	const cursor = tree.walk();
	const copy = (parent?: SyntaxNode) => {
		const type = cursor.nodeType;
		const isNamed = cursor.nodeIsNamed;
		const field = cursor.currentFieldName ?? undefined;
		const isComment = isNamed && type.endsWith('comment');
		return new SyntaxNode(
			source,
			parent,
			type,
			isNamed,
			isComment,
			field,
			cursor.startIndex,
			cursor.endIndex,
		);
	};
	const root = copy();
	for (let node: SyntaxNode | undefined = root; node;) {
		if (cursor.gotoFirstChild()) {
			node = copy(node);
			continue;
		}
		while (node && !cursor.gotoNextSibling()) {
			cursor.gotoParent();
			node = node.parent;
		}
		if (node) node = copy(node.parent);
	}
	cursor.delete();
	return root;
}

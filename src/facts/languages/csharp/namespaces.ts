import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { partsOf } from './types';

export const namespaceVisitors: Reader['visitors'] = {
	compilation_unit(node, out) {
		// The variables of top-level statements are locals.
		if (node.find('global_statement')) {
			for (const using of node.findAll('using_directive')) out.visit(using);
			out.scoped(() => {
				for (const part of node.parts) if (part.type !== 'using_directive') out.visit(part);
			});
		} else out.walk(node);
	},
	file_scoped_namespace_declaration(node, out) {
		out.namespace = partsOf(node.get('name')).join('.');
	},
	namespace_declaration(node, out) {
		const outer = out.namespace;
		out.namespace = [outer ?? [], partsOf(node.get('name'))].flat().join('.');
		out.walk(node.get('body'));
		out.namespace = outer;
	},
	using_directive: readUsing,
};

function readUsing(node: SyntaxNode, out: Outliner): void {
	const alias = node.get('name')?.text;
	const target = node.parts.at(-1);
	if (!target || !/^identifier$|_name$/.test(target.type)) return;
	const specifier = partsOf(target).join('.');
	// What the locator must know: whether others see it, and then by which name.
	const form = node.find('global') ? `global ${alias ?? ''}` : undefined;
	const imported = out.import(node, { specifier, names: [], opens: !alias, form });
	if (alias) out.bind(alias, imported);
}

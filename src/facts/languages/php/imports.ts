import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkScoped } from '../common';
import { dotted, functionKey } from './names';

export const importVisitors: Reader['visitors'] = {
	program: walkScoped,
	namespace_definition(node, out) {
		out.namespace = dotted(node.get('name')?.text ?? '') || undefined;
		// Each namespace of a file has its own imports.
		out.scoped(() => out.visit(node.get('body')));
	},
	namespace_use_declaration(node, out) {
		const group = node.get('body');
		const prefix = group ? `${node.find('namespace_name')?.text ?? ''}\\` : '';
		const clauses = (group ?? node).findAll('namespace_use_clause');
		for (const clause of clauses) {
			const specifier = (prefix + (clause.firstPart?.text ?? '')).replace(/^\\/, '');
			const name = specifier.slice(specifier.lastIndexOf('\\') + 1);
			const alias = clause.get('alias')?.text ?? name;
			const kind = clause.get('type') ?? node.get('type') ?? (group ? undefined : clauses[0]?.get('type'));
			const imported = out.import(clause, { specifier, names: [name] });
			out.bind(kind?.type === 'function' ? functionKey(alias) : alias, imported);
			// For names that are looked up after the walk, such as a route's handler.
			out.outline.bindings.push([alias, imported]);
		}
	},
	require_expression: readInclude,
	require_once_expression: readInclude,
	include_expression: readInclude,
	include_once_expression: readInclude,
};

function readInclude(node: SyntaxNode, out: Outliner): void {
	out.walk(node);
	const specifier = pathOf(node.firstPart);
	if (specifier) out.import(node, { specifier, names: [], form: 'file' });
}

/** `.` stands for the file's folder, and a constant at the start for nothing. Undefined where only running tells. */
function pathOf(node: SyntaxNode | undefined): string | undefined {
	switch (node?.type) {
		case 'string':
		case 'encapsed_string':
			return node.parts.length === 1 && node.firstPart?.type === 'string_content'
				? node.firstPart.text
				: undefined;
		case 'parenthesized_expression':
		case 'argument':
			return pathOf(node.firstPart);
		case 'name':
			if (node.text === '__FILE__') return './file';
			return node.text === '__DIR__' ? '.' : node.field === 'left' ? '' : undefined;
		case 'binary_expression': {
			const [left, right] = [pathOf(node.get('left')), pathOf(node.get('right'))];
			return left === undefined || right === undefined ? undefined : left + right;
		}
		case 'function_call_expression': {
			const [inner, levels] = node.get('arguments')?.parts ?? [];
			const path = node.get('function')?.text.endsWith('dirname') ? pathOf(inner) : undefined;
			if (path === './file' && !levels) return '.';
			return path && path + '/..'.repeat(Number(/^\d$/.exec(levels?.text ?? '')?.[0] ?? 1));
		}
		default:
			return undefined;
	}
}

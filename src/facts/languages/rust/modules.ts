import type { Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { attributesOf, declareItem } from './declare';
import { pathsOf } from './paths';
import { readUse } from './uses';

const USE = /^(use|extern_crate)_declaration$/;

export const moduleVisitors: Reader['visitors'] = {
	source_file: (node, out) => readItems(node, out),
	mod_item(node, out) {
		const [name, body] = [node.get('name')?.text, node.get('body')];
		if (!name || !body) return;
		const symbol = declareItem(node, { name, kind: 'namespace', body }, out);
		const { inline } = pathsOf(out);
		inline.push(name);
		const used = out.within(symbol, () => readItems(body, out));
		inline.pop();
		if (symbol && used.length > 0) out.define(symbol, ['shape', used]);
	},
	// `readItems` has read these. One that is met here is in code with a syntax error.
	use_declaration(node, out) {
		if (node.parent?.type === 'ERROR') readUse(node, out);
	},
	attribute_item: () => undefined,
	inner_attribute_item: () => undefined,
};

/** Reads a module or a block, whose items are seen from above them too. Gives the names that `use` binds. */
export function readItems(list: SyntaxNode, out: Outliner): [string, Expression][] {
	const paths = pathsOf(out);
	const used: [string, Expression][] = [];
	paths.scoped(() => {
		for (const item of list.children) {
			const name = item.type.endsWith('_item') ? item.get('name')?.text : undefined;
			if (name === undefined) continue;
			if (item.type === 'mod_item') enterModule(item, name, out);
			else if (out.isLocal) out.bind(name, null);
		}
		for (const item of list.children) if (USE.test(item.type)) used.push(...readUse(item, out));
		out.walk(list);
	});
	return used;
}

function enterModule(node: SyntaxNode, name: string, out: Outliner): void {
	const paths = pathsOf(out);
	const path = [...paths.inline, name];
	paths.alias(name, ['self', ...path]);
	if (node.get('body')) return;
	paths.fileModules.add(name);
	const attributes = attributesOf(node);
	const attribute = attributes.find(({ firstPart }) => firstPart?.firstPart?.text === 'path');
	const file = attribute?.firstPart?.get('value')?.firstPart?.text ?? '';
	out.import(node, { specifier: path.join('::'), names: [], form: `mod ${file}` });
	if (attributes.some(({ text }) => text.includes('macro_use')))
		out.import(node, { specifier: path.join('::'), names: [], form: 'macro use', isHidden: true });
}

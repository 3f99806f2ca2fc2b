import { groupBy } from '../../../base/collections';
import { member, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { attributesOf, isOffered, isOnlyInTests } from './attributes';
import { declareItem } from './declare';
import { isCapitalised, pathsOf, segmentsOf } from './paths';

const USE = /^(use|extern_crate)_declaration$/;

interface Leaf {
	from: string[];
	/** `*` for all. Absent where a whole crate is taken. */
	name?: string;
	alias?: string;
}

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
	if (isOffered(node)) offer(node, name, ['self', ...path], out, 'module');
	if (isOnlyInTests(node))
		out.import(node, { specifier: path.join('::'), names: [], form: 'cfg test', isHidden: true });
	if (attributes.some(({ text }) => text.includes('macro_use')))
		out.import(node, { specifier: path.join('::'), names: [], form: 'macro use', isHidden: true });
}

/** Notes for the locator that the module around the code gives a path to others, under a name or as `*`. */
function offer(node: SyntaxNode, name: string, path: string[], out: Outliner, how = 'use'): void {
	const specifier = [...pathsOf(out).inline, name].join('.');
	out.import(node, { specifier, names: path, form: `pub ${how}`, isHidden: true });
}

/** Reads a `use` or an `extern crate`, and gives the names that it binds. */
function readUse(node: SyntaxNode, out: Outliner): [string, Expression][] {
	const paths = pathsOf(out);
	const leaves: Leaf[] = node.get('argument')
		? leavesOf(node.get('argument'), [])
		: [{ from: segmentsOf(node.get('name')), alias: node.get('alias')?.text }];
	const bound: [string, Expression][] = [];
	for (const [specifier, taken] of groupBy(leaves, ({ from }) => from.join('::'))) {
		const path = paths.fromTop(specifier.split('::'));
		const form = path.join('::');
		const isOwn = path[0] === 'self' ? !paths.fileModules.has(path[1] ?? '') : isCapitalised(path[0]);
		const module = out.import(node, {
			specifier,
			form,
			names: taken.flatMap(({ name }) => (name === undefined || name === '*' ? [] : name)),
			opens: (form !== 'self' && taken.some(({ name }) => name === '*')) || undefined,
			isHidden: isOwn || undefined,
		});
		for (const { name, alias = name ?? specifier } of taken) {
			if (!out.isLocal && isOffered(node))
				offer(node, alias, name === undefined || name === '*' ? path : [...path, name], out);
			if (name === '*' || alias === '_') continue;
			bound.push([alias, name === undefined ? module : member(module, name)]);
			// After `use glob::glob`, a path that begins with `glob` still means the crate.
			if (alias !== path[0]) paths.alias(alias, name === undefined ? path : [...path, name]);
		}
	}
	for (const [name, value] of bound) out.bind(name, value);
	return bound;
}

function leavesOf(tree: SyntaxNode | undefined, prefix: string[]): Leaf[] {
	if (tree?.type === 'use_list') return tree.parts.flatMap((part) => leavesOf(part, prefix));
	if (tree?.type === 'scoped_use_list')
		return leavesOf(tree.get('list'), [...prefix, ...segmentsOf(tree.get('path'))]);
	if (tree?.type === 'use_wildcard') return [{ from: [...prefix, ...segmentsOf(tree.firstPart)], name: '*' }];
	const from = [...prefix, ...segmentsOf(tree?.type === 'use_as_clause' ? tree.get('path') : tree)];
	if (from.at(-1) === 'self' && from.length > 1) from.pop();
	const name = from.length > 1 ? from.pop() : undefined;
	return [{ from, name, alias: tree?.get('alias')?.text }];
}

import { groupBy } from '../../../base/collections';
import { member, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { isCapitalised, pathsOf, segmentsOf } from './paths';

interface Leaf {
	from: string[];
	/** `*` for all. Absent where a whole crate is taken. */
	name?: string;
	alias?: string;
}

/** Reads a `use` or an `extern crate`, and gives the names that it binds. */
export function readUse(node: SyntaxNode, out: Outliner): [string, Expression][] {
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

import type { SyntaxNode } from '../../../syntax/syntax-node';
import { annotationNamed } from '../../code/annotations';
import { classesOf } from '../../code/classes';
import { entriesOf, itemsOf } from '../../code/literals';
import { nameOf } from '../paths';
import type { RouteReader } from '../route-reader';
import type { Router } from '../routing';

/** Mounts each controller on its module, and each module where the routes of a `RouterModule` put it. */
export function readModules(reader: RouteReader): void {
	const { file } = reader;
	const mount = (parent: Router, node: SyntaxNode) =>
		reader.mount({ parent, child: { name: nameOf(file, node) }, path: [], at: node.start });
	for (const module of classesOf(file)) {
		const options = entriesOf(annotationNamed(module.annotations, /^Module$/)?.values[0]);
		for (const controller of itemsOf(options.get('controllers'))) mount({ id: module.name }, controller);
	}
	for (const node of /\bRouterModule\b|\bRoutes\b/.test(file.text) ? file.root.descendants('object') : []) {
		const route = entriesOf(node);
		if (!route.has('path') || !(route.has('module') || route.has('children'))) continue;
		const own = { id: `@${node.start}` };
		const outer =
			node.parent?.parent?.get('key')?.text === 'children' ? node.parent.parent.parent : undefined;
		reader.mount({
			parent: { id: `@${outer?.start}` },
			child: own,
			path: reader.path(route.get('path')),
			at: node.start,
		});
		for (const module of [...itemsOf(route.get('module')), ...itemsOf(route.get('children'))])
			if (module.type !== 'object') mount(own, module);
	}
}

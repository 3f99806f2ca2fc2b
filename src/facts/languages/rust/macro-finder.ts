import { addTo } from '../../../base/collections';
import type { Located, Sources } from '../language';
import type { ModuleTree } from './module-tree';

/** A macro is seen in its module and those below. `macro_use`, `macro_export` or a path takes it further. */
export function macroFinder({ files }: Sources, tree: ModuleTree) {
	const shared = new Set(
		files.flatMap(({ path, outline }) =>
			outline.imports.flatMap(
				({ form, specifier }) => (form === 'macro use' && tree.child(path, specifier)) || [],
			),
		),
	);
	const macros = new Map<string, { path: string; name: string; isShared: boolean }[]>();
	for (const { path, outline } of files) {
		for (const { name, visibility } of outline.symbols.filter((symbol) => symbol.name.endsWith('!'))) {
			const ownName = name.slice(name.lastIndexOf('.') + 1, -1);
			const isShared = visibility === 'public' || shared.has(path);
			addTo(macros, ownName, { path, name, isShared });
		}
	}

	return (name: string, module: string, hasPath: boolean): Located | undefined => {
		const declared = macros.get(name) ?? [];
		for (let at: string | undefined = module; at !== undefined; at = tree.parent(at)) {
			const near = declared.find(({ path }) => path === at);
			if (near) return near;
		}
		const far = declared.filter(
			({ path, isShared }) => (hasPath || isShared) && tree.root(path) === tree.root(module),
		);
		return far.length === 1 ? far[0] : undefined;
	};
}

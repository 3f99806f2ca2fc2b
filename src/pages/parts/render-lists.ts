import { addTo, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import type { Codebase } from '../../codebase/codebase';
import { fileId, symbolId } from '../../codebase/ids';
import type { FileFacts } from '../../facts/facts';
import type { Inline } from '../../render/document';
import { labelled, references } from '../sections';

/** For each template or component, the handlers and files that render it. */
const renderersIn = memoizeWeakly((codebase: Codebase) => {
	const renderers = new Map<string, { path: string; symbol?: string }[]>();
	for (const file of codebase.files) {
		for (const { renders, path, symbol } of file.references ?? []) {
			if (renders) addTo(renderers, path, { path: file.path, symbol });
		}
	}
	return renderers;
});

/** List items for what a file renders and what renders it, and the files that are left for "Uses" and "Used by". */
export function renderLists(
	file: FileFacts,
	codebase: Codebase,
): { items: Inline[][]; uses: string[]; usedBy: string[] } {
	const rendered = new Set(file.references?.flatMap(({ renders, path }) => (renders ? path : [])));
	const renderers = renderersIn(codebase).get(file.path) ?? [];
	const rendering = new Set(renderers.map(({ path }) => path));
	const ids = renderers.map(({ path, symbol }) => (symbol ? symbolId(path, symbol) : fileId(path)));
	const uses = codebase.uses(file.path);
	return {
		items: [
			...labelled('Renders', references(uses.filter((path) => rendered.has(path)).map(fileId))),
			...labelled('Rendered by', references(unique(ids), 60)),
		],
		uses: uses.filter((path) => !rendered.has(path)),
		usedBy: codebase.usedBy(file.path).filter((path) => !rendering.has(path)),
	};
}

import { addTo, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import type { Codebase } from '../../codebase/codebase';
import { fileId, symbolId } from '../../codebase/ids';
import type { FileFacts } from '../../facts/facts';
import type { Inline } from '../../render/document';
import { labelled, references } from '../sections';

/** For each template or component, the ids of the handlers and files that render it. */
const renderersIn = memoizeWeakly((codebase: Codebase) => {
	const renderers = new Map<string, string[]>();
	for (const file of codebase.files) {
		for (const { renders, path, symbol } of file.references ?? []) {
			if (renders) addTo(renderers, path, symbol ? symbolId(file.path, symbol) : fileId(file.path));
		}
	}
	return renderers;
});

/** List items: the templates and components that a file renders, and what renders it. */
export function renderLists(file: FileFacts, codebase: Codebase): Inline[][] {
	const used = new Set(codebase.uses(file.path));
	const rendered = (file.references ?? []).filter(({ renders, path }) => renders && used.has(path));
	return [
		...labelled('Renders', references(unique(rendered.map(({ path }) => fileId(path))), 30)),
		...labelled('Rendered by', references(unique(renderersIn(codebase).get(file.path) ?? []), 30)),
	];
}

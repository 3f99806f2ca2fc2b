import { counted } from '../../base/plural';
import { fileId, symbolId } from '../../codebase/ids';
import type { Module } from '../../codebase/modules/module-tree';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import { hasSymbolNote } from '../../pages/symbol';
import type { Project } from '../../run/project';
import { OVERVIEW } from '../../wiki/ids';
import { placeLine } from '../../wiki/requests';

export interface ExplainTarget {
	label: string;
	/** A module, a file or `file#symbol`. */
	target: string;
	/** Also each of its children. */
	all?: boolean;
}

interface Item {
	id: string;
	parent: string;
	label: string;
	target: string;
}

/** Everything that can be explained: "Explain all" and the children of the open `note` come first. */
export function explainTargets({ wiki, noteIndex }: Project, note: string | undefined): ExplainTarget[] {
	const [open = OVERVIEW] = [...noteIndex.notes].find(([, { path }]) => path === note) ?? [];
	const items = wiki.modules.all.flatMap((module) => [
		moduleItem(module),
		...module.files.filter(({ hasNoCode }) => !hasNoCode).flatMap((file) => fileItems(file, module)),
	]);
	const isBelow = ({ id, parent }: Item) =>
		parent === open || (open.includes('#') && id.startsWith(`${open}.`));
	const offer = ({ label, target }: Item): ExplainTarget => ({ label, target });
	const own = items.find(({ id }) => id === open);
	const below = items.filter(isBelow);
	const files = wiki.modules.get(open)?.allFiles.filter(({ hasNoCode }) => !hasNoCode).length;
	const symbols = below
		.flatMap(({ id }) => wiki.codebase.place(id)?.symbol ?? [])
		.filter(hasSymbolNote).length;
	const label = `Explain all: ${files ? counted(files, 'file') : counted(symbols, 'symbol')}`;
	const all = own && (files ?? symbols) > 0 ? [{ label, target: own.target, all: true }] : [];
	return [...all, ...[...below, ...items.filter((item) => !isBelow(item))].map(offer)];
}

function moduleItem({ id, name, folder, isGroup, parent }: Module): Item {
	const label = isGroup ? `${name} · module in ${folder}/` : `${folder || name}/ · module`;
	return { id, parent: parent?.id ?? OVERVIEW, label, target: id };
}

function fileItems(file: FileFacts, module: Module): Item[] {
	const id = fileId(file.path);
	const symbolItem = (symbol: SymbolFacts): Item => ({
		id: symbolId(file.path, symbol.name),
		parent: id,
		label: `${symbol.name} · ${symbol.kind} in ${file.path}`,
		target: placeLine({ file, symbol }),
	});
	return [
		{ id, parent: module.id, label: `${file.path} · file`, target: file.path },
		...file.symbols.map(symbolItem),
	];
}

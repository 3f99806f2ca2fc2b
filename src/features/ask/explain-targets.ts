import { counted } from '../../base/plural';
import { fileId, symbolId } from '../../codebase/ids';
import type { Module } from '../../codebase/modules/module-tree';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import { hasSymbolNote } from '../../pages/symbol';
import { OVERVIEW } from '../../wiki/ids';
import { placeLine } from '../../wiki/requests';
import type { Operation } from '../../run/operation';
import type { Project } from '../../run/project';

export interface Offer {
	label: string;
	operation: Operation;
}

interface Thing {
	id: string;
	parent: string;
	label: string;
	target: string;
}

/** Everything that can be explained: "Explain all" and the children of the open `note` come first. */
export function offersFor({ wiki, noteIndex }: Project, note: string | undefined): Offer[] {
	const [open = OVERVIEW] = [...noteIndex.notes].find(([, { path }]) => path === note) ?? [];
	const things = wiki.modules.all.flatMap((module) => [
		moduleThing(module),
		...module.files.filter(({ isHollow }) => !isHollow).flatMap((file) => fileThings(file, module)),
	]);
	const isBelow = ({ id, parent }: Thing) =>
		parent === open || (open.includes('#') && id.startsWith(`${open}.`));
	const offer = ({ label, target }: Thing): Offer => ({ label, operation: { type: 'explain', target } });
	const own = things.find(({ id }) => id === open);
	const below = things.filter(isBelow);
	const files = wiki.modules.get(open)?.allFiles.filter(({ isHollow }) => !isHollow).length;
	const symbols = below
		.flatMap(({ id }) => wiki.codebase.place(id)?.symbol ?? [])
		.filter(hasSymbolNote).length;
	const all: Offer[] =
		own && (files ?? symbols) > 0
			? [
					{
						label: `Explain all: ${files ? counted(files, 'file') : counted(symbols, 'symbol')}`,
						operation: { type: 'explain', target: own.target, all: true },
					},
				]
			: [];
	return [...all, ...[...below, ...things.filter((thing) => !isBelow(thing))].map(offer)];
}

function moduleThing({ id, name, folder, isGroup, parent }: Module): Thing {
	const label = isGroup ? `${name} · module in ${folder}/` : `${folder || name}/ · module`;
	return { id, parent: parent?.id ?? OVERVIEW, label, target: id };
}

function fileThings(file: FileFacts, module: Module): Thing[] {
	const id = fileId(file.path);
	const symbolThing = (symbol: SymbolFacts): Thing => ({
		id: symbolId(file.path, symbol.name),
		parent: id,
		label: `${symbol.name} · ${symbol.kind} in ${file.path}`,
		target: placeLine({ file, symbol }),
	});
	return [
		{ id, parent: module.id, label: `${file.path} · file`, target: file.path },
		...file.symbols.map(symbolThing),
	];
}

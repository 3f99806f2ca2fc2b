import { basename } from 'pathe';
import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../../codebase/codebase';
import { rankBy, sum } from '../../base/collections';
import { fileId, packageId } from '../../wiki/ids';
import type { Module } from '../../codebase/modules/module-tree';
import type { Wiki } from '../../wiki/wiki';
import { type Block, emphasis, paragraph } from '../../render/document';
import { foldGraph, type Tie } from '../../render/folded-graph';

const MOST_UNTIED = 3;

/** A box in a diagram: a module, or one file. */
export interface Piece {
	id: string;
	label: string;
	files: FileFacts[];
}

const pieceOf = (module: Module): Piece => ({ id: module.id, label: module.name, files: module.allFiles });

export function piecesIn(module: Module, codebase: Codebase): Piece[] {
	const files = codebase.central(module.files.filter((file) => !file.isHollow));
	return [
		...rankBy(module.children, (child) => child.allFiles.length).map(pieceOf),
		...files.map((file) => ({ id: fileId(file.path), label: basename(file.path), files: [file] })),
	];
}

/** The top modules, the largest opened up while there is room. A project of one module shows its files. */
export function mainPieces({ modules, codebase }: Wiki, most: number): Piece[] {
	const [only] = modules.all;
	if (only && modules.all.length === 1) return piecesIn(only, codebase);
	const closed = new Set(modules.top);
	const opened: Piece[] = [];
	for (;;) {
		const [next] = rankBy(
			[...closed].filter(({ children }) => children.length > 0),
			(module) => module.allFiles.length,
		);
		const count = closed.size + opened.length;
		if (!next || (count > 3 && count + next.children.length > most)) break;
		closed.delete(next);
		for (const child of next.children) closed.add(child);
		if (next.files.length > 0) opened.push({ ...pieceOf(next), files: next.files });
	}
	const pieces = [...opened, ...[...closed].map(pieceOf)];
	return rankBy(
		pieces.filter(({ files }) => files.some((file) => !file.isHollow)),
		({ files }) => sum(files, (file) => file.lines),
	);
}

export function tiesBetween(pieces: Piece[], codebase: Codebase): Tie[] {
	const owners = new Map(pieces.flatMap(({ id, files }) => files.map(({ path }) => [path, id] as const)));
	return pieces.flatMap(({ id: from, files }) => {
		const ties = new Map<string, Required<Tie>>();
		const tieTo = (path: string) => {
			const to = owners.get(path);
			if (!to || to === from) return undefined;
			if (!ties.has(to)) ties.set(to, { from, to, atRunTime: false, weight: 0 });
			return ties.get(to);
		};
		for (const { path, isHollow } of files) {
			if (isHollow) continue;
			for (const tie of codebase.uses(path).map(tieTo)) if (tie) tie.weight++;
			for (const tie of codebase.usesAtRunTime(path).map(tieTo)) if (tie) tie.atRunTime = true;
		}
		return [...ties.values()];
	});
}

export function dependencyDiagram(pieces: Piece[], codebase: Codebase, withPackages = true): Block[] {
	const ties = tiesBetween(pieces, codebase);
	// A row of unconnected boxes that point at packages shows nothing that a list does not.
	if (ties.length === 0 && pieces.length > MOST_UNTIED) return [];
	const packages = new Map<string, { label: string; users: Set<string> }>();
	for (const { id, files } of withPackages ? pieces : []) {
		for (const { name } of files.flatMap(({ path }) => codebase.packagesOf(path))) {
			const entry = packages.get(packageId(name)) ?? { label: name, users: new Set<string>() };
			packages.set(packageId(name), entry);
			entry.users.add(id);
		}
	}
	const outside = rankBy(packages, ([, { users }]) => users.size);
	const { diagram, hasCycle, isPruned } = foldGraph(
		[
			...pieces.map(({ id, label }) => ({ key: id, label })),
			...outside.map(([key, { label }]) => ({ key, label, outside: true })),
		],
		[
			...ties,
			...outside.flatMap(([to, { users }]) => [...users].map((from) => ({ from, to, atRunTime: false }))),
		],
	);
	const legend = [
		'An arrow points at what is used.',
		...(hasCycle ? ['Thick arrows form an import cycle.'] : []),
		...(isPruned ? ['Arrows that a longer path implies are left out.'] : []),
	];
	return diagram.length > 0 ? [...diagram, ...paragraph(emphasis(legend.join(' ')))] : [];
}

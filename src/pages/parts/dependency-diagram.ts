import { basename } from 'pathe';
import { rankBy, sum } from '../../base/collections';
import type { Codebase } from '../../codebase/codebase';
import { loadingImports } from '../../codebase/cycles';
import { fileId, packageId } from '../../codebase/ids';
import { centralFiles } from '../../codebase/importance';
import type { Module } from '../../codebase/modules/module-tree';
import type { FileFacts } from '../../facts/facts';
import { type Block, emphasis, paragraph } from '../../render/document';
import { type BoxLink, foldGraph } from '../../render/folded-graph';
import type { Wiki } from '../../wiki/wiki';

const MAX_UNLINKED = 3;

/** A box in a diagram: a module, or one file. */
export interface DiagramBox {
	id: string;
	label: string;
	files: FileFacts[];
}

const boxOf = (module: Module): DiagramBox => ({ id: module.id, label: module.name, files: module.allFiles });

export function boxesIn(module: Module, codebase: Codebase): DiagramBox[] {
	const files = centralFiles(
		codebase,
		module.files.filter((file) => !file.hasNoCode),
	);
	return [
		...rankBy(module.children, (child) => child.allFiles.length).map(boxOf),
		...files.map((file) => ({ id: fileId(file.path), label: basename(file.path), files: [file] })),
	];
}

/** The top modules, the largest opened up while there is room. A project of one module shows its files. */
export function mainBoxes({ modules, codebase }: Wiki, most: number): DiagramBox[] {
	const [only] = modules.all;
	if (only && modules.all.length === 1) return boxesIn(only, codebase);
	const closed = new Set(modules.top);
	const opened: DiagramBox[] = [];
	for (;;) {
		const [next] = rankBy(
			[...closed].filter(({ children }) => children.length > 0),
			(module) => module.allFiles.length,
		);
		const count = closed.size + opened.length;
		if (!next || (count > 3 && count + next.children.length > most)) break;
		closed.delete(next);
		for (const child of next.children) closed.add(child);
		if (next.files.length > 0) opened.push({ ...boxOf(next), files: next.files });
	}
	const boxes = [...opened, ...[...closed].map(boxOf)];
	return rankBy(
		boxes.filter(({ files }) => files.some((file) => !file.hasNoCode)),
		({ files }) => sum(files, (file) => file.lines),
	);
}

export function linksBetween(boxes: DiagramBox[], codebase: Codebase): BoxLink[] {
	const owners = new Map(boxes.flatMap(({ id, files }) => files.map(({ path }) => [path, id] as const)));
	return boxes.flatMap(({ id: from, files }) => {
		const links = new Map<string, Required<BoxLink>>();
		const linkTo = (path: string) => {
			const to = owners.get(path);
			if (!to || to === from) return undefined;
			if (!links.has(to)) links.set(to, { from, to, atRunTime: false, inCycle: false, weight: 0 });
			return links.get(to);
		};
		for (const { path, hasNoCode } of files) {
			if (hasNoCode) continue;
			for (const link of codebase.uses(path).map(linkTo)) if (link) link.weight++;
			for (const link of codebase.usesAtRunTime(path).map(linkTo)) if (link) link.atRunTime = true;
		}
		for (const path of files.flatMap((file) => importsInCycle(file, codebase))) {
			const link = links.get(owners.get(path) ?? '');
			if (link) link.inCycle = true;
		}
		return [...links.values()];
	});
}

/** The files of its own cycle that a file imports, directly or through a barrel. */
function importsInCycle(file: FileFacts, codebase: Codebase): string[] {
	const cycle = codebase.cycleOf(file.path);
	if (!cycle) return [];
	return loadingImports(file, (path) => codebase.file(path))
		.flatMap(({ path = '', declaredIn = [] }) => [path, ...declaredIn])
		.filter((path) => codebase.cycleOf(path) === cycle);
}

export function dependencyDiagram(boxes: DiagramBox[], codebase: Codebase, withPackages = true): Block[] {
	const links = linksBetween(boxes, codebase);
	// A row of unconnected boxes that point at packages shows nothing that a list does not.
	if (links.length === 0 && boxes.length > MAX_UNLINKED) return [];
	const packages = new Map<string, { label: string; users: Set<string> }>();
	for (const { id, files } of withPackages ? boxes : []) {
		for (const { name } of files.flatMap(({ path }) => codebase.packagesOf(path))) {
			const entry = packages.get(packageId(name)) ?? { label: name, users: new Set<string>() };
			packages.set(packageId(name), entry);
			entry.users.add(id);
		}
	}
	const outside = rankBy(packages, ([, { users }]) => users.size);
	const { diagram, hasCycle, isPruned } = foldGraph(
		[
			...boxes.map(({ id, label }) => ({ key: id, label })),
			...outside.map(([key, { label }]) => ({ key, label, outside: true })),
		],
		[
			...links,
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

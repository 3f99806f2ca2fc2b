import { basename } from 'pathe';
import { groupBy, rankBy, sum } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { type Codebase, linesOf } from '../../codebase/codebase';
import { isMinorName } from '../../codebase/hops';
import { fileId, packageId } from '../../codebase/ids';
import { centralFiles, centralModules } from '../../codebase/importance';
import { type Box, linksBetween, linksToOutside, outsideId } from '../../codebase/links';
import { hasCode, type Module } from '../../codebase/modules/module-tree';
import { roleOfAll } from '../../codebase/roles';
import { stepsOf } from '../../codebase/trace';
import { type Block, emphasis, paragraph } from '../../render/document';
import { type BoxLink, foldGraph } from '../../render/folded-graph';
import type { View } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';

const [FEWEST_PARTS, MOST_PARTS] = [4, 12];
const MAX_PACKAGES = 2;
/** With more, there is no room for packages. */
const FEW_BOXES = 7;

export interface DiagramBox extends Box {
	label: string;
}

export const boxOf = (module: Module): DiagramBox => ({
	id: module.id,
	label: module.name,
	files: module.allFiles,
});

export function boxesIn(module: Module, codebase: Codebase): DiagramBox[] {
	const files = centralFiles(
		codebase,
		module.files.filter((file) => !file.hasNoCode),
	);
	return [
		...centralModules(module.children, codebase).map(boxOf),
		...files.map((file) => ({ id: fileId(file.path), label: basename(file.path), files: [file] })),
	];
}

/**
 * The parts of the product, the most central first: its subsystems. In a wiki that is grouped by folders, one that holds
 * most of the code is opened up. A project of one module shows its files.
 */
export const mainBoxes = memoizeWeakly(({ modules, codebase, choices }: Wiki): DiagramBox[] => {
	const product = (own: Module[]) =>
		own.filter((module) => hasCode(module) && roleOfAll(module.allFiles, codebase) === 'product');
	const closed = new Set(product(modules.top));
	const [only] = closed;
	if (only && closed.size === 1 && only.children.length === 0) return boxesIn(only, codebase);
	if (choices.grouping === 'subsystems') return centralModules([...closed], codebase).map(boxOf);
	const total = sum(closed, ({ allFiles }) => allFiles.length);
	const opened: DiagramBox[] = [];
	for (;;) {
		const [next] = rankBy(
			[...closed].filter(({ children }) => children.length > 0),
			(module) => module.allFiles.length,
		);
		if (!next || (closed.size + opened.length >= FEWEST_PARTS && next.allFiles.length * 2 <= total)) break;
		closed.delete(next);
		for (const child of product(next.children)) closed.add(child);
		if (next.files.some((file) => !file.hasNoCode)) opened.push({ ...boxOf(next), files: next.files });
	}
	return rankBy([...opened, ...[...closed].map(boxOf)], ({ files }) => linesOf(files));
});

export const mainLinks = memoizeWeakly((wiki: Wiki) =>
	linksBetween(mainBoxes(wiki), wiki.codebase, wiki.flows),
);

export const systemDiagram = (wiki: Wiki, view: View): Block[] =>
	dependencyDiagram(mainBoxes(wiki), wiki, view, MOST_PARTS + 3, mainLinks(wiki));

/** With the databases and services that the boxes talk to, or where there are none, the packages that they use most. */
export function dependencyDiagram(
	boxes: DiagramBox[],
	{ codebase, flows }: Wiki,
	view: View,
	most?: number,
	links = linksBetween(boxes, codebase, flows),
): Block[] {
	const { systems, links: remote } = linksToOutside(boxes, codebase);
	// One arrow, or boxes that only point outside, show nothing that a sentence does not.
	if (links.length === 0 || links.length + remote.length + boxes.length <= 3) return [];
	const packages =
		systems.length > 0 || boxes.length > FEW_BOXES
			? []
			: packageLinks(boxes, codebase).filter((own) => own.links.length > 0);
	// Where some must be folded into one, those of the main flow stay.
	const crossed = new Set(flows.slice(0, 1).flatMap(({ trace }) => stepsOf(trace).map(({ file }) => file)));
	const { diagram, hasCycle, isPruned } = foldGraph(
		[
			...rankBy(boxes, ({ files }) => Number(files.some((file) => crossed.has(file)))).map(
				({ id, label }) => ({
					key: id,
					label: id.startsWith('module:') ? view.titleOf(id) : label,
				}),
			),
			...systems.map((system) => ({
				key: outsideId(system),
				label: system.name,
				outside: true,
				shape: 'system' as const,
			})),
			...packages.map(({ name }) => ({ key: packageId(name), label: name, outside: true })),
		],
		[...links, ...remote, ...packages.flatMap((own) => own.links)],
		most,
	);
	const legend = [
		`An arrow points at what is used, and names the main thing${isPruned ? '. Lesser arrows are left out' : ''}.`,
		...(hasCycle ? ['Thick arrows form an import cycle.'] : []),
	];
	return diagram.length > 0 ? [...diagram, ...paragraph(emphasis(legend.join(' ')))] : [];
}

function packageLinks(boxes: DiagramBox[], codebase: Codebase): { name: string; links: BoxLink[] }[] {
	const uses = boxes.flatMap(({ id, files }) =>
		files.flatMap(({ path, imports }) =>
			codebase.packagesOf(path).flatMap(({ name, importedAs, scope, optional }) => {
				const own = imports.filter((entry) => !entry.typeOnly && importedAs.includes(entry.package ?? ''));
				return scope === 'runtime' && !optional && own.length > 0
					? { id, name, taken: own.flatMap(({ names, members = [] }) => [...members, ...names]) }
					: [];
			}),
		),
	);
	return rankBy(
		groupBy(uses, ({ name }) => name),
		([, own]) => own.length,
	)
		.slice(0, MAX_PACKAGES)
		.map(([name, own]) => ({
			name,
			links: [...groupBy(own, ({ id }) => id)].flatMap(([from, same]) => {
				const taken = same
					.flatMap((use) => use.taken)
					.filter((one) => !/^(\*|default)$/.test(one) && !isMinorName(one));
				const [[label] = []] = rankBy(groupBy(taken, String), ([, { length }]) => length);
				if (!label) return [];
				return {
					from,
					to: packageId(name),
					label,
					weight: (same.length + taken.length) / 10,
					atRunTime: true,
				};
			}),
		}));
}

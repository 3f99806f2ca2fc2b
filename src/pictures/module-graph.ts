import { linksBetween } from '../codebase/links';
import { roleOfAll } from '../codebase/roles';
import { type DiagramBox, boxesIn } from '../pages/parts/dependency-diagram';
import { groupBy, rankBy } from '../base/collections';
import type { Module } from '../codebase/modules/module-tree';
import type { Wiki } from '../wiki/wiki';
import { type Arrow, arrowsOf, mainArrows } from '../render/folded-graph';

/** Among more boxes than this, each keeps only its heaviest arrows. */
const MAX_PRUNED = 24;
const HEAVIEST = 2;

/** Boxes that stand side by side, and the arrows between them. */
export interface Level {
	boxes: MapBox[];
	arrows: Arrow[];
}

export interface MapBox {
	key: string;
	/** Of its module or file. A group shares it with its own card. */
	id: string;
	label: string;
	/** Only of a group. */
	inside?: Level;
}

/**
 * A card for each module of the product, and a group around a module and those below it. A project of one module also
 * shows its files. `isShown` says which have a card.
 */
export function moduleGraph(
	{ modules, codebase, choices, flows }: Wiki,
	isShown: (id: string) => boolean,
	pace: () => Promise<void>,
): Promise<Level> {
	type Part = DiagramBox & { key: string; inside?: Level };
	const card = (piece: DiagramBox): Part[] => (isShown(piece.id) ? [{ ...piece, key: piece.id }] : []);

	const partsOf = async (siblings: Module[]): Promise<Part[]> => {
		const parts: Part[] = [];
		for (const module of siblings) {
			const { id, name: label, files, allFiles, children } = module;
			const isOnly = modules.all.length === 1;
			const below = isOnly ? boxesIn(module, codebase).flatMap(card) : await partsOf(children);
			const own = card({ id, label, files: isOnly ? [] : files });
			if (below.length === 0) parts.push(...own);
			else
				parts.push({
					key: `group:${id}`,
					id,
					label,
					files: allFiles,
					inside: await levelOf([...own, ...below]),
				});
		}
		return parts;
	};

	const levelOf = async (parts: Part[]): Promise<Level> => {
		await pace();
		const links = linksBetween(
			parts.map((part) => ({ ...part, id: part.key })),
			codebase,
			flows,
		);
		await pace();
		const all = arrowsOf(links);

		return {
			boxes: parts.map(({ key, id, label, inside }) => ({ key, id, label, inside })),
			arrows: (parts.length > MAX_PRUNED ? heaviest(all) : mainArrows(all, parts)).map(roughly),
		};
	};

	const isDrawn = ({ allFiles }: Module) =>
		choices.grouping === 'folders' || roleOfAll(allFiles, codebase) === 'product';
	return partsOf(modules.top.filter(isDrawn)).then(levelOf);
}

function heaviest(arrows: Arrow[]): Arrow[] {
	return [...groupBy(arrows, ({ from }) => from).values()].flatMap((own) =>
		rankBy(own, ({ weight }) => weight).slice(0, HEAVIEST),
	);
}

/** Only a weight of another order moves a box, so one more import seldom does. */
function roughly(arrow: Arrow): Arrow {
	return { ...arrow, weight: String(Math.round(arrow.weight)).length ** 2 };
}

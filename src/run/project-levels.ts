import { unique, rankBy, groupBy, findMap } from '../base/collections';
import { namedLevel } from '../wiki/choices';
import { technologiesIn } from '../wiki/levels';
import { ANY_TECHNOLOGY, type LevelRow } from './level-rows';
import type { Project } from './project';

/** Each technology that was found, and last the rest. */
export function levelRowsOf({ wiki, settings }: Project): LevelRow[] {
	const names = unique(technologiesIn(wiki).map(({ name }) => name));
	return [...names, ANY_TECHNOLOGY].map((technology) => ({
		technology,
		own: namedLevel(technology, settings.choices.levels),
		usual: namedLevel(technology, settings.usualLevels),
	}));
}

/** Of several wikis. The first that has a level for a technology gives it. */
export function joinedLevelRows(wikis: LevelRow[][]): LevelRow[] {
	const rows = rankBy(wikis.flat(), ({ technology }) => Number(technology !== ANY_TECHNOLOGY));
	return [...groupBy(rows, ({ technology }) => technology)].map(([technology, same]) => ({
		technology,
		own: findMap(same, ({ own }) => own),
		usual: findMap(same, ({ usual }) => usual),
	}));
}

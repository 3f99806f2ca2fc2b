import { unique } from '../base/collections';
import { type LevelRow, ANY_TECHNOLOGY } from './level-rows';
import type { Project } from './project';
import { namedLevel } from '../wiki/choices';
import { technologiesIn } from '../wiki/levels';

/** Each technology that was found, and last the rest. */
export function levelRows(projects: Project[]): LevelRow[] {
	const names = unique(projects.flatMap(({ wiki }) => technologiesIn(wiki).map(({ name }) => name)));
	return [...names, ANY_TECHNOLOGY].map((technology) => ({
		technology,
		own: projects.flatMap(({ settings }) => namedLevel(technology, settings.choices.levels) ?? [])[0],
		usual: projects.flatMap(({ settings }) => namedLevel(technology, settings.usualLevels) ?? [])[0],
	}));
}

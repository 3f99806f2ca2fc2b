import { namedLevel } from '../wiki/choices';
import { unique } from '../base/collections';
import { technologiesIn } from '../wiki/levels';
import { type LevelRow, THE_REST } from './level-rows';
import type { Project } from './project';

/** Each technology that was found, and last the rest. */
export function levelRows(projects: Project[]): LevelRow[] {
	const names = unique(projects.flatMap(({ wiki }) => technologiesIn(wiki).map(({ name }) => name)));
	return [...names, THE_REST].map((technology) => ({
		technology,
		own: projects.flatMap(({ settings }) => namedLevel(technology, settings.choices.levels) ?? [])[0],
		usual: projects.flatMap(({ settings }) => namedLevel(technology, settings.usualLevels) ?? [])[0],
	}));
}

import type { Dependency, Technology } from '../facts/project/project-facts';
import { technologyOf } from '../facts/project/technologies';

/** One technology may come as several packages. */
export function isPartOf({ ecosystem, name }: Dependency, technology: Technology): boolean {
	return name === technology.dependency || technologyOf(ecosystem, name)?.name === technology.name;
}

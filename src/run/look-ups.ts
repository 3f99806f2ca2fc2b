import type { Dependency } from '../facts/project/project-facts';
import type { Passage } from '../pages/page';
import type { Stamp } from '../pages/prose';
import { unique } from '../plan/collections';
import type { Project } from './project';

/** The libraries whose registries these passages would have asked for a README. */
export async function lookUpsFor(passages: Passage[], { manuals }: Project): Promise<string[]> {
	const names: string[] = [];
	for (const library of unique(passages.flatMap(({ libraries = [] }) => libraries))) {
		if (await manuals.wouldLookUp(library)) names.push(library.name);
	}
	return names.sort();
}

/** Which documentation a passage's writer had, for its note to say. */
export function manualsRead(libraries: Dependency[], { manuals }: Project): Promise<Stamp['manuals']> {
	return Promise.all(
		libraries.map(async (library) => {
			const { from = 'none', version } = (await manuals.of(library)) ?? {};
			return { name: library.name, from, version };
		}),
	);
}

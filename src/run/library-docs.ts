import type { Passage } from '../wiki/page';
import { blocksFor, materialFor, type PassageUpdate } from '../pages/prompt/request';
import type { Stamp } from '../wiki/prose';
import { unique } from '../base/collections';
import type { Project } from './project';

/** The libraries whose registries these passages would have asked for a README. */
export async function lookUpsFor(passages: Passage[], { manuals }: Project): Promise<string[]> {
	const names: string[] = [];
	for (const library of unique(passages.flatMap(({ libraries = [] }) => libraries))) {
		if (await manuals.wouldLookUp(library)) names.push(library.name);
	}
	return names.sort();
}

/** Which documentation the writer has for this request, so that its note can say. A revision reads none. */
export async function manualsFor(
	[update]: PassageUpdate[],
	window: number,
	{ wiki, contents, manuals }: Project,
	signal: AbortSignal,
): Promise<Stamp['manuals']> {
	// A passage with libraries has a request to itself, unless it is only revised.
	const libraries = update?.passage.libraries ?? [];
	if (!update || libraries.length === 0) return undefined;
	const wanted = materialFor(update, wiki.codebase, contents);
	if (!wanted.some(({ type }) => type === 'manual')) return undefined;
	const shown = blocksFor([update], window, wiki.codebase, contents)
		.flat()
		.flatMap((material) => (material.type === 'manual' ? material.library : []));
	return Promise.all(
		libraries.map(async (library) => {
			const { from = 'none', version } =
				(shown.includes(library) && (await manuals.of(library, signal))) || {};
			return { name: library.name, from, version };
		}),
	);
}

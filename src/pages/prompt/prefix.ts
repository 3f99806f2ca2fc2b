import { packageId } from '../../codebase/ids';
import { mainModules } from '../../codebase/importance';
import { pageId } from '../../wiki/ids';
import type { Page } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';
import { CHAPTERS } from '../chapters';
import { notablePackages } from '../package';
import { sizeOfFiles } from '../parts/module-facts';
import { INSTRUCTIONS } from './instructions';
import { readerLines } from './reader';

const README_OPENING = 1200;

/** What all of a wiki's requests share. */
export function prefixOf(wiki: Wiki, pages: readonly Page[], readme: string | null): string {
	const { project, facts, codebase } = wiki;
	const subjects = new Map(
		[...CHAPTERS.brief, ...CHAPTERS.system].map(({ name, about }) => [pageId(name), about]),
	);
	const notes = pages
		.filter(({ type }) => type === 'brief' || type === 'system')
		.map(({ id, title }) => `- ${id}: ${subjects.get(id) ?? title}`);
	return [
		INSTRUCTIONS,
		'# The project',
		...(wiki.site
			? [`${project}: a website, seen only from outside.`]
			: [
					`${project}: ${sizeOfFiles(codebase.files)}. Stack: ${facts.project.stack.map(({ name }) => name).join(', ') || 'unknown'}.`,
					`Main modules: ${mainModules(wiki.modules)
						.map(({ id }) => id)
						.join(', ')}`,
					`Dependencies: ${
						notablePackages(wiki)
							.map(({ dependency }) => packageId(dependency.name))
							.join(', ') || 'none known'
					}`,
				]),
		`Notes on the whole project:\n${notes.join('\n')}`,
		...(readme ? [`<readme-opening>\n${readme.slice(0, README_OPENING)}\n</readme-opening>`] : []),
		'# The reader',
		...readerLines(wiki),
	].join('\n\n');
}

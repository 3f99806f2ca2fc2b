import { chapterPage } from '../pages/chapter';
import { CHAPTERS } from '../pages/chapters';
import { sweepPassage } from '../pages/concept-sweep';
import { filePage } from '../pages/file';
import { modulePage } from '../pages/module';
import { overviewPage } from '../pages/overview';
import { notablePackages, packagePage } from '../pages/package';
import type { Page } from '../pages/page';
import { hasNote } from '../pages/parts/file-facts';
import { symbolPages } from '../pages/symbol';
import { wavesOf } from './waves';
import type { Wiki } from './wiki';

/** Every page of a wiki, each after its parent. Concept pages are planned once their names are known. */
export async function planPages(
	wiki: Wiki,
	knownConcepts: () => string[],
	pace: () => Promise<void>,
): Promise<Page[]> {
	const { codebase, modules, choices } = wiki;
	const pages: Page[] = [];
	for (const shelf of ['brief', 'system'] as const) {
		for (const chapter of CHAPTERS[shelf]) {
			if (chapter.applies?.(wiki) ?? true) pages.push(chapterPage(chapter, shelf, wiki));
			await pace();
		}
	}
	const written = pages
		.filter(({ type, passages }) => type === 'brief' && passages.length > 0)
		.map(({ id }) => id);

	const waves = wavesOf(codebase);
	for (const module of modules.all) {
		pages.push(modulePage(module, wiki));
		for (const file of module.files.filter((candidate) => hasNote(candidate, wiki))) {
			const number = waves.get(file.path) ?? 0;
			const after = codebase.uses(file.path).filter((path) => (waves.get(path) ?? 0) < number);
			pages.push(filePage(file, wiki, { number, after }));
			if (choices.granularity === 'symbol') pages.push(...symbolPages(file, wiki));
		}
		await pace();
	}
	pages.push(...notablePackages(wiki).map(({ dependency, users }) => packagePage(dependency, users, wiki)));

	const sources = pages.flatMap((page) => page.passages).filter(({ brief }) => brief.wantsConcepts);
	return [overviewPage(wiki, written, sweepPassage(wiki, sources, knownConcepts)), ...pages];
}

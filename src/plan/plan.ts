import { answerPages } from '../pages/answer';
import { chapterPage } from '../pages/chapter';
import { CHAPTERS } from '../pages/chapters';
import { conceptListPassage } from '../pages/concept-list';
import { filePage } from '../pages/file';
import { modulePage } from '../pages/module';
import { overviewPage } from '../pages/overview';
import { notablePackages, packagePage } from '../pages/package';
import type { Page } from '../wiki/page';
import { hasNote } from '../pages/parts/file-facts';
import { mainLibraries } from '../pages/parts/further-reading';
import { remarkOn } from '../pages/prompt/reader';
import { hasSymbolNote, symbolPage } from '../pages/symbol';
import { taskPage } from '../pages/task';
import { topicPage } from '../pages/topic';
import { CallGraph } from '../codebase/call-graph';
import { groupBy } from '../base/collections';
import { placeIn } from '../wiki/requests';
import { chooseTopics } from './topics';
import { websitePages } from '../pages/website/website-pages';
import { wavesOf } from './waves';
import type { Wiki } from '../wiki/wiki';
import { roleOf } from '../codebase/roles';
import { parseId } from '../wiki/ids';

/** Every page of a wiki, each after its parent. Concept pages are planned once their names are known. */
export async function planPages(
	wiki: Wiki,
	knownConcepts: () => string[],
	pace: () => Promise<void>,
): Promise<Page[]> {
	const pages = wiki.site
		? websitePages(wiki, wiki.site, knownConcepts)
		: await codePages(wiki, knownConcepts, pace);
	for (const passage of pages.flatMap((page) => page.passages))
		passage.remark = remarkOn(passage, wiki.choices.requests);
	return pages;
}

async function codePages(
	wiki: Wiki,
	knownConcepts: () => string[],
	pace: () => Promise<void>,
): Promise<Page[]> {
	const { codebase, modules, choices } = wiki;
	const pages: Page[] = [];
	for (const kind of ['brief', 'system'] as const) {
		for (const chapter of CHAPTERS[kind]) {
			if (chapter.applies?.(wiki) ?? true) pages.push(chapterPage(chapter, kind, wiki));
			await pace();
		}
	}
	const written = pages
		.filter(({ type, passages }) => type === 'brief' && passages.length > 0)
		.map(({ id }) => id);

	const waves = wavesOf(codebase);
	const explained = groupBy(
		choices.requests.explained.flatMap((line) => placeIn(line, codebase) ?? []),
		({ file }) => file,
	);
	// Prose that exists is kept current, whether or not it would be bought today.
	const paidIf = (isPaid: boolean, page: Page) =>
		isPaid || wiki.written.has(page.id) ? page : { ...page, passages: [] };
	for (const module of modules.all) {
		const isAsked = choices.requests.explained.includes(module.id);
		pages.push(paidIf(wiki.paid.has(module.id) || isAsked, modulePage(module, wiki)));
		for (const file of module.files) {
			const asked = new Set(explained.get(file)?.map(({ symbol }) => symbol));
			if (!hasNote(file, wiki) && (asked.size === 0 || file.hasNoCode)) continue;
			const number = waves.get(file.path) ?? 0;
			const after = codebase.uses(file.path).filter((path) => (waves.get(path) ?? 0) < number);
			const isProduct = roleOf(file.path, codebase) === 'product';
			const isPaid = isProduct || asked.has(undefined) || !hasNote(file, wiki);
			pages.push(paidIf(isPaid, filePage(file, wiki, { number, after })));
			for (const symbol of file.symbols) {
				if (asked.has(symbol) || (choices.granularity === 'symbol' && hasSymbolNote(symbol)))
					pages.push(paidIf(isProduct || asked.has(symbol), symbolPage(file, symbol, wiki)));
			}
		}
		await pace();
	}
	pages.push(...notablePackages(wiki).map(({ dependency, users }) => packagePage(dependency, users, wiki)));

	const graph = new CallGraph(codebase);
	const libraries = mainLibraries(wiki);
	for (const topic of await chooseTopics(wiki, graph, pace)) pages.push(topicPage(topic, wiki, libraries));
	pages.push(...answerPages(wiki, graph));
	pages.push(...wiki.tasks.map((task) => taskPage(task, wiki)));

	const sources = pages.flatMap((page) => page.passages).filter(({ prompt }) => prompt.wantsConcepts);
	pages.unshift(overviewPage(wiki, written, conceptListPassage(wiki, sources, knownConcepts)));
	// So that to explain one of the others later rewrites nothing else.
	const isPaid = (id: string) => {
		const named = parseId(id);
		if (named.type === 'code') return roleOf(named.path, codebase) === 'product';
		return named.type !== 'module' || wiki.paid.has(id);
	};
	for (const passage of pages.flatMap((page) => page.passages))
		passage.buildsOn &&= passage.buildsOn.filter(isPaid);
	return pages;
}

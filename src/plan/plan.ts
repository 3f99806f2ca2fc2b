import { answerPages } from '../pages/answer';
import { chapterPage } from '../pages/chapter';
import { CHAPTERS, WRITING_ORDER } from '../pages/chapters';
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
import { groupBy, unique } from '../base/collections';
import { placeIn } from '../wiki/requests';
import { chooseTopics } from './topics';
import { websitePages } from '../pages/website/website-pages';
import type { Wiki } from '../wiki/wiki';
import { roleOf } from '../codebase/roles';
import { parseId } from '../wiki/ids';
import { isCallable, isInlineTest } from '../codebase/symbols';
import { withContinuations } from './large-pages';
import { changesPage } from '../pages/changes';
import { impactPages } from '../pages/impact';

/** In lines. In a wiki of everything, a function of more has a note of its own. */
const LONG_FUNCTION = 15;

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
	return withContinuations(pages, pace);
}

async function codePages(
	wiki: Wiki,
	knownConcepts: () => string[],
	pace: () => Promise<void>,
): Promise<Page[]> {
	const { codebase, modules, choices } = wiki;
	const pages: Page[] = [];
	const [isEverything, isStandard] = [choices.size === 'everything', choices.size !== 'essentials'];
	// Prose that exists is kept current, whether or not it would be bought today.
	const paidIf = (isPaid: boolean, page: Page): Page =>
		isPaid
			? page
			: {
					...page,
					passages: page.passages.filter(({ id, isEssential }) => isEssential ?? wiki.written.has(id)),
				};
	const before: string[] = [];
	for (const chapter of unique([...WRITING_ORDER, ...CHAPTERS.brief, ...CHAPTERS.system])) {
		if (chapter.applies?.(wiki) ?? true) {
			const page = chapterPage(chapter, CHAPTERS.brief.includes(chapter) ? 'brief' : 'system', wiki, [
				...before,
			]);
			pages.push(paidIf(isStandard || !chapter.prose, page));
			if (page.passages[0]?.batch === 'project') before.push(page.id);
		}
		await pace();
	}
	const explained = groupBy(
		choices.requests.explained.flatMap((line) => placeIn(line, codebase) ?? []),
		({ file }) => file,
	);

	for (const module of modules.all) {
		const isAsked = choices.requests.explained.includes(module.id);
		pages.push(
			paidIf(isEverything || (isStandard && wiki.paid.has(module.id)) || isAsked, modulePage(module, wiki)),
		);
		for (const file of module.files) {
			const asked = new Set(explained.get(file)?.map(({ symbol }) => symbol));
			if (file.hasNoCode || !(hasNote(file, wiki) || asked.size > 0 || isEverything)) continue;
			const isPaid = isEverything || (isStandard && roleOf(file.path, codebase) === 'product');
			pages.push(paidIf(isPaid || asked.has(undefined) || !hasNote(file, wiki), filePage(file, wiki)));
			for (const symbol of file.symbols) {
				const isLong =
					isEverything &&
					isCallable(symbol) &&
					symbol.endLine - symbol.line >= LONG_FUNCTION &&
					!isInlineTest(file, symbol.name, symbol.line);
				if (asked.has(symbol) || isLong || (choices.granularity === 'symbol' && hasSymbolNote(symbol)))
					pages.push(paidIf(isPaid || asked.has(symbol), symbolPage(file, symbol, wiki)));
			}
		}
		await pace();
	}
	pages.push(
		...notablePackages(wiki).map(({ dependency, users }) =>
			paidIf(isStandard, packagePage(dependency, users, wiki)),
		),
	);

	const graph = new CallGraph(codebase);
	const libraries = mainLibraries(wiki);
	for (const topic of await chooseTopics(wiki, graph, pace))
		pages.push(paidIf(isStandard || topic.isAsked === true, topicPage(topic, wiki, libraries)));
	pages.push(...answerPages(wiki, graph));
	pages.push(...(await impactPages(wiki, pace)), ...wiki.changeNotes.map((note) => changesPage(note, wiki)));
	pages.push(...wiki.tasks.map((task) => taskPage(task, wiki)));

	const sources = pages.flatMap((page) => page.passages).filter(({ prompt }) => prompt.wantsConcepts);
	pages.unshift(paidIf(isStandard, overviewPage(wiki, conceptListPassage(wiki, sources, knownConcepts))));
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

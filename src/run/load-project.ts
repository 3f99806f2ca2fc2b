import { unique } from '../base/collections';
import { Failure } from '../base/failure';
import { nameOf } from '../base/vault-path';
import { Codebase } from '../codebase/codebase';
import { findFlows } from '../codebase/flows/flows';
import { focusOn } from '../codebase/focus';
import { Hops } from '../codebase/hops';
import { fileId } from '../codebase/ids';
import { ModuleTree } from '../codebase/modules/module-tree';
import { Search } from '../codebase/search/search';
import { pacer } from '../host/pacer';
import { Drawings } from '../pictures/drawings/drawings';
import { locatePictures, type Picture } from '../pictures/pictures';
import { paidModules } from '../plan/paid-modules';
import { planPages } from '../plan/plan';
import { followRenames } from '../plan/follow-renames';
import { Staleness } from '../plan/staleness';
import { Excerpts } from '../render/excerpts';
import { Manuals } from '../source/manuals/manuals';
import { SourceLines } from '../source/source-lines';
import { groupingHash } from '../vault/grouping-text';
import { NoteIndex } from '../vault/note-index';
import { ProseStore } from '../vault/prose-store';
import { changeNotesOf, recordOf, tasksOf } from '../vault/records';
import { State } from '../vault/state';
import type { WikiSettings } from '../vault/wiki-settings';
import { Names } from '../verify/names';
import { changed, type Choices, DEFAULT_CHOICES, defaultGranularity } from '../wiki/choices';
import { SETTINGS } from '../wiki/ids';
import type { Page } from '../wiki/page';
import type { Wiki, WikiContext } from '../wiki/wiki';
import { addModuleRenames, recordedIn, renamesIn } from './changes';
import type { CodeCache } from './code-cache';
import { Contents } from './contents';
import { withoutDeleted } from './deleted-requests';
import { Failures } from './failures';
import { largeRemoval } from './large-removal';
import type { LoadRequest, Located } from './locate';
import { noteTextsOf } from './note-texts';
import { checkOperation, planOperation } from './operation';
import type { Project } from './project';
import { adoptSummaries, carryProse, matchModules, regroupingUnderWay, tellsOfGrouping } from './regroup';
import type { PrepareOptions } from './request';
import { amendRecord } from './test-record';
import { upgradeProse } from './upgrade-prose';
import { exclusionWarnings } from '../source/exclusions';
import { cachedFacts } from '../facts/facts-cache';

export interface LoadOptions extends PrepareOptions {
	/** Of an open wiki, which spares reading its code again. */
	cache?: CodeCache;
}

export async function loadProject(
	{ workspace, request, target, library }: LoadRequest,
	{ snapshot, folder, source: record, stored, brief }: Located,
	options: LoadOptions,
): Promise<Project> {
	const { concepts, indexPath, links } = library;
	const { operation } = request;
	const { host, vault } = workspace;
	const { signal, onStep, cache } = options;
	const pace = pacer(host.clock, signal);

	const read = () => cachedFacts(snapshot, host, options);
	const whole = await (cache?.factsOf(snapshot, host, read) ?? read());
	if (whole.files.length === 0 && !snapshot.site) {
		throw new Failure(
			`${snapshot.name} holds no source code that can be read; choose the folder that has the code.`,
		);
	}

	onStep?.('Planning the notes');
	const project = nameOf(folder);
	const given = changed<WikiSettings['choices']>({ ...DEFAULT_CHOICES, ...stored?.choices }, request.choices);
	const state = new State(vault, folder);
	await state.refuseIfNewer();
	const asRead = await NoteIndex.of(vault, folder, pace, brief?.isReplaced ? brief.notes : []);
	const renames = await renamesIn(whole, asRead, state);
	const noted = new Set(asRead.under(renames).notes.keys());
	const source = new SourceLines(snapshot);
	// What another focus brought in has no claim to stay.
	const hasNote = (path: string) => given.focus === stored?.choices.focus && noted.has(fileId(path));
	const facts = await focusOn(given.focus.trim(), whole, { source, hasNote, pace });
	const codebase = await (cache?.codebaseOf(facts, pace) ?? Codebase.of(facts, pace));
	const paths = whole.files.map(({ path }) => path);
	const recorded = recordedIn(asRead.under(renames));
	const modules = await ModuleTree.of(followRenames(given.outline, renames, paths), {
		codebase,
		project,
		grouping: given.grouping,
		isNew: (path) => recorded.size > 0 && !recorded.has(path),
		pace,
	});
	const isRegrouped =
		recorded.size > 0 && stored !== undefined && groupingHash(given) !== stored.kept.grouped;
	const regrouping = isRegrouped ? matchModules(modules, asRead, renames) : await regroupingUnderWay(state);
	if (!regrouping) addModuleRenames(renames, asRead, modules);
	const noteIndex = asRead.under(renames);
	const failures = await Failures.of(state);
	const requests = renames.requests(given.requests);
	const own: Choices = {
		...given,
		outline: modules.outline,
		requests: {
			...requests,
			skipped: unique([...requests.skipped, ...(request.skipFailed ? failures.ids : [])]),
		},
		granularity: given.granularity ?? defaultGranularity(codebase.files.length),
	};
	const usualLevels = request.defaultLevels ?? stored?.usualLevels ?? {};
	const { origin, revision, release, site } = snapshot;
	const notes = {
		noted: new Set(noteIndex.notes.keys()),
		written: new Set(
			[...noteIndex.notes].flatMap(
				([id, { trailer }]) =>
					trailer.prose?.map(([passage]) => (passage === trailer.id ? id : passage)) ?? [],
			),
		),
	};
	const isOfModules = own.granularity === 'module';
	const earlier = isOfModules && !isRegrouped ? stored?.kept.paid?.map((id) => renames.id(id)) : undefined;
	const paid = paidModules({ codebase, modules, choices: own, ...notes }, earlier && new Set(earlier));
	const hops = new Hops(codebase);
	const wiki: Wiki = {
		project,
		url: origin.type === 'folder' ? null : origin.url,
		revision,
		release,
		site,
		facts,
		codebase,
		modules,
		hops,
		flows: await findFlows(codebase, hops, pace),
		choices: { ...own, levels: { ...usualLevels, ...own.levels } },
		...notes,
		paid,
		testRecord: amendRecord(
			recordOf(noteIndex),
			codebase,
			operation?.type === 'test' ? operation.update : undefined,
		),
		tasks: tasksOf(noteIndex, operation?.type === 'tasks' ? operation.picked : undefined),
		changeNotes: changeNotesOf(noteIndex, operation?.type === 'changes' ? operation.note : undefined),
	};

	const { topics, questions } = own.requests;
	if (topics.length + questions.length > 0 || operation?.type === 'topic' || operation?.type === 'ask')
		wiki.search = await (cache?.searchOf(codebase, source, pace) ?? Search.of(codebase, source, pace));
	wiki.choices.requests = own.requests = withoutDeleted(own.requests, noteIndex);
	const planned = operation && planOperation(operation, wiki, noteIndex);
	if (planned) wiki.choices.requests = own.requests = planned.requests;

	const pages = await planPages(wiki, () => concepts.all.map(({ name }) => name), pace);
	if (operation && planned) checkOperation(operation, planned, pages, noteIndex);
	const prose = await ProseStore.of(state, pages, { noteIndex, codebase, renames }, pace);
	if (own.requests.questions.length > 0)
		await wiki.search?.addNotes(noteTextsOf(pages, prose, noteIndex, own.requests, cache?.userTextOf), pace);
	const within = 'within' in target ? target.within : undefined;
	const pictures = site ? new Map<string, Picture>() : await locatePictures(vault, folder, noteIndex);
	const contents = await Contents.of(
		{
			wiki,
			folder,
			indexPath,
			within,
			isReadOnly: planned?.isReadOnly,
			pages,
			noteIndex,
			prose,
			concepts,
			pictures,
		},
		pace,
	);
	const names = new Names(wiki, pages);
	const staleness = new Staleness(wiki, names, contents, renames);
	const open = pages.filter(({ id }) => planned?.isReadOnly || contents.takesProse(id));
	prose.followMoves(
		pages.flatMap(({ passages }) => passages),
		staleness,
	);
	const writable = pages.filter(({ id }) => planned?.isReadOnly || contents.isWritable(id));
	const outlasting = writable.map((page) => ({
		...page,
		passages: page.passages.filter((passage) => !regrouping || !tellsOfGrouping(passage, regrouping)),
	}));
	upgradeProse(outlasting, { wiki, noteIndex, prose, staleness });
	if (regrouping) carryProse(outlasting, regrouping, { wiki, noteIndex, prose });
	const inputsAsRead = new Map(
		pages.flatMap(({ passages }) => passages.map(({ id }) => [id, prose.get(id)?.stamp.inputs] as const)),
	);
	const reuse = (own: Page[]) => {
		const passages = request.regenerates ? [] : own.flatMap((page) => page.passages);
		prose.reuse(passages, staleness, request.model !== undefined);
	};
	reuse(open);
	adoptSummaries(pages, { prose, staleness });
	contents.planConcepts();
	reuse(contents.conceptPages);
	if (planned?.type === 'levels')
		planned.pages = pages.flatMap((page) => (staleness.isForAnotherReader(page) ? page.id : []));
	const context: WikiContext = {
		wiki,
		folder,
		contents,
		source,
		excerpts: new Excerpts(codebase, source, { revision, release }),
		manuals: new Manuals({ host, origin, registries: own.lookUps ? { ...workspace.access } : undefined }),
	};
	const kept = {
		grouped: groupingHash(own),
		paid: isOfModules ? [...paid] : undefined,
		// An operation may show no report.
		offersRegroup: operation && stored?.kept.offersRegroup,
	};
	return {
		...context,
		workspace,
		// A guided run writes the settings before any other note.
		isNew: !stored || [...noted].every((id) => id === SETTINGS),
		brief,
		origin,
		snapshot,
		settings: { source: record, choices: own, usualLevels, kept, asRead: stored },
		regrouping,
		inputsAsRead,
		links,
		within,
		operation: planned,
		removal: planned?.isReadOnly ? undefined : largeRemoval(project, whole, noteIndex),
		concepts,
		noteIndex,
		renames,
		failures,
		prose,
		contents,
		names,
		staleness,
		drawings: await Drawings.of(context, workspace, noteIndex.paths),
		warnings: [
			...(stored?.warnings ?? []),
			...(site ? [] : exclusionWarnings(own.exclude, snapshot.skipped)),
			...facts.warnings,
		],
	};
}

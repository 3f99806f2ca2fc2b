import { unique } from '../base/collections';
import { Failure } from '../base/failure';
import { nameOf } from '../base/vault-path';
import { Codebase } from '../codebase/codebase';
import { focusOn } from '../codebase/focus';
import { ModuleTree } from '../codebase/modules/module-tree';
import { followRenames } from '../codebase/modules/outline';
import { Search } from '../codebase/search/search';
import { gatherFacts } from '../facts/gather';
import { recordOf } from '../features/tests/stored';
import { pacer } from '../host/pacer';
import { Drawings } from '../pictures/drawings/drawings';
import { findPictures } from '../pictures/pictures';
import { planPages } from '../plan/plan';
import type { Renames } from '../plan/renames';
import { Staleness } from '../plan/staleness';
import { Excerpts } from '../render/excerpts';
import type { LinkStyle } from '../render/link-style';
import { Manuals } from '../source/manuals/manuals';
import type { Origin } from '../source/snapshot';
import { SourceLines } from '../source/source-lines';
import type { Concepts } from '../vault/library/concepts';
import { Notebook } from '../vault/notebook';
import { ProseStore } from '../vault/prose-store';
import { linkStyleIn } from '../vault/relink';
import { State } from '../vault/state';
import type { WikiSettings } from '../vault/wiki-settings';
import { Names } from '../verify/names';
import { changed, type Choices, defaultGranularity, USUAL_CHOICES } from '../wiki/choices';
import { fileId, SETTINGS } from '../wiki/ids';
import { tasksOf } from '../wiki/task';
import type { Wiki } from '../wiki/wiki';
import { addModuleRenames, followGrouping, renamesIn } from './changes';
import { Contents } from './contents';
import { checkTask, type Task, taskOf } from './errand';
import type { PrepareOptions, Workspace } from './events';
import { Failures } from './failures';
import { locate, type Located, type Quest } from './locate';
import { remarksOf } from './remarks';
import { amendRecord } from './test-record';

/** A source and its wiki, read and planned, with nothing written yet. */
export interface Project {
	workspace: Workspace;
	/** The wiki's folder. */
	folder: string;
	isNew: boolean;
	brief?: Located['brief'];
	origin: Origin;
	settings: WikiSettings;
	links: LinkStyle;
	wiki: Wiki;
	/** The run touches only the notes under this vault path. */
	within?: string;
	/** Absent unless the run is for one errand. */
	task?: Task;
	/** The pages that the run's aim touches. */
	aimed?: Set<string>;
	/** The mark that a run which regenerates puts on its prose. */
	regeneration?: string;
	concepts: Concepts;
	notebook: Notebook;
	renames: Renames;
	failures: Failures;
	prose: ProseStore;
	contents: Contents;
	names: Names;
	staleness: Staleness;
	source: SourceLines;
	excerpts: Excerpts;
	manuals: Manuals;
	drawings: Drawings;
}

/** `concepts` are shared by all the projects of a run. */
export async function openProject(
	quest: Quest & { concepts: Concepts },
	options: PrepareOptions,
): Promise<Project> {
	const { workspace, request, target, concepts } = quest;
	const { host, vault } = workspace;
	const { signal, onStep } = options;
	const pace = pacer(host.clock, signal);
	const { snapshot, folder, source: record, stored, brief } = await locate(quest, options);

	onStep?.('Reading the code');
	const onProgress = (done: number, total: number) => onStep?.('Reading the code', done / total);
	const whole = await gatherFacts(snapshot, host, { signal, onProgress });
	if (whole.files.length === 0 && !snapshot.site) {
		throw new Failure(
			`${snapshot.name} holds no source code that can be read; choose the folder that has the code.`,
		);
	}

	onStep?.('Planning the notes');
	const project = nameOf(folder);
	const given = changed<WikiSettings['choices']>({ ...USUAL_CHOICES, ...stored?.choices }, request.choices);
	const state = new State(vault, folder);
	await state.refuseIfNewer();
	const asRead = await Notebook.of(vault, folder, pace, brief?.isReplaced ? brief.notes : []);
	const renames = await renamesIn(whole, asRead, state);
	const noted = new Set(asRead.under(renames).notes.keys());
	const source = new SourceLines(snapshot);
	// What another focus brought in has no claim to stay.
	const hasNote = (path: string) => given.focus === stored?.choices.focus && noted.has(fileId(path));
	const facts = await focusOn(given.focus.trim(), whole, { source, hasNote, pace });
	const codebase = await Codebase.of(facts, pace);
	const grouping = followGrouping(renames, stored?.grouping ?? new Map<string, never>(), whole);
	const outline = followRenames(
		given.outline,
		renames,
		whole.files.map(({ path }) => path),
	);
	const modules = await ModuleTree.of(codebase, project, { grouping, outline }, pace);
	addModuleRenames(renames, asRead, modules);
	const notebook = asRead.under(renames);
	const failures = await Failures.of(state);
	const requests = renames.requests(given.requests);
	const own: Choices = {
		...given,
		outline,
		requests: {
			...requests,
			skipped: unique([...requests.skipped, ...(request.skipFailed ? failures.ids : [])]),
		},
		granularity: given.granularity ?? defaultGranularity(codebase.files.length),
	};
	const usualLevels = request.defaultLevels ?? stored?.usualLevels ?? {};
	const { origin, revision, release, site } = snapshot;
	const wiki: Wiki = {
		project,
		url: origin.type === 'folder' ? null : origin.url,
		revision,
		release,
		site,
		facts,
		codebase,
		modules,
		choices: { ...own, levels: { ...usualLevels, ...own.levels } },
		noted: new Set(notebook.notes.keys()),
		testRecord: amendRecord(
			recordOf(notebook),
			request.errand?.type === 'test' ? request.errand.news : undefined,
		),
		tasks: tasksOf(notebook, request.errand?.type === 'tasks' ? request.errand.picked : undefined),
	};

	const { errand } = request;
	const { topics, questions } = own.requests;
	if (topics.length + questions.length > 0 || errand?.type === 'topic' || errand?.type === 'ask')
		wiki.search = await Search.of(codebase, source, pace);
	const task = errand && taskOf(errand, wiki, notebook);
	if (task) wiki.choices.requests = own.requests = task.requests;

	const pages = await planPages(wiki, () => concepts.all.map(({ name }) => name), pace);
	if (errand && task) checkTask(errand, task, pages, notebook);
	const prose = await ProseStore.of(state, pages, { notebook, codebase, renames }, pace);
	if (own.requests.questions.length > 0) await wiki.search?.addNotes(remarksOf(pages, prose, notebook), pace);
	const within = 'within' in target ? target.within : undefined;
	const pictures = await findPictures(vault, folder, notebook.paths, wiki);
	const contents = await Contents.of(
		{ wiki, folder, within, isReadOnly: task?.isUnkept, pages, notebook, prose, concepts, pictures },
		pace,
	);
	const names = new Names(wiki, pages);
	const staleness = new Staleness(wiki, names, contents);
	if (task?.type === 'levels')
		task.pages = pages.flatMap((page) => (staleness.isForAnotherReader(page) ? page.id : []));
	return {
		workspace,
		folder,
		// A guided run writes the settings before any other note.
		isNew: !stored || [...noted].every((id) => id === SETTINGS),
		brief,
		origin,
		settings: { source: record, choices: own, usualLevels, grouping: modules.grouping, asRead: stored },
		links: workspace.links ?? (await linkStyleIn(vault, workspace.folder)),
		wiki,
		within,
		task,
		concepts,
		notebook,
		renames,
		failures,
		prose,
		contents,
		names,
		staleness,
		source,
		excerpts: new Excerpts(codebase, source, { revision, release }),
		drawings: await Drawings.of({ wiki, folder, contents }, workspace, notebook.paths),
		manuals: new Manuals({ host, origin, registries: own.lookUps ? { ...workspace.access } : undefined }),
	};
}

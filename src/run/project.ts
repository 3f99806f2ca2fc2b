import { gatherFacts } from '../facts/gather';
import { Failure } from '../host/failure';
import { pacer } from '../host/pacer';
import { type Choices, defaultGranularity } from '../plan/choices';
import { Codebase } from '../plan/codebase';
import { ModuleTree } from '../plan/modules';
import { planPages } from '../plan/plan';
import { Staleness } from '../plan/staleness';
import type { Wiki } from '../plan/wiki';
import { Excerpts } from '../render/excerpts';
import { SourceLines } from '../render/source-lines';
import type { Origin } from '../source/snapshot';
import type { Concepts } from '../vault/library/concepts';
import { Notebook } from '../vault/notebook';
import { ProseStore } from '../vault/prose-store';
import { State } from '../vault/state';
import { nameOf } from '../vault/wiki-paths';
import type { WikiSettings } from '../vault/wiki-settings';
import { Names } from '../verify/names';
import { Contents } from './contents';
import type { PrepareOptions, Workspace } from './events';
import { locate, type Quest } from './locate';

/** A source and its wiki, read and planned, with nothing written yet. */
export interface Project {
	workspace: Workspace;
	/** The wiki's folder. */
	folder: string;
	isNew: boolean;
	origin: Origin;
	settings: WikiSettings;
	wiki: Wiki;
	/** The run touches only the notes under this vault path. */
	within?: string;
	concepts: Concepts;
	notebook: Notebook;
	prose: ProseStore;
	contents: Contents;
	names: Names;
	staleness: Staleness;
	source: SourceLines;
	excerpts: Excerpts;
}

const NO_CHOICES: WikiSettings['choices'] = { levels: {}, exclude: [], language: '', instructions: '' };

/** `concepts` are shared by all the projects of a run. */
export async function openProject(
	quest: Quest & { concepts: Concepts },
	options: PrepareOptions,
): Promise<Project> {
	const { workspace, request, target, concepts } = quest;
	const { host, vault } = workspace;
	const { signal, onStep } = options;
	const pace = pacer(host.clock, signal);
	const { snapshot, folder, source: record, stored } = await locate(quest, options);

	onStep?.('Reading the code');
	const onProgress = (done: number, total: number) => onStep?.('Reading the code', done / total);
	const facts = await gatherFacts(snapshot, host, { signal, onProgress });
	if (facts.files.length === 0) {
		throw new Failure(
			`${snapshot.name} holds no source code that can be read; choose the folder that has the code.`,
		);
	}

	onStep?.('Planning the notes');
	const project = nameOf(folder);
	const codebase = await Codebase.of(facts, pace);
	const modules = await ModuleTree.of(codebase, project, stored?.grouping ?? new Map<string, never>(), pace);
	const given = { ...NO_CHOICES, ...stored?.choices, ...request.choices };
	const own: Choices = {
		...given,
		granularity: given.granularity ?? defaultGranularity(codebase.files.length),
		levels: { ...stored?.choices.levels, ...request.choices?.levels },
	};
	const usualLevels = request.defaultLevels ?? stored?.usualLevels ?? {};
	const { origin, revision } = snapshot;
	const wiki: Wiki = {
		project,
		url: origin.type === 'git' ? origin.url : null,
		revision,
		facts,
		codebase,
		modules,
		choices: { ...own, levels: own.levels['*'] ? own.levels : { ...usualLevels, ...own.levels } },
	};

	const pages = await planPages(wiki, () => concepts.all.map(({ name }) => name), pace);
	const notebook = await Notebook.of(vault, folder, pace);
	const prose = await ProseStore.of(new State(vault, folder), pages, notebook, codebase, pace);
	const within = 'within' in target ? target.within : undefined;
	const contents = await Contents.of({ wiki, folder, within, pages, notebook, prose, concepts }, pace);
	const names = new Names(wiki, pages);
	const source = new SourceLines(snapshot);
	return {
		workspace,
		folder,
		isNew: !stored,
		origin,
		settings: { source: record, choices: own, usualLevels, grouping: modules.grouping },
		wiki,
		within,
		concepts,
		notebook,
		prose,
		contents,
		names,
		staleness: new Staleness(wiki, names, contents),
		source,
		excerpts: new Excerpts(codebase, source, revision),
	};
}

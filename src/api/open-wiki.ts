import { basename, dirname } from 'pathe';
import { nameOf } from '../base/vault-path';
import { fileId, placeId, symbolId } from '../codebase/ids';
import { type Target as CodeTarget, Targets } from '../codebase/targets';
import type { TaskQueue } from '../features/agent/tasks';
import { type Answer, answerOf, type SearchResult, searchResultOf } from '../features/ask/answer';
import { type ExplainTarget, explainTargets } from '../features/ask/explain-targets';
import {
	type CodeLocation,
	type Definition,
	definitionsAt,
	describe,
	locateText,
	placesAt,
} from '../features/browse/definitions';
import type { Exported } from '../features/export/export';
import { taskCandidates } from '../features/tasks/findings';
import { type WorkItem, workItemsOf } from '../features/tasks/work-items';
import { diskVault } from '../host/disk-vault';
import { pacer } from '../host/pacer';
import type { Prepared, PreparedWiki } from '../run/prepare';
import type { Project } from '../run/project';
import type { PrepareOptions, WikiTarget } from '../run/request';
import { saveOperation } from '../run/save-operation';
import type { Workspace } from '../vault/workspace';
import type { Severity, TaskKind } from '../wiki/task-kinds';
import { prepareRun, type Proposal, proposalOf, type RunOptions, spentBefore } from './proposal';
import { Dependents } from '../codebase/dependents';
import { type Impact, impactOfTarget } from '../codebase/impact';
import { codeContextOf, type CodeContext } from '../features/browse/context';
import { isNewer, type SourceText, sourceTextOf } from '../features/browse/source-text';
import { type TourStop, tourStops } from '../features/browse/tour';
import type { ChangesRequest } from '../features/changes/compare';
import { impactTitle, impactSections } from '../pages/impact';
import { type ReferenceForm, markdownOf } from '../run/markdown-of';
import type { Operation } from '../run/operation';
import { citationOf } from '../wiki/citation';
import { OVERVIEW } from '../wiki/ids';
import type { ChangesReport } from './changes';
import { wordsOfThread, MAX_PLACES } from '../pages/answer';
import { type MapFormat, agentMap, withAgentMap } from '../features/agent/agent-map';
import { type WikiOutline, outlineOfWiki } from '../features/agent/outline';
import { type NoteToRead, noteToRead, idOfNote } from '../features/agent/read-note';
import { WikiLoader } from './wiki-loader';

export interface AskOptions extends RunOptions {
	/** Keep the answer as a note. Otherwise no note is written. */
	keep?: boolean;
}

/** Starting it buys the answer. */
export interface Question extends Proposal {
	/** Ask a follow-up through this, and the code is not read again. */
	wiki: OpenWiki;
	/** The best places at once, and the text after the run. A terminal wants `places` where a note has `links`. */
	answer(references?: 'links' | 'places'): Promise<Answer>;
}

export interface SymbolInfo {
	id: string;
	path: string;
	name: string;
	kind: string;
	line: number;
	endLine: number;
	signature: string;
	doc: string | null;
	/** Only calls that the parsers are certain of. `id` is the calling symbol, or its file. */
	callers: { id: string; path: string; line: number }[];
	/** Their ids, in the order of the source. */
	callees: string[];
}

/** A failing test, a gap or an open question. */
export interface TaskCandidate {
	id: string;
	kind: TaskKind;
	title: string;
	severity?: Severity;
	/** It has a note under `tasks/` already. */
	isTask: boolean;
}

export interface ImpactReport {
	/** Scripts rely on these fields. */
	impact: Impact & { target: CodeTarget };
	title: string;
	markdown(references?: ReferenceForm): Promise<string>;
	/** Plans to keep it as a note, which each refresh brings up to date. */
	keep(options?: RunOptions): Promise<Proposal>;
}

const DEFAULT_RESULTS = 10;

/** A wiki whose facts, graph and search index stay in memory until it is closed. An id is `path` or `path#symbol`. */
export class OpenWiki {
	readonly name: string;
	/** As a vault path. */
	readonly folder: string;
	private readonly loader: WikiLoader;
	private agentTasks?: TaskQueue;

	constructor(
		private readonly workspace: Workspace,
		private readonly target: WikiTarget,
	) {
		this.folder = target.wiki;
		this.name = nameOf(target.wiki);
		this.loader = new WikiLoader(workspace, target);
	}

	/** Since it was last read. For a git URL, a package or a website, this asks the server. */
	hasSourceChanged(options: PrepareOptions = {}): Promise<boolean> {
		return this.loader.hasSourceChanged(options);
	}

	/** Reads the notes again, and the code if it has changed. */
	async reload(options: PrepareOptions = {}): Promise<void> {
		this.loader.forget();
		this.loader.prefersCache = options.prefersCache ?? false;
		await this.loader.load(options);
	}

	/** Builds every index now, in steps that do not freeze a UI, so that no later question waits for one. */
	async index(): Promise<void> {
		await this.targets();
		await this.dependents();
		await this.search('');
	}

	/** Reloads if a local source or a note has been saved since. It asks no server, and takes a few milliseconds if not. */
	update(): Promise<void> {
		return this.loader.update();
	}

	/** The files whose code has changed or is new since the notes were written. */
	async newerFiles(): Promise<string[]> {
		const project = await this.project();
		return project.wiki.codebase.files.flatMap((file) => (isNewer(file, project) ? file.path : []));
	}

	async outline(): Promise<WikiOutline> {
		return outlineOfWiki(await this.project());
	}

	/** A section for `AGENTS.md`, or an `llms.txt`. With `file`, an absolute path, it is also written there. */
	async agentMap(format: MapFormat, file?: string): Promise<string> {
		const map = agentMap(await this.outline(), format);
		if (file)
			await diskVault(this.workspace.host.disk, dirname(file)).update(basename(file), (text) =>
				format === 'agents' ? withAgentMap(text, map) : map,
			);
		return map;
	}

	/** One of the wiki's notes, by its path, its title, its id, or the id of its code. */
	async read(note: string): Promise<NoteToRead | undefined> {
		const project = await this.project();
		return noteToRead(idOfNote(note, project), project);
	}

	/** The notes whose prose, or whose words of the user's, match best. */
	async searchNotes(words: string, limit = DEFAULT_RESULTS): Promise<NoteToRead[]> {
		const { search, project } = await this.loader.search();
		return search
			.findNotes(words)
			.slice(0, limit)
			.flatMap(({ id }) => noteToRead(id, project) ?? []);
	}

	/** The one thing that an id or a name stands for. Fails with the nearest. */
	async resolve(id: string): Promise<CodeTarget> {
		return (await this.targets()).resolve(id);
	}

	/** The prose that is owed, for the user's agent to write. */
	async tasksForAgent(): Promise<TaskQueue> {
		const { AgentTasks } = await import('../features/agent/tasks');
		return (this.agentTasks ??= new AgentTasks(this.workspace, this.target, this.loader.cache));
	}

	/** Frees its memory. Any later call fails. */
	close(): void {
		this.loader.close();
		this.agentTasks = undefined;
	}

	/** The best places for some words, by the code and by what the notes say of it. */
	async search(words: string, limit = DEFAULT_RESULTS): Promise<SearchResult[]> {
		const { search, project } = await this.loader.search();
		return search
			.find(words, true)
			.slice(0, limit)
			.map((hit) => searchResultOf(hit, project));
	}

	/** The best places for the last of these questions, which follows up the others. It plans nothing, and so is quick. */
	places(questions: string[]): Promise<SearchResult[]> {
		return this.search(wordsOfThread(questions), MAX_PLACES);
	}

	async symbol(id: string): Promise<SymbolInfo | undefined> {
		const { project, graph } = await this.loader.load();
		const place = project.wiki.codebase.place(id);
		if (!place?.symbol) return undefined;
		const { name, kind, line, endLine, signature, doc = null } = place.symbol;
		const callers = graph
			.callersOf(place)
			.map(({ path, line, caller }) => ({ id: caller ? symbolId(path, caller) : fileId(path), path, line }));
		const callees = graph.calledBy(place).map(placeId);
		return { id, path: place.file.path, name, kind, line, endLine, signature, doc, callers, callees };
	}

	/** The code of a source file or a symbol, with secrets masked. */
	async source(id: string): Promise<string | undefined> {
		const { wiki, source } = await this.project();
		const { file, symbol } = wiki.codebase.place(id) ?? {};
		return file && (await source.of(file.path)).slice((symbol?.line ?? 1) - 1, symbol?.endLine).join('\n');
	}

	/** Files, symbols, routes, tables and settings whose names have these letters, the best first. */
	async find(letters: string, limit = DEFAULT_RESULTS): Promise<CodeTarget[]> {
		return (await this.targets()).matching(letters, limit);
	}

	/** Where text such as `cart.ts:12` or `Cart.add` points. `note` is the vault path of the note that it is about. */
	async locate(text: string, note = ''): Promise<{ path: string; line: number }> {
		return locateText(text, note, await this.project(), await this.targets());
	}

	/** A whole file, with secrets masked. If it was saved since the code was read, that is read again. */
	async file(path: string): Promise<SourceText> {
		await this.loader.updateFile(path);
		return sourceTextOf(path, await this.project(), await this.targets());
	}

	/** What a word on a line stands for: one thing where that is certain, several where it is not. */
	async definitions(path: string, line: number, word: string): Promise<Definition[]> {
		const project = await this.project();
		const { codebase } = project.wiki;
		const file = codebase.file(path);
		return file ? definitionsAt(file, line, word, codebase).map((place) => describe(place, project)) : [];
	}

	/** What surrounds the code at a line, or the code that a note is about. Undefined for a note that is about none. */
	async context(where: CodeLocation): Promise<CodeContext | undefined> {
		const project = await this.project();
		const [place, ...others] = placesAt(where, project);
		return place && others.length === 0 ? codeContextOf(place, project, await this.dependents()) : undefined;
	}

	async tour(): Promise<TourStop[]> {
		return tourStops(await this.project());
	}

	/** Markdown with which a note of the user's cites this code. `check` says when the code has changed or gone. */
	async citation(id: string): Promise<string> {
		const { wiki, contents } = await this.project();
		const target = (await this.targets()).resolve(id);
		const place = wiki.codebase.place(target.id);
		const { path = contents.pathOf(OVERVIEW) } = contents.target(
			{ type: 'reference', id: place ? target.id : fileId(target.path) },
			'',
		);
		return citationOf(target, path, place);
	}

	/** What a change to a file, a symbol, a route, a table or a setting may break. A name that only one has is as good as an id. */
	async impact(id: string): Promise<ImpactReport> {
		const project = await this.project();
		const target = (await this.targets()).resolve(id);
		const impact = impactOfTarget(target, project.wiki.codebase, await this.dependents());
		return {
			impact: { target, ...impact },
			title: impactTitle(target.id),
			markdown: (form = 'links') => markdownOf(impactSections(target, impact), project, form),
			keep: async (options = {}) =>
				proposalOf(await this.prepare({ type: 'impact', id: target.id }, options)),
		};
	}

	/** What has changed, by meaning. It reads the source again, and leaves the work tree as it is. */
	async changes({
		range,
		lastRefresh,
		...options
	}: ChangesRequest & PrepareOptions = {}): Promise<ChangesReport> {
		const { changesReport } = await import('./changes');
		await this.reload(options);
		return changesReport(await this.project(), { range, lastRefresh }, options, (operation, own) =>
			this.prepare(operation, own),
		);
	}

	/** The last of `questions` is asked, as a follow-up to the others. It reads the source again if that has changed. */
	async ask(questions: string | string[], { keep = false, ...options }: AskOptions = {}): Promise<Question> {
		const operation = { type: 'ask', questions: [questions].flat(), keep } as const;
		const prepared = await this.prepare(operation, {
			prefersCache: this.loader.prefersCache && !keep,
			...options,
		});
		const [{ project }] = prepared.wikis as [PreparedWiki];
		return {
			...proposalOf(prepared, await spentBefore(prepared)),
			wiki: this,
			answer: (references = 'links') => answerOf(project, operation.questions, references),
		};
	}

	/** What `Engine.explain` takes. The children of `note`, a vault path, come first. */
	async explainTargets(note?: string): Promise<ExplainTarget[]> {
		return explainTargets(await this.project(), note);
	}

	async taskCandidates(): Promise<TaskCandidate[]> {
		const candidates = taskCandidates(await this.project());
		return candidates.map(({ id, kind, title, severity, isTask }) => ({ id, kind, title, severity, isTask }));
	}

	/** Writes a note for each of these candidates that has none, and gives the new tasks. */
	async makeTasks(ids: string[], options: PrepareOptions = {}): Promise<WorkItem[]> {
		const { workspace, target } = this;
		const project = await this.project(options);
		const picked = taskCandidates(project).filter(({ id, isTask }) => !isTask && ids.includes(id));
		if (picked.length === 0) return [];
		const cache = this.loader.cache;
		await saveOperation(workspace, target, { type: 'tasks', picked }, { ...options, cache });
		this.loader.forget();
		return (await workItemsOf(workspace, target.wiki)).filter(({ id }) =>
			picked.some((task) => task.id === id),
		);
	}

	/** Writes the interactive overview as one HTML file: to `file`, an absolute path, or else into the wiki's folder. */
	async export({ file, ...options }: PrepareOptions & { file?: string } = {}): Promise<Exported> {
		const { exportOverview } = await import('../features/export/export');
		const project = await this.project(options);
		const to = file
			? { folder: diskVault(this.workspace.host.disk, dirname(file)), name: basename(file) }
			: undefined;
		return exportOverview(project, options, to);
	}

	private prepare(operation: Operation, options: RunOptions): Promise<Prepared> {
		return prepareRun(this.workspace, { targets: [this.target], operation }, options, this.loader.cache);
	}

	private async project(options?: PrepareOptions): Promise<Project> {
		return (await this.loader.load(options)).project;
	}

	private get pace(): () => Promise<void> {
		return pacer(this.workspace.host.clock);
	}

	private async targets(): Promise<Targets> {
		return Targets.of((await this.project()).wiki.codebase, this.pace);
	}

	private async dependents(): Promise<Dependents> {
		return Dependents.of((await this.project()).wiki.codebase, this.pace);
	}
}

import { basename, dirname } from 'pathe';
import { Failure } from '../base/failure';
import { nameOf } from '../base/vault-path';
import { CallGraph } from '../codebase/call-graph';
import { fileId, placeId, symbolId } from '../codebase/ids';
import { type Answer, answerOf, type SearchResult, searchResultOf } from '../features/ask/answer';
import { type ExplainTarget, explainTargets } from '../features/ask/explain-targets';
import type { Exported } from '../features/export/export';
import { taskCandidates } from '../features/tasks/findings';
import { type WorkItem, workItemsOf } from '../features/tasks/work-items';
import type { Search } from '../codebase/search/search';
import { diskVault } from '../host/disk-vault';
import { pacer } from '../host/pacer';
import { CodeCache } from '../run/code-cache';
import { loadWiki } from '../run/load-wiki';
import { locate } from '../run/locate';
import { noteTextsOf } from '../run/note-texts';
import type { PreparedWiki } from '../run/prepare';
import type { Project } from '../run/project';
import type { PrepareOptions, WikiTarget } from '../run/request';
import { saveOperation } from '../run/save-operation';
import { sourceFingerprint } from '../source/fingerprint';
import type { Workspace } from '../vault/workspace';
import type { Severity, TaskKind } from '../wiki/task-kinds';
import { prepareRun, type Proposal, proposalOf, type RunOptions, spentBefore } from './proposal';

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

interface Loaded {
	project: Project;
	fingerprint: string | undefined;
	graph: CallGraph;
	search?: Promise<Search>;
}

const DEFAULT_RESULTS = 10;

/** A wiki whose facts, graph and search index stay in memory until it is closed. An id is `path` or `path#symbol`. */
export class OpenWiki {
	readonly name: string;
	/** As a vault path. */
	readonly folder: string;
	private cache: CodeCache | null = new CodeCache();
	private loaded?: Loaded;

	constructor(
		private readonly workspace: Workspace,
		private readonly target: WikiTarget,
	) {
		this.folder = target.wiki;
		this.name = nameOf(target.wiki);
	}

	/** Since it was last read. For a git URL, a package or a website, this asks the server. */
	async hasSourceChanged(options: PrepareOptions = {}): Promise<boolean> {
		const { workspace, target } = this;
		const { fingerprint } = this.openCache();
		const { snapshot } = await locate(
			{ workspace, request: { targets: [target] }, target, earlier: [] },
			options,
		);
		return fingerprint !== (await sourceFingerprint(snapshot, workspace.host));
	}

	/** Reads the notes again, and the code if it has changed. */
	async reload(options: PrepareOptions = {}): Promise<void> {
		this.loaded = undefined;
		await this.load(options);
	}

	/** Frees its memory. Any later call fails. */
	close(): void {
		[this.cache, this.loaded] = [null, undefined];
	}

	/** The best places for some words, by the code and by what the notes say of it. */
	async search(words: string, limit = DEFAULT_RESULTS): Promise<SearchResult[]> {
		const loaded = await this.load();
		const search = await (loaded.search ??= this.index(loaded.project));
		return search
			.find(words, true)
			.slice(0, limit)
			.map((hit) => searchResultOf(hit, loaded.project));
	}

	async symbol(id: string): Promise<SymbolInfo | undefined> {
		const { project, graph } = await this.load();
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
		const { wiki, source } = (await this.load()).project;
		const { file, symbol } = wiki.codebase.place(id) ?? {};
		return file && (await source.of(file.path)).slice((symbol?.line ?? 1) - 1, symbol?.endLine).join('\n');
	}

	/** The last of `questions` is asked, as a follow-up to the others. It reads the source again if that has changed. */
	async ask(questions: string | string[], { keep = false, ...options }: AskOptions = {}): Promise<Question> {
		const operation = { type: 'ask', questions: [questions].flat(), keep } as const;
		const prepared = await prepareRun(
			this.workspace,
			{ targets: [this.target], operation },
			options,
			this.openCache(),
		);
		const [{ project }] = prepared.wikis as [PreparedWiki];
		return {
			...proposalOf(prepared, await spentBefore(prepared)),
			wiki: this,
			answer: (references = 'links') => answerOf(project, operation.questions, references),
		};
	}

	/** What `Engine.explain` takes. The children of `note`, a vault path, come first. */
	async explainTargets(note?: string): Promise<ExplainTarget[]> {
		return explainTargets((await this.load()).project, note);
	}

	async taskCandidates(): Promise<TaskCandidate[]> {
		const candidates = taskCandidates((await this.load()).project);
		return candidates.map(({ id, kind, title, severity, isTask }) => ({ id, kind, title, severity, isTask }));
	}

	/** Writes a note for each of these candidates that has none, and gives the new tasks. */
	async makeTasks(ids: string[], options: PrepareOptions = {}): Promise<WorkItem[]> {
		const { workspace, target } = this;
		const { project } = await this.load(options);
		const picked = taskCandidates(project).filter(({ id, isTask }) => !isTask && ids.includes(id));
		if (picked.length === 0) return [];
		const cache = this.openCache();
		await saveOperation(workspace, target, { type: 'tasks', picked }, { ...options, cache });
		this.loaded = undefined;
		return (await workItemsOf(workspace, target.wiki)).filter(({ id }) =>
			picked.some((task) => task.id === id),
		);
	}

	/** Writes the interactive overview as one HTML file: to `file`, an absolute path, or else into the wiki's folder. */
	async export({ file, ...options }: PrepareOptions & { file?: string } = {}): Promise<Exported> {
		const { exportOverview } = await import('../features/export/export');
		const { project } = await this.load(options);
		const to = file
			? { folder: diskVault(this.workspace.host.disk, dirname(file)), name: basename(file) }
			: undefined;
		return exportOverview(project, options, to);
	}

	private openCache(): CodeCache {
		if (!this.cache) throw new Failure(`The wiki of ${this.name} is closed; open it again.`);
		return this.cache;
	}

	private async load(options: PrepareOptions = {}): Promise<Loaded> {
		const cache = this.openCache();
		// A question may have read a newer source since.
		if (this.loaded && this.loaded.fingerprint === cache.fingerprint) return this.loaded;
		const project = await loadWiki(this.workspace, this.target, { ...options, cache });
		const { fingerprint } = this.openCache();
		return (this.loaded = { project, fingerprint, graph: new CallGraph(project.wiki.codebase) });
	}

	private async index({ wiki, source, contents, prose, noteIndex }: Project): Promise<Search> {
		const pace = pacer(this.workspace.host.clock);
		const search = await this.openCache().searchOf(wiki.codebase, source, pace);
		await search.addNotes(noteTextsOf(contents.pages, prose, noteIndex), pace);
		return search;
	}
}

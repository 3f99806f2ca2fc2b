import { Failure } from '../base/failure';
import type { ExplainTarget } from '../features/ask/explain-targets';
import type { ChangesRequest } from '../features/changes/compare';
import type { Publication, PublishStep } from '../features/publish/publication';
import type { Tracker } from '../features/tasks/csv';
import type { WorkItem } from '../features/tasks/work-items';
import type { ModelInfo, ModelSettings, Provider } from '../model/model';
import type { AgentProgress } from '../run/agent-progress';
import type { Operation } from '../run/operation';
import type { RefreshScope } from '../run/refresh-scope';
import type { Report } from '../run/report';
import type { PrepareOptions, RunRequest, RunSettings, SourceTarget, WikiTarget } from '../run/request';
import type { SectionToReview } from '../run/review';
import type { WikiStatus } from '../run/status';
import type { UndoReport } from '../run/undo';
import type { ReviewChoice } from '../vault/review';
import type { Workspace } from '../vault/workspace';
import type { Changes } from '../wiki/choices';
import type { AgentConfig, ServerCommand } from './agent-setup';
import type { AutoRefreshOptions } from './auto-refresh';
import type { ChangesReport } from './changes';
import type { Check, CheckOptions } from './check';
import type { WikiRef } from './find-wikis';
import { loadEngine } from './load';
import type { AskOptions, OpenWiki, Question } from './open-wiki';
import type { Proposal, RunOptions } from './proposal';
import type { TestResults, TestReview, TestSession } from './tests';

export interface PrepareRequest extends RunOptions {
	/** Git URLs, folders, packages or websites. One that has a wiki already is refreshed. */
	generate?: (string | SourceTarget)[];
	refresh?: WikiRef[];
	/** Only the prose that this change touches is written. */
	scope?: RefreshScope;
	/** All the prose is written again, stale or not. */
	regenerate?: boolean;
}

/** It is cheap to make: the engine's code is loaded at the first call that needs it. */
export function createEngine(workspace: Workspace): Engine {
	return new Engine(workspace);
}

/** One method for each thing that a user does. Those that may cost money give a `Proposal`, and do nothing yet. */
export class Engine {
	constructor(readonly workspace: Workspace) {}

	// Runs

	/** Plans to generate or refresh wikis. */
	async prepare({
		generate = [],
		refresh = [],
		scope,
		regenerate,
		...options
	}: PrepareRequest): Promise<Proposal> {
		const sources = generate.map((source) => (typeof source === 'string' ? { source } : source));
		const targets = [...sources, ...(await this.targets(refresh))];
		if (targets.length === 0) throw new Failure('Name a source to generate from, or a wiki to refresh.');
		const skipsUnchanged = !scope && !regenerate && !options.skipFailed;
		return this.propose({ targets, scope, regenerates: regenerate, skipsUnchanged }, options);
	}

	/** Plans to group a wiki's files anew, by subsystem unless `choices` has another grouping or an edited tree. */
	async regroup(wiki: WikiRef, { choices, ...options }: RunOptions = {}): Promise<Proposal> {
		const anew: Changes = { grouping: 'subsystems', outline: [], ...choices };
		return this.propose({ targets: await this.targets([wiki]) }, { ...options, choices: anew });
	}

	/** Plans the note on one module, file or symbol. */
	explain(
		wiki: WikiRef,
		{ target, all }: Omit<ExplainTarget, 'label'>,
		options: RunOptions = {},
	): Promise<Proposal> {
		return this.proposeOperation([wiki], { type: 'explain', target, all }, options);
	}

	writeTopic(wiki: WikiRef, title: string, options: RunOptions = {}): Promise<Proposal> {
		return this.proposeOperation([wiki], { type: 'topic', title }, options);
	}

	/** Plans to rewrite a note, by its vault path, with a correction or the answer to one of its open questions. */
	correct(
		wiki: WikiRef,
		{ note, text, question }: { note: string; text: string; question?: string },
		options: RunOptions = {},
	): Promise<Proposal> {
		return this.proposeOperation([wiki], { type: 'correct', note, text, question }, options);
	}

	/** Plans to rewrite only the prose that was written for other knowledge levels than those in `options`. */
	changeLevels(wikis: WikiRef[], options: RunOptions = {}): Promise<Proposal> {
		return this.proposeOperation(wikis, { type: 'levels' }, options);
	}

	async undo(wiki: WikiRef, { dryRun = false } = {}): Promise<UndoReport> {
		const { undoLastRun } = await this.load(() => import('../run/undo'));
		const { folderWithRun } = await import('./find-wikis');
		const folder = typeof wiki === 'string' && (await folderWithRun(this.workspace, wiki));
		return undoLastRun(this.workspace, folder || (await this.folder(wiki)), { dryRun });
	}

	// Questions

	/** Reads a wiki and its source into memory. */
	async open(wiki: WikiRef, options: PrepareOptions = {}): Promise<OpenWiki> {
		const opened = await this.unloaded(wiki);
		await opened.reload(options);
		return opened;
	}

	/** Opens a wiki and asks in one step. Close the question's `wiki` after the last follow-up. */
	async ask(wiki: WikiRef, questions: string | string[], options: AskOptions = {}): Promise<Question> {
		return (await this.unloaded(wiki)).ask(questions, options);
	}

	/** Opens a wiki and compares in one step, which reads its source once. */
	async changes(wiki: WikiRef, options: ChangesRequest & PrepareOptions = {}): Promise<ChangesReport> {
		return (await this.unloaded(wiki)).changes(options);
	}

	// Status

	/** The folders of the wikis with these names; with none, of every wiki. Fails if there is no such wiki. */
	async find(names: string[] = []): Promise<string[]> {
		return (await import('./find-wikis')).wikisNamed(this.workspace, names);
	}

	/** What is outside the wikis' folder, and where in it it would go: wikis, the index and the concepts. It moves nothing. */
	async movesIntoFolder(): Promise<{ from: string; to: string }[]> {
		return (await import('./find-wikis')).movesIntoFolder(this.workspace);
	}

	async list(): Promise<WikiStatus[]> {
		return (await import('../run/status')).listWikis(this.workspace);
	}

	/** The wikis whose run died, and the folders of those whose guided run waits. It reads little. */
	async pending(): Promise<{ interrupted: WikiStatus[]; waiting: string[] }> {
		const { interruptedWikis, waitingWikis } = await import('../run/status');
		return {
			interrupted: await interruptedWikis(this.workspace),
			waiting: await waitingWikis(this.workspace),
		};
	}

	/** The wiki is then listed as unfinished, and no longer as interrupted. */
	async dismissInterruption(wiki: WikiRef): Promise<void> {
		return (await import('../run/status')).dismissInterruption(this.workspace, await this.folder(wiki));
	}

	// Check and review

	/** Spends nothing and changes no note. */
	async check({ wikis, all, mermaid, ...options }: CheckOptions): Promise<Check> {
		const { check } = await this.load(() => import('./check'));
		return check(this.workspace, { targets: wikis && (await this.targets(wikis)), all, mermaid }, options);
	}

	/** Updates the index and the concepts after a wiki's folder was deleted or renamed. Gives warnings. */
	async updateLibrary(): Promise<string[]> {
		return (await this.load(() => import('../run/update-library'))).updateLibrary(this.workspace);
	}

	/** The sections that the user edited, and whose code has changed since. */
	async sectionsToReview(wiki: WikiRef): Promise<SectionToReview[]> {
		const { sectionsToReview } = await this.load(() => import('../run/review'));
		return sectionsToReview(this.workspace, await this.folder(wiki));
	}

	async resolveSection(wiki: WikiRef, section: SectionToReview, keep: ReviewChoice): Promise<void> {
		const { resolveSection } = await this.load(() => import('../run/review'));
		return resolveSection(this.workspace, await this.folder(wiki), section, keep);
	}

	// Tests and tasks

	async openTests(wiki: WikiRef, options: PrepareOptions = {}): Promise<TestSession> {
		const { openTests } = await this.load(() => import('./tests'));
		return openTests(this.workspace, await this.target(wiki), options);
	}

	/** Undefined until the tests have been run. It needs no source. */
	async testResults(wiki: WikiRef): Promise<TestResults | undefined> {
		return (await this.load(() => import('./tests'))).testResults(this.workspace, await this.folder(wiki));
	}

	/** Accepts failures and skips, or reopens them. */
	async reviewTests(
		wiki: WikiRef,
		{ accept, reopen }: TestReview,
		options: PrepareOptions = {},
	): Promise<TestResults | undefined> {
		const { updateResults } = await this.load(() => import('./tests'));
		return updateResults(this.workspace, await this.target(wiki), { accept, reopen }, options);
	}

	/** Plans to have a model find the likely cause of each open failure and skip. */
	diagnoseTests(wiki: WikiRef, options: RunOptions = {}): Promise<Proposal> {
		return this.proposeOperation([wiki], { type: 'test' }, options);
	}

	/** As their notes have them now. An open wiki makes new ones. */
	async tasks(wiki: WikiRef): Promise<WorkItem[]> {
		const { workItemsOf } = await this.load(() => import('../features/tasks/work-items'));
		return workItemsOf(this.workspace, await this.folder(wiki));
	}

	/** The tasks that are not done, for a tracker's importer. With `save`, also in a file beside them, at `path`. */
	async exportTasks(
		wiki: WikiRef,
		tracker: Tracker,
		{ save = false } = {},
	): Promise<{ csv: string; rows: number; path?: string }> {
		const { tasksAsCsv, saveCsv } = await this.load(() => import('../features/tasks/export'));
		const folder = await this.folder(wiki);
		const { csv, rows } = await tasksAsCsv(this.workspace, folder, tracker);
		return { csv, rows, path: save ? await saveCsv(this.workspace, folder, tracker, csv) : undefined };
	}

	/** Commits wikis to a branch of the vault's git repository, and goes on as far as `upTo`. */
	async publish(
		wikis: WikiRef[],
		{ upTo = 'commit', dryRun, ...options }: PrepareOptions & { upTo?: PublishStep; dryRun?: boolean } = {},
	): Promise<Publication> {
		const { publish } = await this.load(() => import('../features/publish/publish'));
		const folders = (await this.targets(wikis)).map(({ wiki }) => wiki);
		return publish(this.workspace, { wikis: folders, upTo, isDryRun: dryRun }, options);
	}

	// Agents

	/** How each client starts the MCP server. Without a `command` it is looked for, and `missing` says what was not found. */
	async agentSetup(
		command?: ServerCommand,
	): Promise<{ configs: AgentConfig[]; missing?: 'node' | 'command' }> {
		const { agentConfigs, findServerCommand } = await import('./agent-setup');
		const { node, script } = command ?? (await findServerCommand(this.workspace));
		return node && script
			? { configs: agentConfigs({ node, script }, this.workspace) }
			: { configs: [], missing: node ? 'command' : 'node' };
	}

	/** Undefined until an agent has asked for a task. */
	async agentProgress(wiki: WikiRef): Promise<AgentProgress | undefined> {
		return (await import('../run/agent-progress')).readAgentProgress(
			this.workspace.vault,
			await this.folder(wiki),
		);
	}

	/** For a timer: it does nothing unless the source's commit has changed, and spends nothing without an allowance. */
	async refreshIfMoved(wiki: WikiRef, options: AutoRefreshOptions = {}): Promise<Report | undefined> {
		const { refreshIfMoved } = await this.load(() => import('./auto-refresh'));
		return refreshIfMoved(this.workspace, await this.folder(wiki), options);
	}

	// This device

	/** Where a file of the source is. Undefined until the user has given the source's `folder`, which is remembered. */
	async sourceFile(wiki: WikiRef, path: string, folder?: string): Promise<string | undefined> {
		const { sourceFileOf } = await import('./source-file');
		return sourceFileOf(this.workspace, await this.folder(wiki), path, folder);
	}

	async clones(): Promise<{ count: number; bytes: number }> {
		return (await import('../source/git/clones')).measureClones(this.workspace.host);
	}

	async clearClones(): Promise<void> {
		return (await import('../source/git/clones')).clearClones(this.workspace.host);
	}

	async listModels(settings: ModelSettings, signal?: AbortSignal): Promise<ModelInfo[]> {
		return (await this.provider(settings)).listModels(signal);
	}

	/** Proves the address, the key and the model's name. Where a key may not list models, that takes one tiny request. */
	async testConnection(settings: ModelSettings, signal?: AbortSignal): Promise<ModelInfo> {
		return (await this.provider(settings)).describeModel(signal);
	}

	private async load<Module>(module: () => Promise<Module>): Promise<Module> {
		await loadEngine(this.workspace.host.clock);
		return module();
	}

	private async provider(settings: ModelSettings): Promise<Provider> {
		return (await import('../model/providers')).createProvider(settings, this.workspace.host);
	}

	private async propose(
		request: Omit<RunRequest, keyof RunSettings>,
		options: RunOptions,
	): Promise<Proposal> {
		const { prepareRun, proposalOf, spentBefore } = await this.load(() => import('./proposal'));
		const prepared = await prepareRun(this.workspace, request, options);
		return proposalOf(prepared, await spentBefore(prepared));
	}

	private async proposeOperation(
		wikis: WikiRef[],
		operation: Operation,
		options: RunOptions,
	): Promise<Proposal> {
		return this.propose({ targets: await this.targets(wikis), operation }, options);
	}

	private async unloaded(wiki: WikiRef): Promise<OpenWiki> {
		const module = await this.load(() => import('./open-wiki'));
		return new module.OpenWiki(this.workspace, await this.target(wiki));
	}

	private async target(wiki: WikiRef): Promise<WikiTarget> {
		if (typeof wiki !== 'string') return wiki;
		const [folder = ''] = await this.find([wiki]);
		return { wiki: folder };
	}

	private async targets(wikis: WikiRef[]): Promise<WikiTarget[]> {
		const names = wikis.filter((wiki) => typeof wiki === 'string');
		const folders = names.length > 0 ? await this.find(names) : [];
		return wikis.map((wiki) =>
			typeof wiki === 'string' ? { wiki: folders[names.indexOf(wiki)] ?? '' } : wiki,
		);
	}

	private async folder(wiki: WikiRef): Promise<string> {
		return (await this.target(wiki)).wiki;
	}
}

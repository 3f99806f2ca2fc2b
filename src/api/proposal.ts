import { Failure } from '../base/failure';
import type { Usage } from '../model/model';
import { addUsage, NO_USAGE } from '../model/usage';
import type { Estimate } from '../plan/estimate';
import type { CodeCache } from '../run/code-cache';
import type { FailedSource } from '../run/failed-source';
import type { LevelRow } from '../run/level-rows';
import { isOutdated } from '../run/outdated';
import { inOrder, prepare, type Prepared } from '../run/prepare';
import type { Progress } from '../run/progress';
import { joinedLevelRows } from '../run/project-levels';
import type { WikiProposal } from '../run/proposal';
import type { RunReport } from '../run/report';
import type { PrepareOptions, RunRequest, RunSettings, Target } from '../run/request';
import { Run as EngineRun } from '../run/run';
import { Spending } from '../run/spending';
import { State } from '../vault/state';
import type { Workspace } from '../vault/workspace';
import { type Changes, type ReaderOptions, readerOptionsIn } from '../wiki/choices';
import type { GroupingEditor, GuideUi } from './guide/decision';
import type { GuideEnding } from './guide/guide';

/** What every run takes. */
export interface RunOptions extends PrepareOptions, RunSettings {}

/** A run that is planned and estimated. Nothing is written or spent until it is started. */
export interface Proposal {
	wikis: WikiProposal[];
	/** What each of `wikis` was asked for by, in the same order. */
	targets: Target[];
	/** Of several sources, those that could not be read. */
	failedSources: FailedSource[];
	/** For all the wikis together. */
	estimate: Estimate;
	/** What the run that this resumes has spent. It counts against the cap, and is not in the estimate. */
	spent: Usage;
	hasModel: boolean;
	/** The reader's level in each technology of all the wikis. */
	levels: LevelRow[];
	/** Absent for several wikis. */
	readerOptions?: ReaderOptions;
	/** It is one batch of a guided run, which goes on after it. */
	isBatch: boolean;
	/** The model or levels in `currentSettings`, or the choices in a settings note, have changed. Plan again. */
	isOutdated(): Promise<boolean>;
	start(options?: StartOptions): Run;
	/** Lets the user rearrange the modules of one wiki. It saves nothing: plan again with the `choices` that it gives. */
	editGrouping(edit: (editor: GroupingEditor) => Promise<void>): Promise<Changes>;
	/** In place of `start`: asks each decision through `ui`, and runs batch by batch. For one wiki. */
	guide(ui: GuideUi): Promise<GuideEnding>;
}

export interface StartOptions {
	/** Nobody is there to resume, so a run that pauses, as at its cap or for a refused key, ends as unfinished. */
	unattended?: boolean;
	/** The run can be observed and cancelled at once, and begins its work once this has resolved. */
	after?: Promise<unknown>;
}

export interface Run {
	readonly progress: Progress;
	/** Rejects only if no wiki could be written. */
	readonly finished: Promise<RunReport>;
	/** Any number of observers may. The result unsubscribes. */
	subscribe(observer: (progress: Progress) => void): () => void;
	/** Replies that are on their way still arrive. */
	pause(): void;
	/** At a cap, this goes on only if `currentSettings` gives a higher one. */
	resume(): void;
	/** Stops the model at once, and leaves a whole wiki. */
	cancel(): void;
	/** As `cancel`, but a Message Batch that was sent goes on, for a later run to collect. */
	detach(): void;
	/** Stops all writing at once, as a crash would. The wiki is then listed as interrupted. */
	abort(): void;
}

/** The one way from a user's request to a plan. */
export async function prepareRun(
	workspace: Workspace,
	request: Omit<RunRequest, keyof RunSettings>,
	{
		signal,
		onStep,
		confirmRepository,
		askSourceFolder,
		confirmRemoval,
		prefersCache,
		...settings
	}: RunOptions,
	cache?: CodeCache,
): Promise<Prepared> {
	const options = { signal, onStep, confirmRepository, askSourceFolder, confirmRemoval, prefersCache, cache };
	return prepare(workspace, { ...settings, ...request }, options);
}

export async function spentBefore({ workspace, request, wikis }: Prepared): Promise<Usage> {
	let spent: Usage = NO_USAGE;
	for (const { project } of request.model ? wikis : []) {
		const { usage } = await Spending.of(new State(workspace.vault, project.folder), request.operation);
		spent = addUsage(spent, usage);
	}
	return spent;
}

export function proposalOf(prepared: Prepared, spent: Usage = NO_USAGE): Proposal {
	const { wikis, unchanged, failedSources, estimate, request } = prepared;
	const all = inOrder(request, [...wikis, ...unchanged]);
	const settings = [...wikis.map(({ project }) => project), ...unchanged].map((own) => own.settings);

	return {
		wikis: all.map(({ proposal }) => proposal),
		targets: all.map(({ target }) => target),
		failedSources,
		estimate,
		spent,
		hasModel: request.model !== undefined,
		levels: joinedLevelRows(all.map(({ proposal }) => proposal.levels)),
		readerOptions: all.length === 1 && settings[0] ? readerOptionsIn(settings[0].choices) : undefined,
		isBatch: wikis[0]?.isPart ?? false,
		isOutdated: () => isOutdated(prepared),
		start: (options) => start(prepared, options),
		async editGrouping(edit) {
			const { TreeEditor } = await import('./guide/tree-editor');
			const [only] = all.length === 1 ? (await inFull(prepared)).wikis : [];
			if (!only) throw new Failure('The modules of one wiki are edited at a time.');
			const editor = new TreeEditor(only.project.wiki);
			await edit(editor);
			return editor.changes;
		},
		async guide(ui) {
			const { guide } = await import('./guide/guide');
			return guide(await inFull(prepared), ui, async (batch) =>
				ui.follow(proposalOf(batch, await spentBefore(batch))),
			);
		},
	};
}

/** With every wiki planned, for what goes on to change the plan. */
async function inFull(prepared: Prepared): Promise<Prepared> {
	const request = { ...prepared.request, skipsUnchanged: false };
	if (prepared.unchanged.length > 0) return prepare(prepared.workspace, request);
	return {
		...prepared,
		request,
		wikis: prepared.wikis.map((wiki) => ({ ...wiki, refreshCache: undefined })),
	};
}

function start(prepared: Prepared, { unattended, after }: StartOptions = {}): Run {
	const run = new EngineRun(prepared);
	if (unattended) {
		const unsubscribe = run.subscribe(({ state }) => {
			if (state !== 'paused') return;
			unsubscribe();
			run.cancel();
		});
	}
	return {
		get progress() {
			return run.progress;
		},
		// Never at once, so that an observer who subscribes right away misses nothing.
		finished: Promise.resolve(after).then(() => run.start()),
		subscribe: (observer) => run.subscribe(observer),
		pause: () => run.pause(),
		resume: () => run.resume(),
		cancel: () => run.cancel(),
		detach: () => run.detach(),
		abort: () => run.abort(),
	};
}

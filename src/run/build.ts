import { shortHash } from '../base/hash';
import { pacer } from '../host/pacer';
import type { Usage } from '../model/model';
import { rememberUsage } from '../model/token-rates';
import { NO_USAGE } from '../model/usage';
import { syncLibrary } from '../vault/library/sync';
import { WikiLock } from '../vault/lock';
import { replyStore } from '../vault/prose-store';
import { State } from '../vault/state';
import { UndoLog } from '../vault/undo/log';
import { VaultWriter, writeContext } from '../vault/vault-writer';
import { backUpSettings } from '../vault/wiki-settings';
import { OVERVIEW } from '../wiki/ids';
import { forgetRenames, rememberRenames } from './changes';
import { type Checkpoint, readCheckpoint, writeCheckpoint } from './checkpoint';
import { endGuideState } from './guide-state';
import { rememberInventory } from './inventories';
import { rememberSource } from './local-sources';
import { NoteWriter } from './note-writer';
import type { PreparedWiki } from './prepare';
import { ProsePhase } from './prose-phase';
import { adoptSummaries, rememberRegrouping } from './regroup';
import { type Report, reportOf } from './report';
import type { RunContext } from './run-context';
import { forgetSpending, Spending } from './spending';

/** One wiki's part in a run: a step for each phase. */
export class Build {
	readonly usesModel: boolean;
	readonly lock: WikiLock;
	private readonly state: State;
	private readonly log: UndoLog;
	private readonly writer: VaultWriter;
	private readonly noteWriter: NoteWriter;
	private readonly pace: () => Promise<void>;
	private readonly warnings: string[] = [];

	private libraryWarnings: string[] = [];
	private prose?: ProsePhase;
	/** Absent for a facts-only run. */
	private spending?: Spending;
	private earlier?: Checkpoint;
	private hasBegun = false;

	constructor(
		readonly prepared: PreparedWiki,
		private readonly context: RunContext,
	) {
		const { project, proposal } = prepared;
		const { host, vault } = project.workspace;
		const { control } = context;
		const yieldToUi = pacer(host.clock, control.abortSignal);
		this.pace = () => (control.state === 'running' ? yieldToUi() : control.whenRunning());
		this.usesModel = proposal.estimate.requests > 0;
		this.lock = new WikiLock(project.workspace, project.folder, () =>
			project.noteIndex.confirm(vault, project.folder, this.pace),
		);
		this.state = new State(this.lock.vault, project.folder, control.abortSignal);
		const head = {
			at: host.clock.now(),
			wiki: project.folder,
			isErrand: project.operation !== undefined,
			isFirst: project.noteIndex.notes.size === 0,
		};
		this.log = new UndoLog(this.state, head, () =>
			shortHash(JSON.stringify([project.operation?.pages, project.wiki.facts.files.map(({ hash }) => hash)])),
		);
		this.writer = new VaultWriter(this.lock.vault, () => this.begin(), control.abortSignal, this.log);
		this.noteWriter = new NoteWriter(project, this.writer, this.pace);
	}

	get notes(): number {
		return this.noteWriter.pages.length;
	}

	get isReadOnly(): boolean {
		return this.prepared.project.operation?.isReadOnly ?? false;
	}

	get hasChanged(): boolean {
		return this.writer.hasChanged;
	}

	async writeFacts(): Promise<void> {
		this.earlier = await readCheckpoint(this.state);
		await this.resumeSpending();
		await this.rememberSource();
		if (this.isReadOnly) return;
		await this.dropOldFailures();
		const { brief, contents } = this.prepared.project;
		for (const { path, text } of brief?.isReplaced ? brief.notes : []) await this.writer.trash(path, text);
		await this.prepared.repair?.before(this.writer);
		const { tracker } = this.context;
		await this.noteWriter.writeWiki(({ id }) => {
			if (id === OVERVIEW) tracker.overview ??= contents.pathOf(id);
			tracker.advance();
		});
		if (this.usesModel) await this.writer.begin();
	}

	/** For all the wikis of the run, of which `changed` have been written to. */
	async writeLibrary(changed: string[]): Promise<void> {
		const { workspace, links } = this.prepared.project;
		const options = { links, changed, at: new Date(workspace.host.clock.now()) };
		this.libraryWarnings = await syncLibrary(writeContext(workspace, this.writer, this.pace), options);
	}

	async writeProse(): Promise<void> {
		const { planner, jobs, project } = this.prepared;
		const { control } = this.context;
		if (!planner || !this.spending || !this.usesModel || control.cancelled.aborted) return;
		await this.lock.hold();
		this.prose = await ProsePhase.of(this.context, planner, this.noteWriter, this.state, this.spending);
		await this.prose.write(jobs, project.contents.pages);
		// The next wiki of this run is told of these concepts, and so spells them alike.
		project.contents.planConcepts();
	}

	/** Only those that no wiki before it has had written. */
	async writeConcepts(): Promise<void> {
		const { planner, project } = this.prepared;
		const { control, tracker } = this.context;
		if (!planner || !this.prose || control.cancelled.aborted || this.isReadOnly) return;
		await project.concepts.read(this.pace);
		project.contents.planConcepts();
		this.prepared.repair?.askForConcepts();
		const jobs = await planner.jobsFor(project.contents.conceptPages, this.pace);
		tracker.expect(jobs.flat().length);
		await this.prose.write(jobs, project.contents.conceptPages);
		if (!control.cancelled.aborted) await replyStore(this.state).clear();
	}

	/** Every note again, once the prose is in. */
	async rewriteNotes(): Promise<void> {
		const { project } = this.prepared;
		if (!this.usesModel || this.isReadOnly) return;
		adoptSummaries(project.contents.pages, project);
		await this.noteWriter.rewritePages(() => this.context.tracker.advance());
	}

	async finish(): Promise<Report> {
		const { project } = this.prepared;
		const { control } = this.context;
		const { writer } = this;
		const warnings = [...this.warnings, ...this.libraryWarnings];
		const usage = this.spending?.usage ?? NO_USAGE;
		const failed = this.prose?.failed ?? new Map<string, string>();
		if (this.isReadOnly) {
			const report = await reportOf(project, { writer, control, usage, failed, warnings }, this.pace);
			if (report.outcome === 'done') await this.spending?.end();
			return report;
		}
		await this.prepared.repair?.after(writer, this.pace);
		// Outside a run's scope, notes still bear their former ids.
		if (project.within === undefined) {
			const planned = new Set(
				project.contents.allPages.flatMap(({ passages }) => passages.map(({ id }) => id)),
			);
			await project.prose.compact(this.state, (id) => planned.has(id));
			await forgetRenames(this.state);
			await rememberRegrouping(this.state);
		}
		await backUpSettings(this.lock.vault, project.folder, this.state);
		const hasChanges =
			project.within === undefined && (await rememberInventory(project, this.state, this.pace));
		const report = {
			...(await reportOf(project, { writer, control, usage, failed, warnings }, this.pace)),
			...(hasChanges && { hasChanges }),
		};
		// After a move, the run that updates the links is undone with this one.
		await this.log.end(report.outcome === 'done' && !this.prepared.isPart && !this.lock.movedTo);
		await this.end(report.outcome === 'done');
		if (report.outcome === 'done') await this.learnFrom(usage);
		if (report.outcome === 'done') await this.spending?.end();
		await this.lock.release();
		if (!this.lock.movedTo) await this.prepared.refreshCache?.save(this.prepared, report, writer);
		return report;
	}

	/** Only from a run that was made in one go, since the plan of a resumed one covers less than its bill. */
	private async learnFrom({ inputTokens, cachedTokens, outputTokens }: Usage): Promise<void> {
		const { planner, planned, project } = this.prepared;
		if (!planner || !planned || this.earlier?.withModel || inputTokens === 0 || outputTokens === 0) return;
		await rememberUsage(planner.models.main.settings, project.workspace.host, {
			input: (inputTokens + cachedTokens) / planned.input,
			output: outputTokens / planned.output,
		});
	}

	private get checkpoint(): Checkpoint {
		const { project, proposal } = this.prepared;
		return {
			state: 'running',
			withModel: this.usesModel,
			within: project.within,
			agreedRequests: proposal.estimate.requests,
			agreedModel: proposal.sending?.model,
			regeneration: project.regeneration,
		};
	}

	/** The cap and the cost that is shown count the whole run, however often it was stopped. */
	private async resumeSpending(): Promise<void> {
		const { request, budget, tracker } = this.context;
		if (!request.operation) await forgetSpending(this.state);
		if (!this.prepared.planner) return;
		this.spending = await Spending.of(this.state, request.operation);
		budget.add(this.spending.counted);
		tracker.spend(this.spending.usage);
	}

	/** Those that the user has skipped, or whose prose is no longer wanted. */
	private async dropOldFailures(): Promise<void> {
		const { contents, staleness, failures, wiki } = this.prepared.project;
		const passages = contents.allPages.flatMap((page) => page.passages);
		const isPending = (id: string) =>
			!wiki.choices.requests.skipped.includes(id) &&
			passages.some((passage) => passage.id === id && staleness.isStale(passage));
		await failures.record(
			this.state,
			failures.ids.filter((id) => !isPending(id)),
		);
	}

	private async begin(): Promise<void> {
		await rememberRenames(this.state, this.prepared.project.renames);
		await rememberRegrouping(this.state, this.prepared.project.regrouping);
		// An operation leaves the wiki as finished or unfinished as it was. Its request is in the settings.
		if (this.prepared.project.operation) return;
		this.hasBegun = true;
		await writeCheckpoint(this.state, this.checkpoint);
	}

	private async end(isDone: boolean): Promise<void> {
		if (this.prepared.project.operation) return;
		const { earlier, checkpoint } = this;
		const { pagesInScope } = this.prepared.project;
		// A run with less to do than an unfinished one does not finish that one.
		const isCovered = checkpoint.within === undefined || checkpoint.within === earlier?.within;
		const isPending =
			!isCovered || pagesInScope !== undefined || (earlier?.withModel && !this.prepared.planner);
		// A crash may have come between the last prose and the clearing of its reply.
		if (earlier && isDone && !isPending && !this.usesModel) await replyStore(this.state).clear();
		const left = isDone ? (isPending ? earlier : undefined) : checkpoint;
		if (isDone && !this.prepared.isPart && checkpoint.within === undefined)
			await endGuideState(this.state, this.prepared.planner !== undefined);
		if (this.hasBegun || earlier) await writeCheckpoint(this.state, left && { ...left, state: 'unfinished' });
	}

	private async rememberSource(): Promise<void> {
		const { workspace, origin, settings } = this.prepared.project;
		const { host } = workspace;
		if (origin.type !== 'folder' || !('id' in settings.source)) return;
		if (await rememberSource(host, settings.source.id, origin.path)) return;
		this.warnings.push(
			`${host.folders.data} cannot be written to, so a refresh will ask where the source is.`,
		);
	}
}

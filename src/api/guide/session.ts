import { Failure } from '../../base/failure';
import { pacer } from '../../host/pacer';
import { Budget } from '../../model/budget';
import type { Usage } from '../../model/model';
import { NO_USAGE } from '../../model/usage';
import { type GuideState, readGuideState, writeGuideState } from '../../run/guide-state';
import { hasOtherModelOrLevels } from '../../run/outdated';
import { prepare, type Prepared, type PreparedWiki } from '../../run/prepare';
import type { RunReport } from '../../run/report';
import { currentCap } from '../../run/request';
import { forgetSpending, Spending } from '../../run/spending';
import { State } from '../../vault/state';
import { readSettings } from '../../vault/wiki-settings';
import { changed, type Changes } from '../../wiki/choices';
import type { GuideUi } from './decision';
import { keepChoices } from './keep-choices';

/** Has the front carry out a run. */
export type Follow = (prepared: Prepared) => Promise<RunReport>;

/** A guided run between its decisions: the plan as it stands, and the means to change it. */
export class GuideSession {
	readonly state: State;
	readonly pace: () => Promise<void>;
	/** Of all its runs, also before it was paused. */
	usage: Usage = NO_USAGE;
	/** Something was written or asked of the model since the last decision. */
	hasWorked = false;
	/** The model's grouping is then no longer recommended, or `--yes` would ask for ever. */
	hasFailedToPropose = false;
	/** Of the last run. */
	report?: RunReport;
	guideState: GuideState;
	hasStoredOutline = false;
	private planned = '';

	private constructor(
		private prepared: Prepared,
		public wiki: PreparedWiki,
		readonly ui: GuideUi,
		private readonly follow: Follow,
	) {
		const { workspace } = prepared;
		this.state = new State(workspace.vault, wiki.project.folder);
		this.pace = pacer(workspace.host.clock, ui.signal);
		this.guideState = { step: 'scan', withModel: wiki.planner !== undefined };
	}

	static async of(prepared: Prepared, ui: GuideUi, follow: Follow): Promise<GuideSession> {
		const [wiki, ...others] = prepared.wikis;
		if (!wiki || others.length > 0) throw new Failure('A guided run is for one wiki; name one source.');
		const session = new GuideSession(prepared, wiki, ui, follow);
		const earlier = await readGuideState(session.state);
		await forgetSpending(session.state);
		session.usage = (await Spending.of(session.state)).usage;
		await session.keep(prepared.request.choices);
		await session.note({ ...earlier, withModel: session.guideState.withModel });
		session.planned = await session.storedChoices();
		return session;
	}

	get choices() {
		return this.wiki.project.settings.choices;
	}

	async note(news: Partial<GuideState>): Promise<void> {
		await writeGuideState(this.state, (this.guideState = { ...this.guideState, ...news }));
	}

	/** Saves choices, and leaves the plan as it is. */
	keep(changes?: Changes): Promise<void> {
		return keepChoices(this.wiki.project, changes);
	}

	/** Plans with these choices, and saves them only if that succeeds. */
	async change(changes: Changes): Promise<void> {
		if (JSON.stringify(changed(this.choices, changes)) !== JSON.stringify(this.choices))
			await this.plan(changes);
	}

	/** Plans again if the settings note, the model or the levels have changed, and tells whether it did. */
	async catchUp(): Promise<boolean> {
		const isBehind =
			hasOtherModelOrLevels(this.prepared.request) || (await this.storedChoices()) !== this.planned;
		if (isBehind) await this.plan();
		return isBehind;
	}

	async plan(choices?: Changes): Promise<void> {
		const { workspace, request } = this.prepared;
		const { signal, onStep } = this.ui;
		// Whether a website stands for its repository was answered before the first plan.
		const confirmRepository = () => Promise.resolve(this.wiki.project.origin.type !== 'website');
		// So was a large removal, though not one that has come about since.
		const confirmRemoval = () => Promise.resolve(this.wiki.project.removal !== undefined);
		const current = { ...request, ...request.currentSettings?.(), choices };
		this.prepared = await prepare(workspace, current, { signal, onStep, confirmRepository, confirmRemoval });
		this.wiki = this.prepared.wikis[0] ?? this.wiki;
		if (choices) await this.keep(choices);
		this.planned = await this.storedChoices();
	}

	/** Runs the whole plan or a batch of it, and tells whether it was done. */
	async run(wiki: PreparedWiki): Promise<boolean> {
		this.report = await this.follow({ ...this.prepared, wikis: [wiki], estimate: wiki.proposal.estimate });
		this.noteWork(this.report.usage);
		return this.report.outcome === 'done';
	}

	/** For a request outside its runs, which counts against the same cap. */
	async openBudget(): Promise<{ budget: Budget; spending: Spending }> {
		const spending = await Spending.of(this.state);
		const budget = new Budget(() => currentCap(this.prepared.request));
		budget.add(spending.counted);
		return { budget, spending };
	}

	/** `usage` is that of the whole guided run so far. */
	noteWork(usage: Usage): void {
		this.usage = usage;
		this.hasWorked = true;
	}

	private async storedChoices(): Promise<string> {
		const { workspace, folder } = this.wiki.project;
		const stored = await readSettings(workspace.vault, folder);
		this.hasStoredOutline = Boolean(stored?.choices.outline.length);
		return JSON.stringify(stored?.choices ?? null);
	}
}

import type { Engine, PrepareRequest } from '../api/engine';
import { ModelFailure } from '../api/failures';
import type { Proposal, RunOptions } from '../api/proposal';
import type {
	CurrentSettings,
	PrepareOptions,
	RunReport,
	Target,
	WikiProposal,
	WikiTarget,
} from '../api/types';
import { hasChanges } from '../api/wording/changes';
import { engineOf } from './engine';
import { capOf, modelSettings } from './model-settings';
import { readerLevels, type WikiPlugin } from './settings';

/** What the user asked for. */
export interface Job<Plan extends Proposal = Proposal> {
	targets: Target[];
	/** By default the job generates or refreshes its targets. */
	prepare?(engine: Engine, wikis: [WikiTarget, ...WikiTarget[]], options: RunOptions): Promise<Plan>;
	/** Over what the settings give. */
	request?: Pick<PrepareRequest, 'choices' | 'skipFailed' | 'scope' | 'regenerate'>;
	/** Takes over after the scan, in place of the proposal's screen. `start` is the user's yes. */
	onPlanned?(proposal: Plan, start: () => void): void;
	/** Brings back the field, with its text, where what was typed is at fault. */
	askAgain?: (errorText: string) => void;
	/** Shows what a run that ends well has made, in place of its report. */
	onDone?(proposal: Plan, report: RunReport): void;
	/** `onDone` interrupts nobody, so it is also called when the progress window was closed. */
	showsResultUnwatched?: boolean;
	/** `if-key` falls back to facts only on a device with no key. */
	prose: 'none' | 'if-key' | 'required';
	/** The scan is followed by the decisions of a guided run, in place of the proposal. */
	isGuided?: boolean;
	/** A run within this many requests starts without asking. Absent: always ask. */
	agreedRequests?: number;
	/** If the source has changed, that is shown first, even where it costs nothing. */
	showsChanges?: boolean;
}

/** Whether the run may start without its proposal being shown. A page that failed is never retried unseen. */
export function isAgreed({ agreedRequests = -1, showsChanges }: Job, { estimate, wikis }: Proposal): boolean {
	const needsShowing = (wiki: WikiProposal) =>
		wiki.retries.length > 0 || (showsChanges === true && hasChanges(wiki));
	return estimate.requests <= agreedRequests && !wikis.some(needsShowing);
}

/** Reads the settings as they are now, so that trying again picks up a corrected key. */
export async function prepareJob(job: Job, plugin: WikiPlugin, steps: PrepareOptions): Promise<Proposal> {
	const currentSettings = (): CurrentSettings => {
		const model = (job.prose !== 'none' && modelSettings(plugin)) || undefined;
		return { model, cap: capOf(plugin.settings), defaultLevels: readerLevels(plugin.settings) };
	};
	const settings = currentSettings();
	if (!settings.model && job.prose === 'required')
		throw new ModelFailure(
			'blocked',
			'This run writes prose, but this device has no API key; add one in the settings.',
		);
	const options = {
		...settings,
		currentSettings,
		concurrency: plugin.settings.concurrency,
		...job.request,
		...steps,
	};
	const generate = job.targets.filter((target) => 'source' in target);
	const refresh = job.targets.filter((target) => 'wiki' in target);
	const [first, ...others] = refresh;
	const engine = engineOf(plugin);
	return job.prepare && first
		? job.prepare(engine, [first, ...others], options)
		: engine.prepare({ ...options, generate, refresh });
}

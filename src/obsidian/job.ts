import { hasChanges } from '../api/wording/changes';
import { ModelFailure } from '../model/failure';
import type { Prepared, PreparedWiki } from '../run/prepare';
import type { RunRequest, Target } from '../run/request';
import { capOf, modelSettings } from './model-settings';
import { readerLevels, type WikiPlugin } from './settings';

/** What the user asked for. */
export interface Job {
	targets: Target[];
	/** The rest of the request, over what the settings give. */
	request?: Partial<RunRequest>;
	/** Takes over after the scan, in place of the proposal. `start` is the user's yes. */
	onPlanned?: (wiki: PreparedWiki, start: () => void) => void;
	/** Shows what a run that ends well has made, in place of its report. */
	onDone?: (wiki: PreparedWiki) => void;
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
export function isAgreed({ agreedRequests = -1, showsChanges }: Job, { estimate, wikis }: Prepared): boolean {
	const needsShowing = ({ proposal }: PreparedWiki) =>
		proposal.retries.length > 0 || (showsChanges === true && hasChanges(proposal));
	return estimate.requests <= agreedRequests && !wikis.some(needsShowing);
}

/** Reads the settings as they are now, so that trying again picks up a mended key. */
export function requestFor(job: Job, plugin: WikiPlugin): RunRequest {
	const model = job.prose === 'none' ? null : modelSettings(plugin);
	if (!model && job.prose === 'required') {
		throw new ModelFailure(
			'blocked',
			'This run writes prose, but this device has no API key; add one in the settings.',
		);
	}
	return {
		model: model ?? undefined,
		cap: model ? capOf(plugin.settings) : undefined,
		defaultLevels: readerLevels(plugin.settings),
		concurrency: plugin.settings.concurrency,
		...job.request,
		targets: job.targets,
	};
}

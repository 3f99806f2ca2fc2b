import type { Cap } from '../model/budget';
import type { Model, ModelSettings } from '../model/model';
import type { OpenOptions } from '../source/source-kind';
import type { Changes, Choices } from '../wiki/choices';
import type { Removal } from './large-removal';
import type { Operation } from './operation';
import type { RefreshScope } from './refresh-scope';

export interface RunRequest extends RunSettings {
	targets: Target[];
	operation?: Operation;
	/** Only the prose that this touches is written. */
	scope?: RefreshScope;
	/** All the prose is written again, stale or not. */
	regenerates?: boolean;
	/** A wiki whose source, notes and settings are as its last run left them is not planned. Only for a plain refresh. */
	skipsUnchanged?: boolean;
	/** In place of `model`, for a writer that is no service. */
	writer?: Model;
}

export interface RunSettings {
	/** Absent for a facts-only run. */
	model?: ModelSettings;
	/** For the whole run, with what it spent before it was resumed. */
	cap?: Cap;
	/** Replace what the wiki was made with. */
	choices?: Changes;
	/** Levels for the technologies that the wiki's own choices do not name. */
	defaultLevels?: Choices['levels'];
	/** Requests at a time. */
	concurrency?: number;
	/** The pages that failed before are left without prose from now on. By default they are tried again. */
	skipFailed?: boolean;
	/** For a front whose settings can change after planning. Its cap is read before each request, in place of `cap`. */
	currentSettings?: () => CurrentSettings;
}

export type CurrentSettings = Pick<RunSettings, 'model' | 'cap' | 'defaultLevels'>;

export function currentCap(settings: RunSettings): Cap | undefined {
	return (settings.currentSettings?.() ?? settings).cap;
}

export type Target = SourceTarget | WikiTarget;

/** A git URL, a folder, a package or a website: a new wiki, or the one already made from it. */
export interface SourceTarget {
	source: string;
	ref?: string;
	/** Leave what the vault has of this project as it is, and write into a folder named for today. */
	copy?: boolean;
	/** Write over the codebase-educator tool's brief of this project, and not beside it. */
	replace?: boolean;
}

export interface WikiTarget {
	/** The wiki's folder, as a vault path. */
	wiki: string;
	/** Touch only the notes under this vault path. */
	within?: string;
	/** Where the wiki's local source is on this device, after a `SourceUnknown`. */
	sourceFolder?: string;
}

export interface PrepareOptions extends Pick<OpenOptions, 'confirmRepository'> {
	signal?: AbortSignal;
	/** A git URL is read from the clone on this device, as of the last refresh, with no question to its server. */
	prefersCache?: boolean;
	/** Asked when a local source is not where it was. `answer` is the last one, if that was of no use. Nothing gives up. */
	askSourceFolder?: (question: {
		wiki: string;
		problem: string;
		answer: string;
	}) => Promise<string | undefined>;
	/** Asked before planning to remove a large part of a wiki. Without a yes, that fails with `LargeRemoval`. */
	confirmRemoval?: (removal: Removal) => Promise<boolean>;
	/** `fraction` is absent while the size of the step is unknown. */
	onStep?: (label: string, fraction?: number) => void;
}

export type OperationType =
	| 'explain'
	| 'topic'
	| 'levels'
	| 'test'
	| 'tasks'
	| 'repair'
	| 'ask'
	| 'correct'
	| 'impact'
	| 'submit'
	| 'changes';

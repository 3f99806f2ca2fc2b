import type { Host, VaultFiles } from '../host/ports';
import type { Cap } from '../model/budget';
import type { ModelSettings, Usage } from '../model/model';
import type { Changes, Choices, Granularity } from '../wiki/choices';
import type { Estimate } from '../plan/estimate';
import type { SourceChanges } from '../plan/source-changes';
import type { LinkStyle } from '../render/link-style';
import type { Skipped } from '../source/snapshot';
import type { OpenOptions, SourceAccess } from '../source/source-kind';
import type { Aim } from './aim';
import type { Errand } from './errand';
import type { StepName } from './guide/guidance';
import type { LevelRow } from './level-rows';

/** Where wikis live. */
export interface Workspace {
	host: Host;
	vault: VaultFiles;
	/** The wikis' folder as a vault path; `''` is the vault's root. */
	folder: string;
	/** Where a relative path to a source starts. By default, the working directory. */
	base?: string;
	access?: SourceAccess;
	/** For all the wikis in the folder. Absent: as they are. */
	links?: LinkStyle;
	/** Obsidian's own folder in the vault, which says what plugins are on. */
	configFolder?: string;
}

export interface RunRequest {
	targets: Target[];
	/** Absent for a facts-only run. */
	model?: ModelSettings;
	cap?: Cap;
	/** Replace what the wiki was made with. */
	choices?: Changes;
	/** Levels for the technologies that the wiki's own choices do not name. */
	defaultLevels?: Choices['levels'];
	concurrency?: number;
	errand?: Errand;
	/** Only the prose that this touches is written. */
	aim?: Aim;
	/** All the prose is written anew, stale or not. */
	regenerates?: boolean;
	/** The pages that failed before are left without prose from now on. By default they are tried again. */
	skipFailed?: boolean;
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
	/** `fraction` is absent while the size of the step is unknown. */
	onStep?: (label: string, fraction?: number) => void;
}

/** One of several sources that could not be read or written, while the others went on. */
export interface FailedSource {
	source: string;
	reason: string;
}

export interface NoteReason {
	/** A vault path. */
	note: string;
	why: string;
}

/** What a run would do to one wiki. Making one writes nothing to the vault and spends nothing. */
export interface Proposal {
	project: string;
	/** The wiki's folder, as a vault path. */
	wiki: string;
	isNew: boolean;
	/** Only of a package. */
	release?: { package: string; version: string };
	/** Only of a website: the pages that were read. */
	observed?: string[];
	/** Only where the codebase-educator tool has written of a project of this name. */
	brief?: { folder: string; notes: number; isReplaced: boolean };
	/** The run is for this alone, and `pages` are its own. */
	errand?: Errand['type'];
	granularity: Granularity;
	/** The reader's level in each technology that was found, and in `*`, the rest. */
	levels: LevelRow[];
	found: { stack: string[]; files: number; lines: number; modules: number; skipped: number };
	/** Planned pages by kind, such as `{ module: 4, file: 21 }`. Concept pages are not known yet. */
	pages: Record<string, number>;
	/** Since the notes were written. Null for a new wiki. */
	changes: SourceChanges | null;
	follows: NoteReason[];
	/** Pages that used up their tries in an earlier run, and that this one asks for again. */
	retries: Report['failed'];
	/** All zero with no model, or when all prose is current. */
	estimate: Estimate;
	/** Null when nothing will be sent. */
	sending: Sending | null;
	/** The libraries whose README may be fetched from their registry. */
	lookUps: string[];
	/** Credentials files, which are never sent or quoted. */
	withheld: string[];
	warnings: string[];
}

export interface Sending {
	host: string;
	model: string;
	fileModel?: string;
	/** Those whose text may be sent. */
	files: string[];
	/** The patterns that this wiki leaves out. */
	excluded: string[];
	batch: boolean;
	/** Whose prices the estimate is in. Absent where none is known. */
	prices?: string;
	cap?: Cap;
	/** In tokens, where nobody stated the model's context window. */
	assumedWindow?: number;
}

export const PHASES = ['facts', 'prose', 'concepts', 'index'] as const;
export type Phase = (typeof PHASES)[number];

export const PHASE_LABELS: Record<Phase, string> = {
	facts: 'Notes from the facts',
	prose: 'Prose',
	concepts: 'Concepts',
	index: 'Links and index',
};

export interface Progress {
	/** Several are joined by commas. */
	project: string;
	/** `pausing`: nothing new starts, and replies already paid for are still arriving. */
	state: 'running' | 'pausing' | 'paused' | 'ended';
	/** The phases of this run, in order. */
	phases: Phase[];
	phase: Phase;
	/** Of the whole run, from 0 to 1. */
	fraction: number;
	/** Pages of the current phase. */
	done: number;
	total: number;
	/** The titles of the pages being written. */
	writing: string[];
	usage: Usage;
	/** Null until there is something to judge by. */
	secondsLeft: number | null;
	/** When finished work was last saved, in milliseconds since the epoch. */
	checkpointAt: number | null;
	/** Why the run paused by itself, such as a refused key. */
	notice: string | null;
	/** Resuming allows as much again as the cap. */
	isAtCap: boolean;
	/** What requests are waiting for, such as a busy service or a batch. */
	waiting: string | null;
}

/** Anything but `done` can be resumed. */
type Outcome = 'done' | 'unfinished' | 'cancelled';

export interface RunReport {
	outcome: Outcome;
	wikis: Report[];
	failedSources: FailedSource[];
	usage: Usage;
}

export interface Report {
	project: string;
	wiki: string;
	/** The overview note's vault path. */
	overview: string;
	/** The vault path of the note that an errand was for. */
	note: string | null;
	outcome: Outcome;
	/** Why it is unfinished. */
	reason: string | null;
	notes: { created: number; updated: number; unchanged: number; removed: number };
	/** Empty for a new wiki. */
	rewritten: NoteReason[];
	/** Notes in which a section that the user edited was kept. */
	keptEdits: string[];
	needsReview: string[];
	/** Those of them with an edited section that has fallen behind, and so has two versions. */
	toCompare: string[];
	/** Pages that could have prose and have none, or stale prose. */
	awaitingProse: number;
	failed: { page: string; reason: string }[];
	references: { checked: number; corrected: number; dropped: number };
	files: { covered: number; skipped: Skipped[] };
	usage: Usage;
	warnings: string[];
}

export interface WikiStatus {
	project: string;
	wiki: string;
	overview: string | null;
	/** A git URL, or "local folder". */
	source: string;
	/** `interrupted`: a run was under way when its process ended. `unfinished`: one was cancelled or had failures. */
	state: 'facts' | 'complete' | 'unfinished' | 'interrupted' | 'waiting';
	/** The decision at which a guided run stands. */
	waitsAt: StepName | null;
	notes: { facts: number; complete: number; needsReview: number };
	/** For a run that is not over: whether it used a model, its scope, and the requests agreed to. */
	resume: { withModel: boolean; within?: string; agreedRequests: number; regenerates?: boolean } | null;
}

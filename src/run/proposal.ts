import type { Grouping } from '../codebase/modules/grouping';
import type { Branch } from '../codebase/modules/outline';
import type { Cap } from '../model/budget';
import type { TokenRates } from '../model/token-rates';
import type { Estimate } from '../plan/estimate';
import type { SourceChanges } from '../plan/source-changes';
import type { Granularity, Size } from '../wiki/choices';
import type { PageKind } from '../wiki/page-kinds';
import type { LevelRow } from './level-rows';
import type { Report } from './report';
import type { OperationType } from './request';

export interface NoteReason {
	/** A vault path. */
	note: string;
	why: string;
}

/** What a run would do to one wiki. Making one writes nothing to the vault and spends nothing. */
export interface WikiProposal {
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
	/** The one operation that the run is for; `pages` are then its own. Scripts read it under this name. */
	errand?: OperationType;
	granularity: Granularity;
	size: Size;
	/** What the run would take at each size. Only with a model, and for a whole wiki of code. */
	sizes?: Record<Size, Estimate>;
	/** The reader's level in each technology that was found, and in `*`, the rest. */
	levels: LevelRow[];
	found: { stack: string[]; files: number; lines: number; modules: number; skipped: number };
	/** Planned pages by kind, such as `{ module: 4, file: 21 }`. Concept pages are not known yet. */
	pages: Partial<Record<PageKind, number>>;
	/** Since the notes were written. Null for a new wiki. */
	changes: SourceChanges | null;
	follows: NoteReason[];
	/** Only where the wiki's files are grouped anew. */
	regroup?: RegroupSummary;
	/** Pages that used up their tries in an earlier run, and that this one asks for again. */
	retries: Report['failed'];
	/** All zero with no model, or when all prose is current. */
	estimate: Estimate;
	/** Null when nothing will be sent. */
	sending: SendSummary | null;
	/** The libraries whose README may be fetched from their registry. */
	lookUps: string[];
	/** Credentials files, which are never sent or quoted. */
	withheld: string[];
	warnings: string[];
}

export interface RegroupSummary {
	grouping: Grouping;
	/** The new modules, each with the paths of its own files. */
	tree: Branch[];
	/** How many notes move. */
	moved: number;
	/** How many of the notes that have prose keep it as it is. */
	keptProse: number;
	/** The notes of modules that are no more, as vault paths. One that the user wrote in or links to stays. */
	dissolved: string[];
}

export interface SendSummary {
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
	/** How the estimate knows the model's tokens. */
	tokens: TokenRates['basis'];
	cap?: Cap;
	/** In tokens, where nobody stated the model's context window. */
	assumedWindow?: number;
}

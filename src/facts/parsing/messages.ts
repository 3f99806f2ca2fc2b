import type { DetailsDraft } from '../details/read-details';
import type { FileFacts } from '../facts';
import type { MarkupDraft } from '../markup/read-markup';
import type { Outline } from '../outline/outline';

/** What a worker makes of one file. It depends on the file's path and bytes alone, so it can be cached. */
export type Reading = { skipped: string; details?: DetailsDraft } | SourceReading;

export interface SourceReading extends Pick<
	FileFacts,
	'language' | 'lines' | 'characters' | 'hasNoCode' | 'hash'
> {
	/** Absent for a language with no parser, and where the parser gave up. */
	outline?: Outline;
	/** The language of the code in a template, which its outline is linked with. */
	linkedAs?: string;
	details?: DetailsDraft;
	markup?: MarkupDraft;
	/** Why the parser gave up. */
	fault?: string;
}

export interface Batch {
	files: { path: string; bytes: Uint8Array }[];
	/** What the cache holds for these files. */
	cached: Uint8Array | null;
	/** Readings of any other version are stale. */
	version: string;
	/** Only list the files, since parsing them stopped a worker for this reason. */
	fault?: string;
}

export interface BatchResult {
	/** In the batch's order. Each is a `Reading` as JSON, which is quicker to send than objects are. */
	readings: string[];
	/** What the cache should now hold, if that has changed. */
	cache?: Uint8Array;
}

export type ToWorker = ({ type: 'batch' } & Batch) | { type: 'binary'; name: string; bytes: Uint8Array };

export type FromWorker =
	| ({ type: 'result' } & BatchResult)
	/** Asks for a grammar, or for `runtime`. */
	| { type: 'need'; name: string }
	/** The worker cannot go on. */
	| { type: 'crash'; message: string };

import { Failure, messageOf } from '../base/failure';
import { LargeRemoval } from './large-removal';
import { SourceUnknown } from './local-sources';

/** One of several sources that could not be read or written, while the others went on. */
export interface FailedSource {
	source: string;
	reason: string;
	/** What the user can give for it to go on: the source's folder, or a yes to a large removal. */
	needs?: 'folder' | 'removal';
}

export function failedSource(source: string, error: unknown): FailedSource {
	if (!(error instanceof Failure))
		return { source, reason: `Internal error (${messageOf(error)}); please report it.` };
	const needs =
		error instanceof SourceUnknown ? 'folder' : error instanceof LargeRemoval ? 'removal' : undefined;
	return { source, reason: error.message, ...(needs && { needs }) };
}

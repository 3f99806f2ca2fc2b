import type { Outline } from '../outline/outline';
import type { SourceLines } from '../syntax/source-lines';
import type { SyntaxNode } from '../syntax/syntax-node';
import type { CodeDetails } from './details';

/** A source file, as the worker has it. */
export interface OpenFile {
	path: string;
	language: string;
	source: SourceLines;
	/** Absent for a language with no parser. */
	syntax?: {
		root: SyntaxNode;
		outline: Outline;
		/** Every call, so that finding one needs no second walk. */
		callNodes: SyntaxNode[];
	};
}

/** What one file says by itself. It is cached as JSON, and finished by `linkDetails`. */
export type DetailsDraft = CodeDetails;

/** Runs in the worker, once for each source file. */
export const readDetails: (file: OpenFile) => DetailsDraft | undefined = () => undefined;

import type { SourceLines } from '../syntax/source-lines';
import type { ParsedFile } from './code/parsed-file';

/** A source file, as the worker has it. */
export interface OpenFile {
	path: string;
	language: string;
	source: SourceLines;
	isTest: boolean;
	/** Absent for a language with no parser. */
	parsed?: ParsedFile;
}

/** One part of every file's draft, by path. */
export function partOf<Draft, Key extends keyof Draft>(drafts: ReadonlyMap<string, Draft>, key: Key) {
	return new Map([...drafts].flatMap(([path, { [key]: part }]) => (part ? [[path, part] as const] : [])));
}

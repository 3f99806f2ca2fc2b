import type { WrittenClass } from '../code/classes';
import type { ParsedFile } from '../code/parsed-file';
import type { EntityDraft } from './entity-draft';

/** A framework whose entities are classes. */
export interface ClassFramework {
	languages: string[];
	/** A quick look at the imports or the text, which spares most files the rest. */
	mayBeIn(file: ParsedFile): boolean;
	read(written: WrittenClass, file: ParsedFile): EntityDraft | undefined;
}

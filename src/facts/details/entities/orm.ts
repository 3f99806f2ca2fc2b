import type { ParsedFile } from '../code/parsed-file';
import type { Place } from '../linked-code';
import type { CallbackDraft } from './callbacks';
import type { EntityDraft } from './entity-draft';
import type { QueryDraft } from './queries/query-draft';

/** What is known of a library that maps entities to tables, beside how it declares them. */
export interface Orm {
	/** The `framework` of its entities. */
	frameworks: string[];
	languages: string[];
	/** The names that it may give a table whose entity names none. One that a schema has wins, or else the first. */
	tableNames(entity: Place, framework: string): string[];
	/** A class below a stored one is kept in the same table, unless it names its own. */
	sharesTables?: boolean;
	/** Its classes declare no columns, which are known only from the schema. */
	takesColumns?: boolean;
	/** Finishes the relations, once all its entities are known. */
	relate?(entities: EntityDraft[]): void;
	/** The members that give the same entity again, or a query for it. */
	keepsEntity?: RegExp;
	queries(file: ParsedFile): QueryDraft[];
	callbacks?(file: ParsedFile): CallbackDraft[];
	/** The events whose callbacks run from the last to the first, where a file of settings says so. */
	reversedEvents?(file: ParsedFile): string[];
}

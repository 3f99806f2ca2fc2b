import { symbolAt, type ParsedFile } from '../../code/parsed-file';
import type { Name } from '../../code/term';
import type { TableAccess } from '../../data-details';
import type { Origin } from '../../code/origin';

export type Access = TableAccess['access'];

/** A call that reads or writes a table, if what it is made on turns out to be one. */
export type QueryDraft = Pick<TableAccess, 'line' | 'symbol' | 'access'> & {
	/** Only an entity of the library with this framework counts. */
	framework?: string;
	/** It is the text of the constant `symbol`. */
	isConstant?: boolean;
} & (
		| { table: string }
		| { entity: string }
		| (Origin & {
				/** `columns`: the steps only pick a column. `repository`: the root stands for an entity, and is none. */
				through?: 'columns' | 'repository';
		  })
	);

/** An interface that stands for an entity. */
export interface Repository {
	symbol: string;
	entity: Name;
}

export function placeOf(file: ParsedFile, line: number, access: Access) {
	return { line, symbol: symbolAt(file, line), access };
}

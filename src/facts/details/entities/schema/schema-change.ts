import { fieldOf, PRIMARY_KEY, type Field } from '../entity-draft';

/** One step in the making of a table. A schema is the steps of its files, in order. */
export type SchemaChange = { table: string } & (
	| { is: 'create'; line: number; parts: SchemaChange[]; ifAbsent?: boolean; like?: string }
	| { is: 'drop'; column?: string }
	| { is: 'rename'; column?: string; to: string }
	/** It replaces a column of the same name. */
	| { is: 'add'; field: Field }
	| { is: 'retype'; column: string; type: string }
	| { is: 'constrain'; column: string; constraint?: string; replaces?: 'null' | 'default' }
	| { is: 'refer'; column: string; to: string; name?: string }
	/** Drops the foreign key that has this name, column or target. */
	| { is: 'unrefer'; key: string }
);

/** The changes that one call or one string makes. */
export interface SchemaStep {
	/** Its offset in the file. */
	at: number;
	framework: string;
	changes: SchemaChange[];
	/** The function or value around it. */
	symbol?: string;
}

export function added(table: string, column: string, type: string | undefined, constraints: string[] = []) {
	return { table, is: 'add', field: fieldOf(column, type, constraints) } satisfies SchemaChange;
}

export function primaryKey(table: string, columns: string[]): SchemaChange[] {
	return columns.map((column) => ({ table, is: 'constrain', column, constraint: PRIMARY_KEY }));
}

export function dropped(table: string, columns: string[]): SchemaChange[] {
	return columns.map((column) => ({ table, is: 'drop', column }));
}

export function nullable(table: string, column: string, isNullable: boolean): SchemaChange {
	return {
		table,
		is: 'constrain',
		column,
		replaces: 'null',
		constraint: isNullable ? undefined : 'NOT NULL',
	};
}

export function renamed(table: string, column: string | undefined, to: string | undefined): SchemaChange[] {
	return column && to ? [{ table, is: 'rename', column, to }] : [];
}

export function referring(table: string, column: string | undefined, to: string | undefined): SchemaChange[] {
	return column && to ? [{ table, is: 'refer', column, to }] : [];
}

/** A table in a database's default schema goes by its bare name. */
export function qualified(schema: string | undefined, table: string): string {
	return !schema || /^(public|dbo|main)$/i.test(schema) ? table : `${schema}.${table}`;
}

export function bareName(table: string): string {
	return table.slice(table.lastIndexOf('.') + 1);
}

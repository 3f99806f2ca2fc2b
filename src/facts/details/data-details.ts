import type { Handler } from './code/handler';

/** What a file says of stored data. */
export interface DataDetails {
	entities?: Entity[];
	/** The tables that it creates or maps, as they are after all migrations. */
	tables?: Table[];
	tableAccesses?: TableAccess[];
}

interface Table {
	/** As the database has it, with its schema unless that is the default one: `shop.items`. */
	name: string;
	line: number;
}

/** The first place where a function reads a table, or writes it. */
export interface TableAccess {
	table: string;
	/** The file that has it among its `tables`. */
	tablePath: string;
	access: 'read' | 'write';
	line: number;
	symbol?: string;
}

/** Something that a framework runs when an entity is loaded, saved or deleted. */
export interface Callback {
	/** As the framework calls it: `before_save`. */
	event: string;
	/** Absent for an inline block. */
	handler?: Handler;
	/** As written: `if: :published?`. */
	condition?: string;
	/** Where it is registered. */
	path: string;
	line: number;
}

export interface Entity {
	name: string;
	line: number;
	/** `entity` is stored; `dto` is only validated. */
	role: 'entity' | 'dto';
	framework: string;
	table?: string;
	/** The file that declares the table, where that is not this entity: a schema, or a base class. */
	tablePath?: string;
	/** For a schema's table: the class that takes its columns from it. */
	model?: string;
	/** In the order that they run. */
	callbacks?: Callback[];
	fields: { name: string; type?: string; constraints: string[] }[];
	relations: {
		field: string;
		/** The other entity's name. */
		target: string;
		kind: 'one-to-one' | 'one-to-many' | 'many-to-one' | 'many-to-many';
	}[];
}

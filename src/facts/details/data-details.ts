/** What a file says of stored data. */
export interface DataDetails {
	entities?: Entity[];
}

export interface Entity {
	name: string;
	line: number;
	/** `entity` is stored; `dto` is only validated. */
	role: 'entity' | 'dto';
	framework: string;
	table?: string;
	fields: { name: string; type?: string; constraints: string[] }[];
	relations: {
		field: string;
		/** The other entity's name. */
		target: string;
		kind: 'one-to-one' | 'one-to-many' | 'many-to-one' | 'many-to-many';
	}[];
}

import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import type { Entity } from '../data-details';
import { safeDefault } from '../environment/fallbacks';

export type Field = Entity['fields'][number];
export type Relation = Entity['relations'][number];

/** What one file says of an entity. Its bases and the tables that it points to are known only after linking. */
export interface EntityDraft extends Entity {
	/** It only gives its fields to the classes below it. */
	isAbstract?: boolean;
	/** It is one only if a class above it is. */
	needsEntityBase?: boolean;
	/** Every class below it is one too. */
	isInherited?: boolean;
	/** Foreign keys, which name a table and not a class. */
	keys?: { field: string; table: string; isUnique: boolean; name?: string }[];
	/** Its table's schema, where it names that and not the table. */
	schema?: string;
	/** It has no table of its own, but that of the class above it. */
	isProxy?: boolean;
	/** Each class below it has a table of its own, though the framework would share this one's. */
	splitsTables?: boolean;
	/** The fields for which the framework makes a table of pairs, named after the entity's. */
	joinFields?: string[];
	/** The tables of pairs that it names itself. */
	joinTables?: string[];
	/** Its own methods that give a query for it. */
	scopes?: string[];
	/** The relations that lead through another, by their field: that other, and the names that the next may have. */
	through?: [field: string, first: string, next: string[]][];
}

export interface LocatedEntity {
	path: string;
	entity: EntityDraft;
}

export const PRIMARY_KEY = 'primary key';

/** Options that say nothing of the values that a field may hold. */
const IGNORED_OPTIONS =
	/^(verbose_name|help_text|description|title|examples?|comment|doc|error_messages|related_(query_)?name|back_populates|backref|lazy|editable|fetch|eager|primary_key|primary|to|json_schema_extra)$/;

export function fieldOf(name: string, type: SyntaxNode | string | undefined, constraints: string[]): Field {
	const masked = (one: string) =>
		one.replace(/(?<=default(?:=|: | |\())\S.*?(?=\)?$)/i, (value) => safeDefault(name, value));
	return {
		name,
		type: typeof type === 'object' ? excerptOf(type) : type,
		constraints: constraints.map(masked),
	};
}

/** Each as `unique=True`, or with another sign between. */
export function optionsOf(options: Map<string, SyntaxNode>, sign = '='): string[] {
	const isKey = ['primary_key', 'primary'].some((key) => /^true$/i.test(options.get(key)?.text ?? ''));
	const rest = [...options].flatMap(([key, value]) =>
		IGNORED_OPTIONS.test(key) ? [] : `${key}${sign}${excerptOf(value)}`,
	);
	return isKey ? [PRIMARY_KEY, ...rest] : rest;
}

/** `OneToMany` as `one-to-many`. */
export function relationKindOf(name: string): Relation['kind'] | undefined {
	const [, from, to] = /^(One|Many)To(One|Many)/.exec(name) ?? [];
	return from && to ? `${from === 'One' ? 'one' : 'many'}-to-${to === 'One' ? 'one' : 'many'}` : undefined;
}

/** The class that a type is about: `Post` in `Promise<Post[]>` and in `Mapped[list["Post"] | None]`. */
export function classIn(type: string | undefined): string | undefined {
	return type
		?.match(/[\p{L}_][\p{L}\d_]*/gu)
		?.filter((name) => !/^(None|null|undefined)$/.test(name))
		.at(-1);
}

/** How many folders two paths share. */
export function commonDepth(one: string, other: string): number {
	const [ones, others] = [one.split('/'), other.split('/')];
	let depth = 0;
	while (depth < ones.length - 1 && ones[depth] === others[depth]) depth++;
	return depth;
}

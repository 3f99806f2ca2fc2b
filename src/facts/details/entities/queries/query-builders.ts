import { callsAfter, callsNamed, chainOf } from '../../code/chains';
import { stringOf } from '../../code/literals';
import type { ParsedFile } from '../../code/parsed-file';
import { placeOf, type QueryDraft } from './query-draft';

/** The calls of Knex, Kysely, Supabase, Laravel, GORM and Squirrel that take a table's name as a string. */
const NAMES_TABLE =
	/\b(?:knex|db|trx|tx|from|From|into|table|Table|selectFrom|insertInto|updateTable|deleteFrom|Insert|Update|Delete|(?:inner|left|right|full|cross)?(?:Outer)?[jJ]oin)(?=(?:<[\w<>]{1,60}>)?\(\s*["'`]\w)/g;
const WRITES =
	/^(insert(Into|GetId|OrIgnore)?|update(s|Table|OrInsert|Columns?)?|upsert|del(ete(From)?)?|truncate|increment|decrement|create|save)$/i;
const BUILDS =
	/^(knex|trx|select\w*|where\w*|first|find|get|count|pluck|scan|order\w*|limit|values|columns)$/i;

export function builderQueries(file: ParsedFile): QueryDraft[] {
	if (!/^(javascript|php|go)$/.test(file.language)) return [];
	return callsNamed(file, NAMES_TABLE).flatMap((call) => {
		const table = /^([\w.]+)( as \w+)?$/i.exec(stringOf(call.values[0]) ?? '')?.[1];
		const chain = [...chainOf(call.node), ...callsAfter(call.node)];
		const has = (names: RegExp) => chain.some(({ name }) => names.test(name));
		// `Buffer.from('users')` and `path.join('users', name)` are no queries.
		const isQuery = has(BUILDS) || (has(WRITES) && chain.length > 1);
		if (!table || !isQuery || /schema/i.test(call.callee)) return [];
		// GORM's `Update("column", value)` names no table.
		if (/^(Insert|Update|Delete)$/.test(call.name) && call.values.length > 1) return [];
		return {
			table,
			...placeOf(file, call.line, !/join$/i.test(call.name) && has(WRITES) ? 'write' : 'read'),
		};
	});
}

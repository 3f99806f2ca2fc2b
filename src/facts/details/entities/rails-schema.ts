import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { callAt, callOf, type Call } from '../code/calls';
import { stringOf, stringsOf } from '../code/literals';
import type { ParsedFile } from '../code/parsed-file';
import { wordsIn } from '../code/search';
import { fieldOf, optionsOf, PRIMARY_KEY } from './entity-draft';
import type { SchemaChange } from './sql';

/** The tables of `db/schema.rb`. A model's class names no columns, so this is where Rails keeps them. */
export function readRailsSchema(file: ParsedFile): SchemaChange[] {
	return wordsIn(file, /\b(?:create_table|add_foreign_key)\b/g).flatMap((word) => {
		const call = callAt(word);
		const [table, other] = call?.values.map(stringOf) ?? [];
		if (!call || !table) return [];
		if (call.name === 'create_table') return created(table, call);
		const column = stringOf(call.named.get('column')) ?? `${singular(other ?? '')}_id`;
		return other ? { table, is: 'refer', column, to: other } : [];
	});
}

function created(table: string, { line, named, block }: Call): SchemaChange[] {
	const [id, given] = [named.get('id'), named.get('primary_key')];
	const keys = given ? stringsOf(given) : ['id'];
	const isImplied = id?.text !== 'false' && keys.length === 1;
	const key = fieldOf(keys[0] ?? 'id', stringOf(id) ?? 'bigint', []);
	return [
		{ table, is: 'create', line },
		...(isImplied ? [{ table, is: 'add', field: key } as const] : []),
		...(block?.get('body')?.parts ?? []).flatMap((statement) => declared(table, statement)),
		...keys.map((column) => ({ table, is: 'constrain', column, constraint: PRIMARY_KEY }) as const),
	];
}

function declared(table: string, statement: SyntaxNode): SchemaChange[] {
	const call = callOf(statement);
	const [column, ...more] = stringsOf(call?.values[0]);
	if (!call || !column || call.name.endsWith('_constraint')) return [];
	if (call.name !== 'index')
		return [{ table, is: 'add', field: fieldOf(column, call.name, optionsOf(call.named, ': ')) }];
	const unique = call.named.get('unique');
	const isUnique = more.length === 0 && unique && excerptOf(unique) === 'true';
	return isUnique ? [{ table, is: 'constrain', column, constraint: 'unique' }] : [];
}

/** Rails leaves out a key's column where it is the singular of the table's name. */
function singular(table: string): string {
	return table.replace(/ies$/, 'y').replace(/(?<=ss|sh|ch|x|us)es$|(?<!s)s$/, '');
}

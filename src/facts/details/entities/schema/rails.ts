import { excerptOf } from '../../../syntax/signature';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { callOf, type Call } from '../../code/calls';
import { entriesOf, stringOf, stringsOf } from '../../code/literals';
import { optionsOf } from '../entity-draft';
import { plural, singular } from '../inflection';
import type { MigrationTool } from './migration-tool';
import {
	added,
	dropped,
	primaryKey,
	qualified,
	referring,
	renamed,
	type SchemaChange,
} from './schema-change';

type Arguments = Pick<Call, 'values' | 'named'>;

const TIMESTAMPS = ['created_at', 'updated_at'];
/** A migration's own methods, by their names in a table's block. */
const IN_BLOCK = new Map(
	Object.entries({
		add_column: 'column',
		change_column: 'change',
		remove_column: 'remove_one',
		remove_columns: 'remove',
		rename_column: 'rename',
		change_column_null: 'change_null',
		change_column_default: 'change_default',
	}),
);

/** Migrations, and `db/schema.rb`. A model's class names no columns, so this is where Rails keeps them. */
export const rails: MigrationTool = {
	name: 'Rails',
	languages: ['ruby'],
	mayBeIn: ({ path, text }) =>
		/(^|\/)db\/(schema\.rb|\w*migrat)/.test(path) || /ActiveRecord::(Migration|Schema)/.test(text),
	calls:
		/\b(?:(?:create|drop|rename|change)_(?:join_|virtual_)?table|(?:add|remove|rename|change)_(?:column(?:s|_null|_default)?|reference|belongs_to|timestamps|index|foreign_key))\b/g,
	read(call) {
		const [first, ...values] = call.values;
		const [table, other] = [tableOf(first), tableOf(values[0])];
		if (!table) return [];
		if (call.name.endsWith('_join_table')) return other ? joinTable(call, [table, other]) : [];
		if (call.name === 'create_table') return [created(table, call)];
		if (call.name === 'change_table') return inBlock(table, call);
		if (call.name === 'create_virtual_table') {
			const columns = stringsOf(values[1]).filter((one) => !one.includes('='));
			return [
				{ table, is: 'create', line: call.line, parts: columns.map((one) => added(table, one, undefined)) },
			];
		}
		if (call.name.startsWith('drop_')) return [{ table, is: 'drop' }];
		if (call.name === 'rename_table') return other ? [{ table, is: 'rename', to: other }] : [];
		const method = IN_BLOCK.get(call.name) ?? call.name.replace(/^add_/, '');
		return changed(table, method, { values, named: call.named });
	},
};

function tableOf(node: SyntaxNode | undefined): string | undefined {
	const [first, second] = stringOf(node)?.split('.') ?? [];
	return second ? qualified(first, second) : first;
}

function created(table: string, call: Call): SchemaChange {
	const [id, given] = [call.named.get('id'), call.named.get('primary_key')];
	const keys = given ? stringsOf(given) : ['id'];
	const isImplied = id?.text !== 'false' && keys.length === 1;
	const parts = [
		...(isImplied ? [added(table, keys[0] ?? 'id', stringOf(id) ?? 'bigint')] : []),
		...inBlock(table, call),
		...primaryKey(table, keys),
	];
	return { table, is: 'create', line: call.line, parts, ifAbsent: call.named.has('if_not_exists') };
}

function joinTable(call: Call, tables: string[]): SchemaChange[] {
	const table = stringOf(call.named.get('table_name')) ?? [...tables].sort().join('_');
	if (call.name.startsWith('drop')) return [{ table, is: 'drop' }];
	const keys = tables.map((one) => added(table, `${singular(one)}_id`, 'bigint', ['null: false']));
	return [{ table, is: 'create', line: call.line, parts: [...keys, ...inBlock(table, call)] }];
}

function inBlock(table: string, { block }: Call): SchemaChange[] {
	const own = block?.get('parameters')?.firstPart?.text;
	return (block?.descendants('call') ?? []).flatMap((node) => {
		const call = own && node.get('receiver')?.text === own ? callOf(node) : undefined;
		return call ? changed(table, call.name, call) : [];
	});
}

function changed(table: string, method: string, { values, named }: Arguments): SchemaChange[] {
	const names = values.flatMap(stringsOf);
	const [column = '', second] = names;
	const options = optionsOf(named, ': ');
	switch (method.replace('belongs_to', 'reference').replace(/(?<=reference)s$/, '')) {
		case 'timestamps':
			return TIMESTAMPS.map((name) => added(table, name, 'datetime', ['null: false']));
		case 'remove_timestamps':
			return dropped(table, TIMESTAMPS);
		case 'reference':
			return names.flatMap((name) => reference(table, name, named));
		case 'remove_reference':
			return dropped(
				table,
				names.flatMap((name) => [`${name}_id`, ...(named.has('polymorphic') ? [`${name}_type`] : [])]),
			);
		case 'remove':
			return dropped(table, names);
		case 'remove_one':
			return dropped(table, [column]);
		case 'rename':
			return renamed(table, column, second);
		case 'column':
		case 'change':
			return column ? [added(table, column, second, options)] : [];
		case 'change_null':
			return [
				{
					table,
					is: 'constrain',
					column,
					replaces: 'null',
					constraint: values[1]?.text === 'false' ? 'null: false' : undefined,
				},
			];
		case 'change_default': {
			const value = named.get('to') ?? values[1];
			const constraint = value && value.type !== 'nil' ? `default: ${excerptOf(value)}` : undefined;
			return [{ table, is: 'constrain', column, replaces: 'default', constraint }];
		}
		case 'foreign_key':
			return referring(table, stringOf(named.get('column')) ?? `${singular(column)}_id`, tableOf(values[0]));
		case 'remove_foreign_key':
			return [{ table, is: 'unrefer', key: stringOf(named.get('column')) ?? column }];
		case 'index':
			return names.length === 1 && named.get('unique')?.text === 'true'
				? [{ table, is: 'constrain', column, constraint: 'unique' }]
				: [];
		default:
			return /^(remove|rename)_|_constraint$|\?$/.test(method)
				? []
				: names.map((name) => added(table, name, method, options));
	}
}

function reference(table: string, name: string, named: Call['named']): SchemaChange[] {
	const key = named.get('foreign_key');
	const options = optionsOf(new Map([...named].filter(([option]) => /^(null|default)$/.test(option))), ': ');
	const to =
		key && key.text !== 'false' ? (stringOf(entriesOf(key).get('to_table')) ?? plural(name)) : undefined;
	return [
		...(named.get('polymorphic')?.text === 'true' ? [added(table, `${name}_type`, 'string', options)] : []),
		added(table, `${name}_id`, stringOf(named.get('type')) ?? 'bigint', options),
		...referring(table, `${name}_id`, to),
	];
}

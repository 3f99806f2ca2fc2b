import { FUNCTION } from '../../code/bindings';
import type { Call } from '../../code/calls';
import { chainOf } from '../../code/chains';
import { stringOf, stringsOf } from '../../code/literals';
import { constantOf } from '../../code/meaning';
import { PRIMARY_KEY } from '../entity-draft';
import type { MigrationTool } from './migration-tool';
import {
	added,
	dropped,
	nullable,
	primaryKey,
	qualified,
	referring,
	renamed,
	type SchemaChange,
} from './schema-change';
import { builderChains, constraintsIn, sizedType } from './table-builder';

const TIMESTAMPS = ['created_at', 'updated_at'];
const NO_COLUMN = /^(index|comment|engine|charset|collate|inherits|check\w*|drop\w+|queryContext)$/;

/** Also AdonisJS, which builds on it. */
export const knex: MigrationTool = {
	name: 'Knex',
	languages: ['javascript'],
	mayBeIn: ({ text }) => /\.schema\b/.test(text) && !/\bkysely\b/i.test(text),
	calls: /(?<=\.)(?:createTable(?:IfNotExists)?|alterTable|table|dropTable(?:IfExists)?|renameTable)(?=\()/g,
	read(call, file) {
		const before = chainOf(call.node);
		const [given, second] = call.values;
		const isOwnField = given?.text === 'this.tableName';
		const name = isOwnField
			? /^["'](.*)["']$/.exec(
					file.outline.symbols.flatMap(({ fields = [] }) => fields).find((one) => one.name === 'tableName')
						?.value ?? '',
				)?.[1]
			: constantOf(file, given);
		if (!name || !/schema$/i.test(before[0]?.receiver?.text ?? '')) return [];
		const schema = constantOf(file, before.find((one) => one.name === 'withSchema')?.values[0]);
		const table = qualified(schema, name);
		if (call.name.startsWith('drop')) return [{ table, is: 'drop' }];
		if (call.name === 'renameTable')
			return [{ table, is: 'rename', to: qualified(schema, constantOf(file, second) ?? name) }];
		if (!second || !FUNCTION.test(second.type)) return [];
		const parts = builderChains(second).flatMap((chain) => changed(table, chain));
		const ifAbsent = call.name.endsWith('IfNotExists');
		return call.name.startsWith('create')
			? [{ table, is: 'create', line: call.line, parts, ifAbsent }]
			: parts;
	},
};

function changed(table: string, [call, ...modifiers]: [Call, ...Call[]]): SchemaChange[] {
	const names = call.values.flatMap(stringsOf);
	const [column = '', second] = names;
	const given = (name: RegExp) => stringOf(modifiers.find((one) => name.test(one.name))?.values[0]);
	const target = given(/^(inTable|on)$/) ?? /^(.*)\./.exec(given(/^references$/) ?? '')?.[1];
	switch (call.name) {
		case 'increments':
		case 'bigIncrements':
			return [added(table, column || 'id', call.name, [PRIMARY_KEY])];
		case 'timestamps': {
			const isCamel =
				call.values[2]?.text === 'true' || /useCamelCase: true/.test(call.values[0]?.text ?? '');
			return (isCamel ? ['createdAt', 'updatedAt'] : TIMESTAMPS).map((name) =>
				added(table, name, 'timestamp'),
			);
		}
		case 'dropTimestamps':
			return dropped(table, TIMESTAMPS);
		case 'dropColumn':
		case 'dropColumns':
			return dropped(table, names);
		case 'renameColumn':
			return renamed(table, column, second);
		case 'setNullable':
		case 'dropNullable':
			return [nullable(table, column, call.name === 'setNullable')];
		case 'primary':
			return primaryKey(table, stringsOf(call.values[0]));
		case 'unique':
			return stringsOf(call.values[0]).length === 1
				? [{ table, is: 'constrain', column, constraint: 'UNIQUE' }]
				: [];
		case 'foreign':
			return referring(table, column, target);
		case 'dropForeign':
			return [{ table, is: 'unrefer', key: column }];
		default: {
			if (!stringOf(call.values[0]) || NO_COLUMN.test(call.name)) return [];
			const type = call.name === 'specificType' ? second : sizedType(call);
			return [added(table, column, type, constraintsIn(modifiers)), ...referring(table, column, target)];
		}
	}
}

import { excerptOf } from '../../../syntax/signature';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { entriesOf, stringOf, stringsOf } from '../../code/literals';
import { constantOf } from '../../code/meaning';
import { PRIMARY_KEY } from '../entity-draft';
import type { MigrationTool } from './migration-tool';
import { added, dropped, referring, renamed, type SchemaChange } from './schema-change';

export const sequelize = takingObjects('Sequelize', /\bqueryInterface\b/);
export const nodePgMigrate = takingObjects('node-pg-migrate', /\bpgm\b/);

/** The two take a table's name, then its columns as an object. */
function takingObjects(name: string, receiver: RegExp): MigrationTool {
	return {
		name,
		languages: ['javascript'],
		mayBeIn: ({ text }) => receiver.test(text),
		calls: /(?<=\.)(?:(?:create|drop|rename)Table|(?:add|remove|drop|rename|change)Columns?)(?=\()/g,
		read(call, file) {
			const [first, second, third] = call.values;
			const table = constantOf(file, first);
			if (!table || !receiver.test(call.callee)) return [];
			const other = constantOf(file, second);
			const columns = other
				? columnOf(table, other, third)
				: [...entriesOf(second)].flatMap(([key, value]) => columnOf(table, key, value));
			if (call.name === 'createTable') return [{ table, is: 'create', line: call.line, parts: columns }];
			if (call.name === 'dropTable') return [{ table, is: 'drop' }];
			if (call.name === 'renameTable') return other ? [{ table, is: 'rename', to: other }] : [];
			if (call.name === 'renameColumn') return renamed(table, other, stringOf(third));
			return /^(add|change)/.test(call.name) ? columns : dropped(table, stringsOf(second));
		},
	};
}

function columnOf(table: string, key: string, value: SyntaxNode | undefined): SchemaChange[] {
	if (!value || key.startsWith('...')) return [];
	const options = entriesOf(value);
	const is = (option: string, text = 'true') => options.get(option)?.text === text;
	const [type, given] = [options.get('type') ?? value, options.get('defaultValue') ?? options.get('default')];
	const column = stringOf(options.get('field')) ?? key;
	const constraints = [
		...(is('primaryKey') ? [PRIMARY_KEY] : []),
		...(is('allowNull', 'false') || is('notNull') ? ['NOT NULL'] : []),
		...(is('unique') ? ['UNIQUE'] : []),
		...(given ? [`DEFAULT ${excerptOf(given)}`] : []),
	];
	const target = entriesOf(options.get('references')).get('model') ?? options.get('references');
	return [
		added(table, column, stringOf(type) ?? excerptOf(type).replace(/^(\w+\.)+/, ''), constraints),
		...referring(
			table,
			column,
			stringOf(entriesOf(target).get('tableName') ?? target)?.replace(/"|\(.*/g, ''),
		),
	];
}

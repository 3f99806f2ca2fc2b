import type { SyntaxNode } from '../../../syntax/syntax-node';
import { callOf, type Call } from '../../code/calls';
import { stringOf } from '../../code/literals';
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

export const entityFramework: MigrationTool = {
	name: 'Entity Framework',
	languages: ['csharp'],
	mayBeIn: ({ text }) => text.includes('MigrationBuilder'),
	calls: /(?<=\.)(?:(?:Create|Drop|Rename)Table|(?:Add|Drop|Rename|Alter)Column|(?:Add|Drop)ForeignKey)\b/g,
	read(call) {
		const given = (key: string) => stringOf(call.named.get(key));
		const name = given('name') ?? stringOf(call.values[0]);
		const bare = call.name.endsWith('Table') ? name : (given('table') ?? stringOf(call.values[1]));
		if (!name || !bare) return [];
		const table = qualified(given('schema'), bare);
		switch (call.name) {
			case 'CreateTable':
				return [{ table, is: 'create', line: call.line, parts: partsOf(table, call) }];
			case 'DropTable':
				return [{ table, is: 'drop' }];
			case 'RenameTable':
				return [
					{
						table,
						is: 'rename',
						to: qualified(given('newSchema') ?? given('schema'), given('newName') ?? name),
					},
				];
			case 'DropColumn':
				return dropped(table, [name]);
			case 'RenameColumn':
				return renamed(table, name, given('newName'));
			case 'AddForeignKey':
				return foreignKey(table, given('column'), call);
			case 'DropForeignKey':
				return [{ table, is: 'unrefer', key: name }];
			default:
				return [columnOf(table, name, call)];
		}
	},
};

function partsOf(table: string, { named }: Call): SchemaChange[] {
	const calls = (key: string) =>
		named
			.get(key)
			?.descendants('invocation_expression')
			.flatMap((node) => callOf(node) ?? []) ?? [];
	const columns = calls('columns').flatMap((call) => {
		if (call.name !== 'Column') return [];
		let whole = call.node;
		while (whole.parent && whole.previous?.type !== '=') whole = whole.parent;
		const name = stringOf(call.named.get('name')) ?? whole.previous?.previous?.text;
		return name ? columnOf(table, name, call) : [];
	});
	const membersIn = (node: SyntaxNode | undefined) =>
		node?.descendants('member_access_expression').flatMap((one) => one.get('name')?.text ?? []) ?? [];
	const keys = calls('constraints').flatMap((call) => {
		if (call.name === 'PrimaryKey') return primaryKey(table, membersIn(call.values[1]));
		return call.name === 'ForeignKey' ? foreignKey(table, membersIn(call.named.get('column'))[0], call) : [];
	});
	return [...columns, ...keys];
}

function columnOf(table: string, name: string, { named, target }: Call): SchemaChange {
	const type = stringOf(named.get('type')) ?? /<(.*)>$/.exec(target?.text ?? '')?.[1];
	return added(table, name, type, named.get('nullable')?.text === 'false' ? ['NOT NULL'] : []);
}

function foreignKey(table: string, column: string | undefined, { named }: Call): SchemaChange[] {
	const [name, schema, to = ''] = ['name', 'principalSchema', 'principalTable'].map((key) =>
		stringOf(named.get(key)),
	);
	return referring(table, column, qualified(schema, to)).map((change) => ({ ...change, name }));
}

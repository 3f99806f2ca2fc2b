import { excerptOf } from '../../../syntax/signature';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { globalsOf } from '../../code/bindings';
import { callOf, type Call } from '../../code/calls';
import { stringOf, stringsOf } from '../../code/literals';
import { constantOf, imports } from '../../code/meaning';
import type { ParsedFile } from '../../code/parsed-file';
import { optionsOf } from '../entity-draft';
import type { Revision } from './migration-files';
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

export const alembic: MigrationTool = {
	name: 'Alembic',
	languages: ['python'],
	mayBeIn: (file) => imports(file, /^alembic\b/),
	calls:
		/\b(?:(?:create|drop|rename)_table|(?:add|drop|alter)_column|create_(?:foreign|primary)_key|drop_constraint)\b/g,
	read(call, file) {
		const batch = batchAround(call);
		// A constraint's name comes before its table, and a batch gives the table itself.
		const values = [...call.values];
		const key = /_(key|constraint)$/.test(call.name) ? values.shift() : undefined;
		const { named } = call;
		const given = batch
			? batch.values[0]
			: (named.get('table_name') ?? named.get('source_table') ?? values.shift());
		const name = constantOf(file, given ?? batch?.named.get('table_name'));
		if (!name) return [];
		const schema = stringOf((batch ?? call).named.get('schema') ?? named.get('source_schema'));
		const table = qualified(schema, name);
		const first =
			constantOf(file, named.get('column_name') ?? named.get('referent_table') ?? values[0]) ?? '';
		switch (call.name) {
			case 'create_table':
				return [
					{ table, is: 'create', line: call.line, parts: values.flatMap((value) => tablePart(table, value)) },
				];
			case 'drop_table':
				return [{ table, is: 'drop' }];
			case 'rename_table':
				return first ? [{ table, is: 'rename', to: qualified(schema, first) }] : [];
			case 'add_column':
				return tablePart(table, named.get('column') ?? values[0]);
			case 'drop_column':
				return dropped(table, [first]);
			case 'alter_column':
				return altered(table, first, named);
			case 'create_primary_key':
				return primaryKey(table, stringsOf(values[0]));
			case 'drop_constraint':
				return [{ table, is: 'unrefer', key: stringOf(key) ?? '' }];
			default: {
				const to = qualified(stringOf(named.get('referent_schema')), first);
				const [column] = stringsOf(named.get('local_cols') ?? values[1]);
				return referring(table, column, to).map((change) => ({ ...change, name: stringOf(key) }));
			}
		}
	},
};

export function revisionOf(file: ParsedFile): Revision | undefined {
	if (file.language !== 'python' || !file.text.includes('down_revision')) return undefined;
	const valueOf = (name: string) => globalsOf(file).get(name)?.at(-1)?.value;
	const id = stringOf(valueOf('revision'));
	return id === undefined ? undefined : { id, after: stringsOf(valueOf('down_revision')) };
}

function batchAround({ node, receiver }: Call): Call | undefined {
	for (let at = node.parent; at; at = at.parent) {
		for (const item of at.find('with_clause')?.parts ?? []) {
			const pattern = item.get('value');
			const call = pattern?.get('alias')?.text === receiver?.text ? callOf(pattern?.firstPart) : undefined;
			if (call?.name === 'batch_alter_table') return call;
		}
	}
	return undefined;
}

/** A column or a constraint, as SQLAlchemy's own `Table` also takes them. */
export function tablePart(table: string, node: SyntaxNode | undefined): SchemaChange[] {
	const call = callOf(node);
	if (!call) return [];
	const [first, ...rest] = call.values;
	const names = call.values.flatMap(stringsOf);
	const target = (column: string | undefined) => {
		const parts = column?.split('.').slice(0, -1) ?? [];
		return qualified(parts.at(-2), parts.at(-1) ?? '');
	};
	if (call.name === 'PrimaryKeyConstraint') return primaryKey(table, names);
	if (call.name === 'ForeignKeyConstraint') return referring(table, names[0], target(stringsOf(rest[0])[0]));
	const column = stringOf(first);
	if (!column) return [];
	if (call.name === 'UniqueConstraint' && names.length === 1)
		return [{ table, is: 'constrain', column, constraint: 'unique' }];
	if (call.name !== 'Column') return [];
	const key = rest.map(callOf).find((one) => one?.name === 'ForeignKey');
	const type = rest.find((one) => one !== key?.node);
	const options = optionsOf(call.named).filter((one) => one !== 'nullable=True');
	return [
		added(table, column, type && typeOf(type), options),
		...referring(table, column, target(stringOf(key?.values[0]))),
	];
}

function altered(table: string, column: string, named: Call['named']): SchemaChange[] {
	const [type, isNullable, value] = ['type_', 'nullable', 'server_default'].map((key) => named.get(key));
	const changes: SchemaChange[] = [];
	if (type) changes.push({ table, is: 'retype', column, type: typeOf(type) });
	if (isNullable) changes.push(nullable(table, column, isNullable.text === 'True'));
	const constraint = value && value.text !== 'None' ? `server_default=${excerptOf(value)}` : undefined;
	if (value) changes.push({ table, is: 'constrain', column, replaces: 'default', constraint });
	return [...changes, ...renamed(table, column, stringOf(named.get('new_column_name')))];
}

function typeOf(node: SyntaxNode): string {
	return excerptOf(node).replace(/^(\w+\.)+|\(\)$/g, '');
}

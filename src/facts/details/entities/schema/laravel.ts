import type { Call } from '../../code/calls';
import { stringOf } from '../../code/literals';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { PRIMARY_KEY } from '../entity-draft';
import { plural } from '../inflection';
import type { MigrationTool } from './migration-tool';
import { added, dropped, primaryKey, referring, renamed, type SchemaChange } from './schema-change';
import { builderChains, constraintsIn, sizedType } from './table-builder';

const NO_COLUMN =
	/^(index|fullText|spatialIndex|rawIndex|comment|engine|charset|collation|renameIndex|drop\w+)$/;
/** The columns that a call with no arguments stands for. */
const SHORTHANDS = new Map([
	['timestamps', ['created_at', 'updated_at']],
	['softdeletes', ['deleted_at']],
	['remembertoken', ['remember_token']],
]);

export const laravel: MigrationTool = {
	name: 'Laravel',
	languages: ['php'],
	mayBeIn: ({ text }) => text.includes('Schema::'),
	calls: /(?<=Schema::)(?:create|table|drop(?:IfExists)?|rename)\b/g,
	read({ name, line, values: [first, second] }) {
		const table = stringOf(first);
		if (!table) return [];
		if (name.startsWith('drop')) return [{ table, is: 'drop' }];
		if (name === 'rename') return [{ table, is: 'rename', to: stringOf(second) ?? table }];
		const parts = builderChains(second).flatMap((chain) => changed(table, chain));
		return name === 'create' ? [{ table, is: 'create', line, parts }] : parts;
	},
};

function namesIn(node: SyntaxNode | undefined): string[] {
	const items =
		node?.type === 'array_creation_expression' ? node.parts.map((item) => item.firstPart) : [node];
	return items.flatMap((item) => stringOf(item) ?? []);
}

function changed(table: string, [call, ...modifiers]: [Call, ...Call[]]): SchemaChange[] {
	const names = namesIn(call.values[0]);
	const [column = ''] = names;
	const modifier = (name: string) => modifiers.find((one) => one.name === name);
	const shorthand = SHORTHANDS.get(call.name.replace(/^(drop|nullable)|Tz$/g, '').toLowerCase());
	if (shorthand && call.name.startsWith('drop')) return dropped(table, shorthand);
	if (shorthand)
		return shorthand.map((name) => added(table, name, name.endsWith('_at') ? 'timestamp' : 'string'));
	if (/^id$|[iI]ncrements$/.test(call.name)) return [added(table, column || 'id', call.name, [PRIMARY_KEY])];
	const pair = [`${column}_type`, `${column}_id`];
	if (call.name === 'dropMorphs') return dropped(table, pair);
	if (/[mM]orphs$/.test(call.name)) return pair.map((name) => added(table, name, undefined));
	if (/^drop(Column|ConstrainedForeignId)$/.test(call.name))
		return dropped(table, call.values.flatMap(namesIn));
	if (call.name === 'dropForeign') return [{ table, is: 'unrefer', key: column }];
	if (call.name === 'renameColumn') return renamed(table, column, stringOf(call.values[1]));
	if (call.name === 'primary') return primaryKey(table, names);
	if (call.name === 'unique')
		return names.length === 1 ? [{ table, is: 'constrain', column, constraint: 'UNIQUE' }] : [];
	const constrained = modifier('constrained');
	const implied =
		constrained && constrained.values.length === 0 ? plural(column.replace(/_id$/, '')) : undefined;
	const key = referring(table, column, stringOf((modifier('on') ?? constrained)?.values[0]) ?? implied);
	if (call.name === 'foreign') return key;
	if (!column || NO_COLUMN.test(call.name)) return [];
	const required = modifier('nullable') ? [] : ['NOT NULL'];
	return [added(table, column, sizedType(call), [...required, ...constraintsIn(modifiers)]), ...key];
}

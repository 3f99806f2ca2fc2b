import { excerptOf } from '../../../syntax/signature';
import type { Call } from '../../code/calls';
import { callsAfter } from '../../code/chains';
import { stringOf, stringsOf } from '../../code/literals';
import { constantOf, imports } from '../../code/meaning';
import type { MigrationTool } from './migration-tool';
import { added, dropped, primaryKey, referring, renamed, type SchemaChange } from './schema-change';
import { builderChains, constraintsIn } from './table-builder';

export const kysely: MigrationTool = {
	name: 'Kysely',
	languages: ['javascript'],
	mayBeIn: (file) => imports(file, /^kysely\b/),
	calls: /(?<=\.)(?:create|alter|drop)Table(?=\()/g,
	read({ name, node, values, line }, file) {
		const table = constantOf(file, values[0]);
		if (!table) return [];
		if (name === 'dropTable') return [{ table, is: 'drop' }];
		const after = callsAfter(node);
		const parts = after.flatMap((call) => changed(table, call));
		const ifAbsent = after.some((call) => call.name === 'ifNotExists');
		return name === 'createTable' ? [{ table, is: 'create', line, parts, ifAbsent }] : parts;
	},
};

function changed(table: string, { name, values: [first, second, third] }: Call): SchemaChange[] {
	const column = stringOf(first);
	if (!column) return [];
	switch (name) {
		case 'addColumn': {
			const modifiers = builderChains(third).flat();
			const key = stringOf(modifiers.find((call) => call.name === 'references')?.values[0]);
			return [
				added(table, column, stringOf(second) ?? (second && excerptOf(second)), constraintsIn(modifiers)),
				...referring(table, column, /^(.*)\./.exec(key ?? '')?.[1]),
			];
		}
		case 'dropColumn':
			return dropped(table, [column]);
		case 'renameColumn':
			return renamed(table, column, stringOf(second));
		case 'renameTo':
			return [{ table, is: 'rename', to: column }];
		case 'addPrimaryKeyConstraint':
			return primaryKey(table, stringsOf(second));
		case 'addForeignKeyConstraint':
			return referring(table, stringsOf(second)[0], stringOf(third));
		default:
			return [];
	}
}

import { groupBy, unique } from '../../base/collections';
import { fileId } from '../../codebase/ids';
import type { Callback, Entity, TableAccess } from '../../facts/details/data-details';
import type { FileFacts } from '../../facts/facts';
import {
	type Block,
	code,
	type Inline,
	list,
	paragraph,
	reference,
	table,
	titled,
} from '../../render/document';
import { labelled } from '../sections';
import { functionList, handlerName } from './code-places';
import { codes, detailsIn, lineOf } from './detail-tables';

const MAX_FUNCTIONS = 15;

/** `files` are searched for the code that reads and writes each table. */
export function entityTables(
	entities: (Entity & { file: FileFacts })[],
	files: readonly FileFacts[] = [],
): Block[] {
	const accesses = groupBy(
		detailsIn(files, 'tableAccesses'),
		({ table: name, tablePath, access }) => `${access} ${tablePath}#${name}`,
	);
	return entities.flatMap(
		({ name, role, framework, table: stored, tablePath, fields, relations, callbacks = [], file, line }) => {
			const kind = `${framework} ${role === 'dto' ? 'input type' : 'entity'}`;
			const functions = (access: TableAccess['access']) => {
				const own = accesses.get(`${access} ${tablePath ?? file.path}#${stored}`) ?? [];
				return functionList(
					own.map((one) => ({ ...one, path: one.file.path })),
					MAX_FUNCTIONS,
				);
			};
			const rows = unique([...fields.map((field) => field.name), ...relations.map(({ field }) => field)]).map(
				(key) => {
					const field = fields.find((candidate) => candidate.name === key);
					const relation = relations.find((candidate) => candidate.field === key);
					const related: Inline[] = relation ? [`${relation.kind} with `, code(relation.target)] : [];
					return [
						[code(key)],
						codes(field?.type ? [field.type] : []),
						codes(field?.constraints ?? []),
						related,
					];
				},
			);
			return titled(name, [
				...paragraph(
					kind,
					...(stored ? [', table ', code(stored)] : []),
					...(tablePath ? [' of ', reference(fileId(tablePath))] : []),
					', at ',
					lineOf(file.path, line),
					'.',
				),
				...table(['Field', 'Type', 'Constraints', 'Relation'], rows),
				...list([...labelled('Read by', functions('read')), ...labelled('Written by', functions('write'))]),
				...callbackTable(callbacks),
			]);
		},
	);
}

function callbackTable(callbacks: Callback[]): Block[] {
	const rows = callbacks.map(({ event, handler, condition, path, line }) => [
		[code(event)],
		handler ? handlerName(handler) : ['a block'],
		condition ? [code(condition)] : [],
		[lineOf(path, line)],
	]);
	return table(['Callback, in order', 'Runs', 'Condition', 'At'], rows);
}

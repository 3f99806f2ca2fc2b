import { groupBy, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import type { Codebase } from '../../codebase/codebase';
import type { FileFacts } from '../../facts/facts';
import { list, reference, type Section, series } from '../../render/document';
import { pageId } from '../../wiki/ids';
import { labelled, section } from '../sections';
import { commandTable, flagTable, jobTable } from './startup-tables';

const MAX_NAMES = 20;
const MAX_ROWS = 60;

const settingsByReader = memoizeWeakly(({ files }: Codebase) =>
	groupBy(
		files.flatMap(({ details: { settings = [] } }) =>
			settings.flatMap(({ name, readers }) => readers.map(({ path }) => ({ name, path }))),
		),
		({ path }) => path,
	),
);

/** For a file's note: the tables and settings that it uses, and the jobs and commands that it declares. */
export function fileDataSections(file: FileFacts, codebase: Codebase): Section[] {
	const { tables = [], tableAccesses = [], settings = [] } = file.details;
	const linked = (page: string, names: string[]) =>
		series(
			unique(names).map((name) => reference(pageId(page), name)),
			MAX_NAMES,
		);
	const accessed = (kind: string) =>
		linked(
			'data-model',
			tableAccesses.flatMap(({ table, access }) => (access === kind ? table : [])),
		);
	const read = settings.length > 0 ? [] : (settingsByReader(codebase).get(file.path) ?? []);
	return [
		section(
			'data',
			'Tables and settings',
			list([
				...labelled(
					'Declares tables',
					linked(
						'data-model',
						tables.map(({ name }) => name),
					),
				),
				...labelled('Reads tables', accessed('read')),
				...labelled('Writes tables', accessed('write')),
				...labelled(
					'Declares settings',
					linked(
						'configuration',
						settings.map(({ name }) => name),
					),
				),
				...labelled(
					'Reads settings',
					linked(
						'configuration',
						read.map(({ name }) => name),
					),
				),
			]),
		),
		section('jobs', 'Scheduled jobs', jobTable([file], MAX_ROWS)),
		section('commands', 'Commands', [...commandTable([file], MAX_ROWS), ...flagTable(file)]),
	];
}

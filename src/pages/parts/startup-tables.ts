import type { FileFacts } from '../../facts/facts';
import { type Block, code, type Inline, table } from '../../render/document';
import { functionList, handlerName } from './code-places';
import { codes, detailsIn, lineOf, shortTable } from './detail-tables';

const MAX_FLAGS = 12;
const MAX_READERS = 4;

const optional = (text: string | undefined): Inline[] => (text ? [code(text)] : []);

export function jobTable(files: readonly FileFacts[], most: number): Block[] {
	const rows = detailsIn(files, 'jobs').map(
		({ name, schedule, handler, framework, declaredIn, file, line }) => [
			optional(name),
			[code(schedule)],
			handlerName(handler),
			[framework],
			[declaredIn ? code(`${declaredIn}:${line}`) : lineOf(file.path, line)],
		],
	);
	return shortTable(['Job', 'When', 'Runs', 'Scheduler', 'At'], rows, most);
}

export function commandTable(files: readonly FileFacts[], most: number): Block[] {
	const rows = detailsIn(files, 'commands').map(({ name, help, flags, handler, file, line }) => [
		[code(name)],
		help ? [help] : [],
		codes(
			flags.map((flag) =>
				flag.name.split(', ').reduce((long, one) => (one.length > long.length ? one : long)),
			),
			MAX_FLAGS,
		),
		handlerName(handler),
		[lineOf(file.path, line)],
	]);
	return shortTable(['Command', 'What it does', 'Flags', 'Runs', 'At'], rows, most);
}

/** Every flag of one file's commands, with its help and default. */
export function flagTable({ details: { commands = [] } }: FileFacts): Block[] {
	const rows = commands.flatMap((command) =>
		command.flags.map(({ name, help, fallback }) => [
			commands.length > 1 ? [code(command.name)] : [],
			[code(name)],
			help ? [help] : [],
			optional(fallback),
		]),
	);
	return table(['Command', 'Flag', 'What it does', 'Default'], rows);
}

export function settingTable(files: readonly FileFacts[], most: number): Block[] {
	const rows = detailsIn(files, 'settings').map(({ name, fallback, readers, file, line }) => [
		[code(name)],
		optional(fallback),
		functionList(readers, MAX_READERS),
		[lineOf(file.path, line)],
	]);
	return shortTable(['Setting', 'Default', 'Read by', 'At'], rows, most);
}

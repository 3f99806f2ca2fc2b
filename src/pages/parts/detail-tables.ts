import { basename } from 'pathe';
import { groupBy, sortBy, unique } from '../../base/collections';
import { counted } from '../../base/plural';
import { fileId, symbolId } from '../../codebase/ids';
import type { CodeDetails, Entity } from '../../facts/details/details';
import type { FileFacts } from '../../facts/facts';
import {
	type Block,
	code,
	type Inline,
	paragraph,
	reference,
	series,
	table,
	titled,
} from '../../render/document';

type Listed = Exclude<keyof CodeDetails, 'entryPoint'>;
type Found<Kind extends Listed> = NonNullable<CodeDetails[Kind]>[number] & { file: FileFacts };

/** One kind of detail from many files, each with its file. */
export function detailsIn<Kind extends Listed>(files: readonly FileFacts[], kind: Kind): Found<Kind>[] {
	return files.flatMap((file) => (file.details[kind] ?? []).map((detail) => ({ ...detail, file })));
}

export function lineOf(path: string, line: number, symbol?: string): Inline {
	return reference(symbol ? symbolId(path, symbol) : fileId(path), `${basename(path)}:${line}`);
}

/** A table that says how many rows it leaves out. */
export function shortTable(head: string[], rows: Inline[][][], most: number): Block[] {
	const rest = rows.length > most ? paragraph(`…and ${rows.length - most} more.`) : [];
	return [...table(head, rows.slice(0, most)), ...rest];
}

export const codes = (texts: readonly string[], most?: number): Inline[] => series(texts.map(code), most);

/** `2 routes and 1 entity`, without what there is none of. */
export function tally(...counts: Parameters<typeof counted>[]): string {
	return counts.flatMap((one) => (one[0] > 0 ? counted(...one) : [])).join(' and ');
}

export function routeTable(files: readonly FileFacts[], most = Infinity): Block[] {
	const rows = detailsIn(files, 'routes').map(({ method, path, guards, handler, file, line }) => [
		[method],
		[code(path)],
		codes(guards),
		handler ? [handler.path ? reference(symbolId(handler.path, handler.name)) : code(handler.name)] : [],
		[lineOf(file.path, line)],
	]);
	return shortTable(['Method', 'Path', 'Guards', 'Handler', 'Declared at'], rows, most);
}

export function entityTables(entities: (Entity & { file: FileFacts })[]): Block[] {
	return entities.flatMap(({ name, role, framework, table: stored, fields, relations, file, line }) => {
		const kind = `${framework} ${role === 'dto' ? 'input type' : 'entity'}`;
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
				', at ',
				lineOf(file.path, line),
				'.',
			),
			...table(['Field', 'Type', 'Constraints', 'Relation'], rows),
		]);
	});
}

export function errorTable(errors: Found<'errors'>[], most: number): Block[] {
	const rows = errors.map(({ name, message, symbol, file, line }) => [
		[code(name)],
		message ? [message] : [],
		symbol ? [code(symbol)] : [],
		[lineOf(file.path, line, symbol)],
	]);
	return shortTable(['Error', 'Message', 'Raised by', 'At'], rows, most);
}

export function environmentTable(
	files: readonly FileFacts[],
	declared: { name: string; path: string; fallback?: string }[] = [],
): Block[] {
	const reads = groupBy(detailsIn(files, 'environment'), (read) => read.name);
	const declarations = groupBy(declared, (entry) => entry.name);
	const rows = sortBy(unique([...reads.keys(), ...declarations.keys()]), (name) => name).map((name) => {
		const [places = [], entries = []] = [reads.get(name), declarations.get(name)];
		return [
			[code(name)],
			codes(unique([...places, ...entries].flatMap(({ fallback }) => fallback ?? [])), 3),
			series(
				places.map(({ file, line, symbol }) => lineOf(file.path, line, symbol)),
				5,
			),
			codes(unique(entries.map(({ path }) => path))),
		];
	});
	return table(['Variable', 'Default', 'Read at', 'Declared in'], rows);
}

export function todoTable(files: readonly FileFacts[], most: number): Block[] {
	const rows = detailsIn(files, 'todos').map(({ mark, text, file, line }) => [
		[mark],
		[text],
		[lineOf(file.path, line)],
	]);
	return shortTable(['Mark', 'Text', 'At'], rows, most);
}

import { basename } from 'pathe';
import { counted } from '../../base/plural';
import { fileId, symbolId } from '../../codebase/ids';
import type { CodeDetails } from '../../facts/details/details';
import type { FileFacts } from '../../facts/facts';
import { type Block, code, type Inline, reference, series } from '../../render/document';
import { foldedTable, SHOWN } from '../../render/folding';
import { sum } from '../../base/collections';

type Listed = Exclude<keyof CodeDetails, 'entryPoint'>;
type Found<Kind extends Listed> = NonNullable<CodeDetails[Kind]>[number] & { file: FileFacts };

/** One kind of detail from many files, each with its file. */
export function detailsIn<Kind extends Listed>(files: readonly FileFacts[], kind: Kind): Found<Kind>[] {
	return files.flatMap((file) => (file.details[kind] ?? []).map((detail) => ({ ...detail, file })));
}

export function lineOf(path: string, line: number, symbol?: string): Inline {
	return reference(symbol ? symbolId(path, symbol) : fileId(path), `${basename(path)}:${line}`);
}

/** Shows ten rows, or `most` if that is fewer, and folds the rest. */
export function shortTable(head: string[], rows: Inline[][][], most: number): Block[] {
	return foldedTable(head, rows, Math.min(most, SHOWN));
}

export const codes = (texts: readonly string[], most?: number): Inline[] => series(texts.map(code), most);

/** `2 routes and 1 entity`, without what there is none of. */
export function tally(...counts: Parameters<typeof counted>[]): string {
	return counts.flatMap((one) => (one[0] > 0 ? counted(...one) : [])).join(' and ');
}

export function errorTable(errors: Found<'errors'>[], most: number): Block[] {
	const rows = errors.map(({ name, message, symbol, file, line }) => [
		[code(name)],
		message ? [message] : [],
		[...(symbol ? [code(symbol.split('.').at(-1) ?? ''), ' '] : []), lineOf(file.path, line, symbol)],
	]);
	return shortTable(['Error', 'Message', 'Raised in'], rows, most);
}

export function todoTable(files: readonly FileFacts[], most: number): Block[] {
	const rows = detailsIn(files, 'todos').map(({ mark, text, file, line }) => [
		[mark],
		[text],
		[lineOf(file.path, line)],
	]);
	return shortTable(['Mark', 'Text', 'At'], rows, most);
}

/** How many routes, errors, settings and the like a file has. */
export const rowsOfDetails = ({ details }: FileFacts): number =>
	sum(Object.values<{ length: number } | undefined>({ ...details }), (list) => list?.length ?? 0);

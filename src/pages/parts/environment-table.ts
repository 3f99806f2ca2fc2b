import { groupBy, sortBy, unique } from '../../base/collections';
import type { FileFacts } from '../../facts/facts';
import { type Block, code, series, table } from '../../render/document';
import { codes, detailsIn, lineOf } from './detail-tables';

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

import { groupBy, addTo } from '../../base/collections';
import type { Material } from '../../wiki/material';
import { sizeOf, type Code } from './material';

/** Each thing once, while it fits. Code is cut only where one piece is too much for the whole request. */
export function fit(wanted: Material[], tokens: number, given: Material[] = []): Material[] {
	const codeIn = (items: Material[]) => items.filter((item) => item.type === 'code');
	const read = new Set(
		codeIn([...given, ...wanted])
			.filter(isWholeFile)
			.map(({ file }) => file),
	);
	const shown = groupBy(codeIn(given), ({ file }) => file);
	const seen = new Set(given.map(keyOf));
	let left = tokens;
	const take = (item: Material): Material[] => {
		const size = sizeOf(item);
		if (size > left && (item.type !== 'code' || size <= tokens || left < tokens / 2)) return [];
		const share = Math.min(1, left / size);
		left -= size * share;
		if (item.type !== 'code') return [item];
		const kept = { ...item, end: item.start + Math.floor((item.end - item.start) * share) };
		addTo(shown, item.file, kept);
		return [kept];
	};
	return wanted.flatMap((item) => {
		if (item.type === 'code') return unshown(item, shown.get(item.file) ?? []).flatMap(take);
		const isNew = seen.size < seen.add(keyOf(item)).size;
		return isNew && !(item.type === 'outline' && read.has(item.file)) ? take(item) : [];
	});
}

const isWholeFile = ({ file, start, end }: Code) => start === 1 && end >= file.lines;

function keyOf(item: Material): string {
	if (item.type === 'manual') return item.library.name;
	if (item.type === 'uses') return item.names.join();
	return JSON.stringify({
		...item,
		file: 'file' in item && item.file.path,
		about: 'about' in item && item.about?.map(({ path }) => path),
	});
}

/** Less the lines that earlier code has. */
function unshown(code: Code, shown: Code[]): Code[] {
	const over = shown.find(({ start, end }) => start <= code.end && code.start <= end);
	if (!over) return [code];
	return [
		{ ...code, end: over.start - 1 },
		{ ...code, start: over.end + 1 },
	].flatMap((rest) => (rest.start <= rest.end ? unshown(rest, shown) : []));
}

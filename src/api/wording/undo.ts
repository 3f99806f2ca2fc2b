import { counted } from '../../base/plural';
import type { Undoing } from '../../run/undo';

export function runBegan({ runAt }: Undoing): string {
	return new Date(runAt).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' });
}

export function undoFacts(undoing: Undoing): [label: string, text: string][] {
	const lists = undoLists(undoing).filter(([, lines]) => lines.length > 0);
	return [
		['Run began', runBegan(undoing)],
		...lists.map(([label, lines]): [string, string] => [label, counted(lines.length, 'file')]),
	];
}

export function undoLists(undoing: Undoing): [label: string, lines: string[]][] {
	const inWiki = (path: string) =>
		path.startsWith(`${undoing.wiki}/`) ? path.slice(undoing.wiki.length + 1) : path;
	return [
		['Restored', undoing.restored.map(inWiki)],
		['Brought back', undoing.broughtBack.map(inWiki)],
		['Moved back', undoing.movedBack.map(({ from, to }) => `${inWiki(from)} → ${inWiki(to)}`)],
		['To the trash', undoing.trashed.map(inWiki)],
		['Your text kept', undoing.kept.map(inWiki)],
	];
}

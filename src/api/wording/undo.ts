import { counted } from '../../base/plural';
import type { UndoReport } from '../../run/undo';
import type { Fact, List } from './lists';

export function runBegan({ runAt }: UndoReport): string {
	return new Date(runAt).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'short' });
}

export function undoFacts(undoReport: UndoReport): Fact[] {
	const lists = undoLists(undoReport).filter(([, lines]) => lines.length > 0);
	return [
		['Run began', runBegan(undoReport)],
		...lists.map(([label, lines]): Fact => [label, counted(lines.length, 'file')]),
	];
}

export function undoLists(undoReport: UndoReport): List[] {
	const inWiki = (path: string) =>
		path.startsWith(`${undoReport.wiki}/`) ? path.slice(undoReport.wiki.length + 1) : path;
	return [
		['Restored', undoReport.restored.map(inWiki)],
		['Brought back', undoReport.broughtBack.map(inWiki)],
		['Moved back', undoReport.movedBack.map(({ from, to }) => `${inWiki(from)} → ${inWiki(to)}`)],
		['To the trash', undoReport.trashed.map(inWiki)],
		['Your text kept', undoReport.kept.map(inWiki)],
	];
}

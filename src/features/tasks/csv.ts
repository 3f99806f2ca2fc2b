import { oneLine } from '../../render/escape';
import type { Line, WorkItem } from './work-items';

export const TRACKERS = ['jira', 'azure'] as const;
export type Tracker = (typeof TRACKERS)[number];

const MAX_TITLE_LENGTH = 255;
const LABEL = 'codebase-wiki';

const titleOf = ({ id, title }: WorkItem) => oneLine(`${id}: ${title}`).slice(0, MAX_TITLE_LENGTH);

type Column = [heading: string, cell: (item: WorkItem) => string];

const COLUMNS: Record<Tracker, Column[]> = {
	// Jira takes a heading again for each further value.
	jira: [
		['Summary', titleOf],
		['Issue Type', ({ kind }) => (kind === 'test' ? 'Bug' : 'Task')],
		['Priority', ({ severity = 'medium' }) => ({ high: 'High', medium: 'Medium', low: 'Low' })[severity]],
		['Description', ({ description }) => description.map(jiraLine).join('\n').trim()],
		['Labels', () => LABEL],
		['Labels', ({ id }) => id],
	],
	// Task is the one type that every Azure Boards process has. An ID column would update existing items.
	azure: [
		['Work Item Type', () => 'Task'],
		['Title', titleOf],
		['Priority', ({ severity = 'medium' }) => ({ high: '1', medium: '2', low: '3' })[severity]],
		['Description', ({ description }) => description.map(htmlLine).join('').replaceAll('</ul><ul>', '')],
		['Tags', ({ id }) => `${LABEL}; ${id}`],
	],
};

/** Tasks as RFC 4180 CSV for a tracker's importer. */
export function csvOf(items: WorkItem[], tracker: Tracker): string {
	const columns = COLUMNS[tracker];
	const rows = items.map((item) => columns.map(([, cell]) => quoted(cell(item))));
	return [columns.map(([heading]) => heading), ...rows].map((cells) => `${cells.join(',')}\r\n`).join('');
}

/**
 * A spreadsheet runs a cell that starts with one of these signs, quoted or not. One that is set to split at
 * semicolons does not see our quotes, so a cell may start after a semicolon or a line break too.
 */
function quoted(text: string): string {
	return `"${text
		.replace(/[^\S\n]/g, ' ')
		.replace(/(^|[;\n])([\s"]*)(?=[=+\-@＝＋－＠])/g, "$1$2'")
		.replaceAll('"', '""')}"`;
}

/** Jira reads a description as its own wiki markup, in which these would make links, images and macros. */
function jiraLine({ form, text }: Line): string {
	const inert = oneLine(text)
		.trim()
		.replaceAll('\\', '&#92;')
		.replace(/[{}[\]!|*^~]|(?<!\w)[_+-](?=\S)|^#|\?(?=\?)/g, '\\$&');
	return { heading: `\nh3. ${inert}`, item: `* ${inert}`, text: `\n${inert}` }[form];
}

/** Azure Boards reads a description as HTML. */
function htmlLine({ form, text }: Line): string {
	const inert = oneLine(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
	return { heading: `<h3>${inert}</h3>`, item: `<ul><li>${inert}</li></ul>`, text: `<p>${inert}</p>` }[form];
}

import { type Document, parseDocument, stringify, visit } from 'yaml';

/**
 * The formula that marks a base as ours, and holds the folder that it was written for. Obsidian drops
 * comments when it saves a base, but never a formula.
 */
const FOLDER = 'codebase_wiki_folder';
const OPTIONS = { lineWidth: 0 };

const quoted = (text: string) => JSON.stringify(text);

function freshBase(folder: string): string {
	const table = (name: string, order: string[], rest: object) => ({ type: 'table', name, ...rest, order });
	const by = (property: string) => ({ groupBy: { property, direction: 'ASC' } });
	const only = (filter: string) => ({ filters: { and: [filter] } });
	const base = {
		filters: { and: [`file.inFolder(${quoted(folder)})`, 'file.ext == "md"', 'file.hasProperty("status")'] },
		formulas: {
			[FOLDER]: quoted(folder),
			module: `file.folder.replace(${quoted(`${folder}/modules/`)}, "")`,
		},
		properties: { 'formula.module': { displayName: 'module' } },
		views: [
			table('By module', ['file.name', 'note.type', 'note.status', 'note.files'], {
				...only(`file.inFolder(${quoted(`${folder}/modules`)})`),
				...by('formula.module'),
			}),
			table('By status', ['file.name', 'note.type', 'note.parent'], by('note.status')),
			table(
				'Needs review',
				['file.name', 'note.type', 'note.parent', 'note.files', 'file.mtime'],
				only('note.status == "needs-review"'),
			),
		],
	};
	return stringify(base, OPTIONS);
}

function folderIn(base: Document): string | undefined {
	const formula = base.errors.length === 0 ? base.getIn(['formulas', FOLDER]) : undefined;
	return typeof formula === 'string' && /^".*"$/.test(formula) ? formula : undefined;
}

export function isOurBase(text: string): boolean {
	return folderIn(parseDocument(text)) !== undefined;
}

/** A base is a query and never goes stale. Once written it is the user's, but it follows a wiki that moves. */
export function mergeBase(current: string | null, folder: string): string {
	if (current === null) return freshBase(folder);
	const base = parseDocument(current);
	const [old, now] = [folderIn(base), quoted(folder)];
	if (old === undefined || old === now) return current;
	const [oldStart, newStart] = [old.slice(0, -1), now.slice(0, -1)];
	const moved = (text: string) =>
		text === old ? now : text.startsWith(`${oldStart}/`) ? newStart + text.slice(oldStart.length) : text;
	visit(base, {
		Scalar(_, node) {
			if (typeof node.value === 'string') node.value = node.value.replace(/"(?:[^"\\]|\\.)*"/g, moved);
		},
	});
	return base.toString(OPTIONS);
}

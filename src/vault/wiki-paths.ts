export const DEFAULT_FOLDER = 'Codebase Wiki';
export const SETTINGS_NOTE = '_settings.md';
export const STATE_FOLDER = '.state';
export const INDEX_NOTE = '_index.md';
export const CONCEPTS_FOLDER = '_concepts';

/** Joins vault paths, of which `''` is the root. */
export function inside(...parts: string[]): string {
	return parts.filter((part) => part !== '').join('/');
}

export function folderOf(path: string): string {
	return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
	return path.slice(path.lastIndexOf('/') + 1);
}

/** The same for two paths that a disk may take for one. */
export const folded = (path: string): string => path.normalize('NFC').toLowerCase();

/** Why the wikis' folder cannot be called this. */
export function folderFault(folder: string): string | undefined {
	if (/[#^[\]|:*"<>?]|%%/.test(folder)) return 'Leave out # ^ [ ] | : * " < > ? and %%, which break links.';
	const hidden = folder.split(/[/\\]/).some((name) => name.trim().startsWith('.'));
	return hidden ? 'Obsidian hides a folder that starts with a dot, so choose another name.' : undefined;
}

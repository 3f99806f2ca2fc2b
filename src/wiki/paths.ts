export const DEFAULT_FOLDER = 'Codebase Wiki';
export const SETTINGS_NOTE = '_settings.md';
export const STATE_FOLDER = '.state';
export const INDEX_NOTE = '_index.md';
export const CONCEPTS_FOLDER = '_concepts';

/** Why the wikis' folder cannot be called this. */
export function folderError(folder: string): string | undefined {
	if (/[#^[\]|:*"<>?]|%%/.test(folder)) return 'Leave out # ^ [ ] | : * " < > ? and %%, which break links.';
	const hidden = folder.split(/[/\\]/).some((name) => name.trim().startsWith('.'));
	return hidden ? 'Obsidian hides a folder that starts with a dot, so choose another name.' : undefined;
}

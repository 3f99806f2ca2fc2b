import { nameOf } from '../../base/vault-path';
import type { VaultFiles } from '../../host/ports';
import { SETTINGS_NOTE } from '../../wiki/paths';
import { frontmatterOf } from '../note-text';
import { readNotes } from '../note-index';
import { readProperties } from '../properties';
import { State } from '../state';
import { findTrailer } from '../trailer';
import { lastRunIn } from '../undo/log';

/** A project's folder as the codebase-educator tool wrote it. */
export interface EducatorBrief {
	folder: string;
	/** That tool's notes. Anything else in the folder is the user's. */
	notes: { path: string; text: string }[];
}

/** In the wikis' folder, under this name in any case. */
export async function briefIn(
	vault: VaultFiles,
	wikis: string,
	project: string,
): Promise<EducatorBrief | undefined> {
	const { folders } = await vault.list(wikis);
	const folder = folders.find((path) => nameOf(path).toLowerCase() === project.toLowerCase());
	if (!folder) return undefined;
	const { files } = await vault.list(folder);
	const notes = (await readNotes(vault, files)).filter(({ path, text }) => {
		const { source, section } = readProperties(frontmatterOf(text)) ?? {};
		return (
			((source && section) || nameOf(path) === `_${nameOf(folder)}_overview.md`) && !findTrailer(text, path)
		);
	});
	// A run that was replacing it may have died with the last of them in the trash.
	const isHalfReplaced =
		!files.map(nameOf).includes(SETTINGS_NOTE) && (await lastRunIn(new State(vault, folder)));
	return notes.length > 0 || isHalfReplaced ? { folder, notes } : undefined;
}

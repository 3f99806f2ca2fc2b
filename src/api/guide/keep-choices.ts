import { Failure } from '../../base/failure';
import type { VaultFiles } from '../../host/ports';
import { changed, type Changes } from '../../wiki/choices';
import { OVERVIEW, SETTINGS } from '../../wiki/ids';
import { withOutline } from '../../vault/grouping-text';
import { withLock } from '../../vault/lock';
import { isLocked } from '../../vault/merge';

import { styled } from '../../vault/relink';
import { VaultWriter } from '../../vault/vault-writer';
import { readSettings, settingsDraft } from '../../vault/wiki-settings';
import { rememberSource } from '../../run/local-sources';
import { Drafts } from '../../run/drafts';
import type { Project } from '../../run/project';

/** Writes choices into the settings note, over what it says at this moment, and writes no other note. */
export function keepChoices(project: Project, changes: Changes = {}): Promise<void> {
	return withLock(project.workspace, project.folder, (vault) => write(project, changes, vault));
}

async function write(project: Project, changes: Changes, vault: VaultFiles): Promise<void> {
	const { workspace, folder, origin, contents, wiki } = project;
	const { host } = workspace;
	const writer = new VaultWriter(vault);
	const path = contents.pathOf(SETTINGS);
	const seen = await writer.read(path);
	if (seen !== null && isLocked(seen))
		throw new Failure("This wiki's settings note is locked, and decisions are kept there; unlock it first.");
	const stored = await readSettings(vault, folder);
	// A grouping that nobody has chosen is stored with the first notes, and until then follows the other choices.
	const choices = changed(stored?.choices ?? { ...project.settings.choices, outline: [] }, changes);
	choices.granularity ??= wiki.choices.granularity;

	const kept = { grouped: stored?.kept.grouped, paid: stored?.kept.paid };
	const settings = { ...project.settings, choices, kept, asRead: stored };
	if (origin.type === 'folder' && 'id' in settings.source)
		await rememberSource(host, settings.source.id, origin.path);

	await writer.edit(path, seen, (text) => text && withOutline(text, path, choices.outline));
	// Until there are other notes, there is nothing to link.
	const draft = contents.stored(OVERVIEW)
		? new Drafts({ ...project, settings }).settings([...project.noteIndex.notes.values()])
		: settingsDraft(settings, '', { type: 'settings', project: wiki.project });
	await writer.write(path, styled(draft, path, project.links), seen);
}

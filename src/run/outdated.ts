import { Failure } from '../base/failure';
import { isSameJson } from '../vault/properties';
import { readSettings } from '../vault/wiki-settings';
import type { Prepared } from './prepare';
import type { Project } from './project';
import type { CurrentSettings, RunSettings } from './request';

/** The choices that decide what is sent, and what it costs. */
const ESTIMATED = [
	'granularity',
	'size',
	'grouping',
	'levels',
	'exclude',
	'focus',
	'language',
	'instructions',
	'lookUps',
] as const;

/** The front's settings or a wiki's settings note no longer say what the run was estimated with. */
export async function isOutdated({ workspace, request, wikis, unchanged }: Prepared): Promise<boolean> {
	if (hasOtherModelOrLevels(request)) return true;
	for (const { project } of wikis) if (await hasOtherChoices(project)) return true;
	for (const { proposal, settings } of unchanged)
		if (await hasOtherChoices({ workspace, folder: proposal.wiki, settings })) return true;
	return false;
}

export function hasOtherModelOrLevels(settings: RunSettings): boolean {
	const terms = ({ model, defaultLevels }: CurrentSettings) => JSON.stringify([model, defaultLevels]);
	return terms(settings.currentSettings?.() ?? settings) !== terms(settings);
}

async function hasOtherChoices({
	workspace,
	folder,
	settings,
}: Pick<Project, 'workspace' | 'folder' | 'settings'>): Promise<boolean> {
	try {
		const stored = await readSettings(workspace.vault, folder);
		// The run may or may not have written its own choices yet.
		const known = [settings, settings.asRead ?? settings];
		const isKnown = (key: (typeof ESTIMATED)[number]) =>
			known.some(({ choices }) => isSameJson(choices[key], stored?.choices[key]));
		return stored !== undefined && !ESTIMATED.every(isKnown);
	} catch (error) {
		// Planning again says what is wrong with the note.
		if (error instanceof Failure) return true;
		throw error;
	}
}

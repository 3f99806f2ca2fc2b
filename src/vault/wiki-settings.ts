import { parse, stringify } from 'yaml';
import * as z from 'zod/mini';
import { Failure } from '../host/failure';
import type { VaultFiles } from '../host/ports';
import { type Choices, GRANULARITIES, parseLevel } from '../plan/choices';
import { SETTINGS } from '../plan/ids';
import type { Grouping } from '../plan/modules';
import { NO_REQUESTS, REQUEST_KINDS } from '../plan/requests';
import { codeFence, defuse, oneLine, undoDefuse } from '../render/escape';
import { parser } from '../render/parser';
import type { Draft } from './merge';
import { CRUMBS, parseNote } from './note-text';
import { readProperties, textsOf, type Values } from './properties';
import { inside, SETTINGS_NOTE } from './wiki-paths';

export const LOCAL = 'local folder';

/** Where a wiki comes from. A local source has an id in place of its path, which differs by device. */
export type SourceRecord = { url: string; ref?: string; folder?: string } | { id: string };

export interface WikiSettings {
	source: SourceRecord;
	choices: Omit<Choices, 'granularity'> & Partial<Choices>;
	/** The plugin's levels when it last ran here, so that another front writes for the same reader. */
	usualLevels: Choices['levels'];
	grouping: Grouping;
}

const groupingSchema = z.record(z.string(), z.record(z.string(), z.array(z.string())));

const LEAD = `These properties say how this wiki is made. Edit them, and then refresh its notes.

- \`granularity\` is how deep the notes go: \`module\`, \`file\` or \`symbol\`.
- \`levels\` is what you already know, such as \`Python=beginner\` or \`*=advanced\`. It goes before \`usual-levels\`, which follows the plugin's settings.
- \`exclude\` lists what to leave out, written as in \`.gitignore\`.
- \`focus\` is a folder of the source, or a feature in words. Empty is the whole project.
- \`language\` and \`instructions\` are passed to the model.
- \`look-ups\` lets a library's README be fetched from its registry.
- \`topics\`, \`explained\`, \`questions\`, \`corrections\` and \`answers\` appear as you ask for them. Remove an entry to take it back.`;

/** Undefined where the folder is no wiki. */
export async function readSettings(vault: VaultFiles, wiki: string): Promise<WikiSettings | undefined> {
	const path = inside(wiki, SETTINGS_NOTE);
	const text = await vault.read(path);
	if (text === null) return undefined;
	const note = parseNote(undoDefuse(text), path);
	const fault = (what: string) => new Failure(`${path} ${what}; mend it and try again.`);
	const properties = readProperties(note.frontmatter);
	if (!properties && note.trailer) throw fault('has properties that are not valid YAML');
	const one = (key: string) => textsOf(properties?.[key])[0]?.trim() ?? '';
	if (one('type') !== 'settings' && note.trailer?.id !== SETTINGS) return undefined;
	if (!one('source')) throw fault('names no source');

	const granularity = GRANULARITIES.find((name) => name === one('granularity').toLowerCase());
	if (one('granularity') && !granularity) throw fault('has a granularity that is not module, file or symbol');
	const levels = (key: string) =>
		Object.fromEntries(
			textsOf(properties?.[key]).map((entry) => {
				const level = parseLevel(entry);
				if (!level) throw fault(`has "${entry}" under ${key}, which is not written like Python=beginner`);
				return level;
			}),
		);
	const grouping = readGrouping(note.chunks.find(({ heading }) => heading === 'Grouping')?.text ?? '');
	if (!grouping)
		throw fault('has a grouping that is not folders, each with groups, each with a list of file names');
	return {
		source:
			one('source') === LOCAL
				? { id: one('source-id') }
				: { url: one('source'), ref: one('ref') || undefined, folder: one('folder') || undefined },
		choices: {
			granularity,
			levels: levels('levels'),
			exclude: textsOf(properties?.exclude),
			language: one('language'),
			instructions: one('instructions'),
			focus: one('focus'),
			lookUps: !/^(false|no|off)$/i.test(String(properties?.['look-ups'])),
			requests: {
				...NO_REQUESTS,
				...Object.fromEntries(REQUEST_KINDS.map((kind) => [kind, linesOf(properties?.[kind])])),
			},
		},
		usualLevels: levels('usual-levels'),
		grouping,
	};
}

/** Typed without quotes, `a.ts: text` is a map to YAML, and must not be lost for that. */
function linesOf(value: unknown): string[] {
	const lines = [value].flat().flatMap((item) => {
		if (typeof item !== 'object' || item === null) return textsOf(item);
		return Object.entries(item).map(([key, text]) => `${key}: ${textsOf(text).join(', ')}`);
	});
	return lines.map((line) => oneLine(line).trim()).filter((line) => line !== '');
}

/** Obsidian would take double brackets for a link. */
const inert = (text: string) => defuse(text).replace(/\[(?=\[)/g, '[\u200b');

function readGrouping(section: string): Grouping | undefined {
	const yaml =
		parser()
			.outline(section)
			.find(({ type }) => type === 'fence')?.content ?? '';
	try {
		const folders = Object.entries(groupingSchema.parse(parse(yaml, { schema: 'failsafe' }) ?? {}));
		return new Map(folders.map(([folder, groups]) => [folder, new Map(Object.entries(groups))]));
	} catch {
		return undefined;
	}
}

/** `crumbs` and `common` are what every note has. */
export function settingsDraft(
	{ source, choices, usualLevels, grouping }: WikiSettings,
	crumbs: string,
	common: Values,
): Draft {
	const levels = (given: Choices['levels']) =>
		Object.entries(given).map(([name, level]) => defuse(`${name}=${level}`));
	const properties: Values = {
		...common,
		...('id' in source
			? { source: LOCAL, 'source-id': source.id }
			: {
					source: defuse(source.url),
					ref: defuse(source.ref ?? ''),
					...(source.folder && { folder: defuse(source.folder) }),
				}),
		granularity: choices.granularity ?? '',
		levels: levels(choices.levels),
		'usual-levels': levels(usualLevels),
		exclude: choices.exclude.map(defuse),
		focus: inert(choices.focus),
		language: defuse(choices.language),
		instructions: defuse(choices.instructions),
		'look-ups': choices.lookUps,
		...Object.fromEntries(
			REQUEST_KINDS.filter((kind) => choices.requests[kind].length > 0).map((kind) => [
				kind,
				choices.requests[kind].map(inert),
			]),
		),
	};
	const groups = `## Grouping\n\nLarge folders are split into these groups. Rename a group, or move a file to another.\n\n${codeFence(stringify(grouping, { lineWidth: 0 }).trim(), 'yaml')}`;
	return {
		id: SETTINGS,
		properties,
		forced: Object.keys(properties),
		adopts: true,
		sections: [
			{ id: CRUMBS, heading: '', text: crumbs },
			{ id: 'lead', heading: '', text: LEAD },
			...(grouping.size > 0 ? [{ id: 'grouping', heading: 'Grouping', text: groups }] : []),
		],
	};
}

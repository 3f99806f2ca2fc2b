import { unique } from '../base/collections';
import { Failure } from '../base/failure';

import { inside } from '../base/vault-path';

import type { VaultFiles } from '../host/ports';
import { escapeScripts, oneLine, unescapeScripts } from '../render/escape';
import {
	choiceOf,
	type Choices,
	GRANULARITIES,
	GROUPINGS,
	parseLevel,
	TEST_TABLES,
	DEFAULT_CHOICES,
	SIZES,
} from '../wiki/choices';
import { SETTINGS } from '../wiki/ids';
import { parseProperty } from '../wiki/own-properties';
import { SETTINGS_NOTE } from '../wiki/paths';
import { NO_REQUESTS, REQUEST_KINDS } from '../wiki/requests';
import {
	FORMER_GROUPS,
	groupingHash,
	MODULES,
	outlineSection,
	readFormerGroups,
	readOutline,
} from './grouping-text';
import type { Draft } from './merge';
import { BREADCRUMBS } from './note-sections';
import { parseNote } from './note-text';
import { isSameJson, readProperties, textsOf, valueHash, type Values } from './properties';
import { fileFault, yamlFault, isExcludeKey, misspeltKeys } from './settings-faults';
import { State } from './state';
import type { Trailer } from './trailer';

export const LOCAL = 'local folder';

/** Where a wiki comes from. A local source has an id in place of its path, which differs by device. */
export type SourceRecord = { url: string; ref?: string; folder?: string } | { id: string };

export interface WikiSettings {
	source: SourceRecord;
	choices: Omit<Choices, 'granularity'> & Partial<Choices>;
	/** The plugin's levels when it last ran here, so that another front writes for the same reader. */
	usualLevels: Choices['levels'];
	/** What the last run kept for the next. */
	kept: Pick<Trailer, 'grouped' | 'paid' | 'offersRegroup'>;
	/** What the note said before this run's changes. */
	asRead?: WikiSettings;
	/** About the note as it was read. */
	warnings?: string[];
}

const LEAD = `These properties say how this wiki is made. Edit them, and then refresh its notes.

- \`granularity\` is how deep the notes go: \`module\`, \`file\` or \`symbol\`.
- \`size\` is how much prose is bought: \`essentials\`, \`standard\` or \`everything\`.
- \`grouping\` is what the top modules are: \`subsystems\` or \`folders\`. If you change it, the next refresh regroups the notes.
- \`levels\` is what you already know, such as \`Python=beginner\` or \`*=advanced\`. It goes before \`usual-levels\`, which follows the plugin's settings.
- \`exclude\` lists what to leave out, written as in \`.gitignore\`.
- \`focus\` is a folder of the source, or a feature in words. Empty is the whole project.
- \`language\` and \`instructions\` are passed to the model.
- \`look-ups\` lets a library's README be fetched from its registry.
- \`excalidraw\` also draws the main diagrams as Excalidraw files.
- \`snippets\` lets notes quote code.
- \`tests\` is where tests are listed: \`none\`, with each \`module\`, or in each \`note\`.
- \`properties\` are added to every note, such as \`team=payments\`.
- \`batch-size\` is how many modules a guided run writes before it asks.
- \`topics\`, \`explained\`, \`questions\`, \`impacts\`, \`corrections\` and \`answers\` appear as you ask for them, and \`skipped\` lists the failed pages that you chose to skip. Remove an entry to take it back.`;

const BACKUP = 'settings.jsonl';

/** Keeps the settings note's text, from which a run restores it if it is deleted or emptied. */
export async function backUpSettings(vault: VaultFiles, wiki: string, state: State): Promise<void> {
	const text = await vault.read(inside(wiki, SETTINGS_NOTE));
	if (text?.trim() && text !== (await state.read(BACKUP))) await state.write(BACKUP, text);
}

/** Undefined where the folder is no wiki. */
export async function readSettings(vault: VaultFiles, wiki: string): Promise<WikiSettings | undefined> {
	const path = inside(wiki, SETTINGS_NOTE);
	const own = await vault.read(path);
	const text = own?.trim() ? own : await new State(vault, wiki).read<string>(BACKUP);
	if (text === undefined) return undefined;
	const note = parseNote(unescapeScripts(text), path);
	const fault = (what: string) => new Failure(`${path} ${what}; fix it and try again.`);
	const properties = readProperties(note.frontmatter);
	const unread =
		note.frontmatter === null ? fileFault(text) : !properties && note.trailer && yamlFault(note.frontmatter);
	if (unread) throw new Failure(`${path} ${unread}, and try again.`);
	const keys = Object.keys(properties ?? {});
	const one = (key: string) => textsOf(properties?.[key])[0]?.trim() ?? '';
	if (one('type') !== 'settings' && note.trailer?.id !== SETTINGS) return undefined;
	if (!one('source')) throw fault('names no source');

	const granularity = GRANULARITIES.find((name) => name === one('granularity').toLowerCase());
	if (one('granularity') && !granularity) throw fault('has a granularity that is not module, file or symbol');
	const size = choiceOf(SIZES, one('size') || DEFAULT_CHOICES.size);
	if (!size) throw fault('has a size that is not essentials, standard or everything');
	const levels = (key: string) =>
		Object.fromEntries(
			textsOf(properties?.[key]).map((entry) => {
				const level = parseLevel(entry);
				if (!level) throw fault(`has "${entry}" under ${key}, which is not written like Python=beginner`);
				return level;
			}),
		);
	const isOn = (key: string) => !/^(false|no|off)$/i.test(String(properties?.[key]));
	const tests = TEST_TABLES.find((name) => name === (one('tests').toLowerCase() || DEFAULT_CHOICES.tests));
	if (!tests) throw fault('has tests that are not none, module or note');
	const batchSize = Number(one('batch-size') || DEFAULT_CHOICES.batchSize);
	if (!Number.isSafeInteger(batchSize) || batchSize < 1)
		throw fault('has a batch-size that is not a whole number above zero');
	const ownProperties = linesOf(properties?.properties).map((line) => {
		try {
			return parseProperty(line).join('=');
		} catch {
			throw fault(`has "${line}" under properties, which is not name=value with a name of your own`);
		}
	});
	const section = (name: string) => note.chunks.find(({ heading }) => heading === name)?.text ?? '';
	const outline = readOutline(section(MODULES));
	if (!outline) throw fault('has modules that are not a list, each with a name and the paths that it holds');
	const formerGroups =
		outline.length > 0 || note.trailer?.props.grouping ? [] : readFormerGroups(section(FORMER_GROUPS));
	if (!formerGroups)
		throw fault('has a grouping that is not folders, each with groups, each with a list of file names');
	// The trailer has what we last wrote, which is how the outline was made.
	const written = note.trailer?.props.grouping;
	const made = GROUPINGS.find((name) => valueHash(name) === written) ?? 'folders';
	const grouping = choiceOf(GROUPINGS, one('grouping') || made);
	if (!grouping) throw fault('has a grouping that is not subsystems or folders');
	const stored = [...outline, ...formerGroups];
	const isRegrouped = note.trailer !== undefined && grouping !== made;
	const settings: WikiSettings = {
		source:
			one('source') === LOCAL
				? { id: one('source-id') }
				: { url: one('source'), ref: one('ref') || undefined, folder: one('folder') || undefined },
		choices: {
			granularity,
			size,
			grouping,
			levels: levels('levels'),
			exclude: unique(keys.filter(isExcludeKey).flatMap((key) => textsOf(properties?.[key]))),
			language: one('language'),
			instructions: one('instructions'),
			focus: one('focus'),
			lookUps: isOn('look-ups'),
			excalidraw: /^(true|yes|on)$/i.test(String(properties?.excalidraw)),
			snippets: isOn('snippets'),
			tests,
			properties: ownProperties,
			batchSize,
			outline: isRegrouped ? [] : stored,
			requests: {
				...NO_REQUESTS,
				...Object.fromEntries(REQUEST_KINDS.map((kind) => [kind, linesOf(properties?.[kind])])),
			},
		},
		usualLevels: levels('usual-levels'),
		kept: {
			// Version 0.1.0 kept none of this.
			grouped: note.trailer?.grouped ?? groupingHash({ grouping: made, outline: stored }),
			paid: note.trailer?.paid,
			offersRegroup: note.trailer?.offersRegroup ?? (written || one('grouping') ? undefined : true),
		},
	};
	const ours = [...Object.keys(propertiesOf(settings)), ...REQUEST_KINDS];
	return { ...settings, warnings: misspeltKeys(keys, ours).map((warning) => `${path} ${warning}`) };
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
const inert = (text: string) => escapeScripts(text).replace(/\[(?=\[)/g, '[\u200b');

function propertiesOf({ source, choices, usualLevels }: WikiSettings): Values {
	const levels = (given: Choices['levels']) =>
		Object.entries(given).map(([name, level]) => escapeScripts(`${name}=${level}`));
	return {
		...('id' in source
			? { source: LOCAL, 'source-id': source.id }
			: {
					source: escapeScripts(source.url),
					ref: escapeScripts(source.ref ?? ''),
					...(source.folder && { folder: escapeScripts(source.folder) }),
				}),
		granularity: choices.granularity ?? '',
		size: choices.size,
		grouping: choices.grouping,
		levels: levels(choices.levels),
		'usual-levels': levels(usualLevels),
		exclude: choices.exclude.map(escapeScripts),
		focus: inert(choices.focus),
		language: escapeScripts(choices.language),
		instructions: escapeScripts(choices.instructions),
		'look-ups': choices.lookUps,
		excalidraw: choices.excalidraw,
		snippets: choices.snippets,
		tests: choices.tests,
		properties: choices.properties.map(escapeScripts),
		'batch-size': choices.batchSize,
		...Object.fromEntries(
			REQUEST_KINDS.filter((kind) => choices.requests[kind].length > 0).map((kind) => [
				kind,
				choices.requests[kind].map(inert),
			]),
		),
	};
}

/** `crumbs` and `common` are what every note has. */
export function settingsDraft(settings: WikiSettings, crumbs: string, common: Values): Draft {
	const { choices, asRead } = settings;
	const properties = { ...common, ...propertiesOf(settings) };
	const before = asRead ? propertiesOf(asRead) : {};
	return {
		id: SETTINGS,
		properties,
		// What this run does not change may have been edited while its estimate was on screen.
		forced: Object.keys(properties).filter((key) => !isSameJson(properties[key], before[key])),
		adopts: true,
		extras: settings.kept,
		sections: [
			...(crumbs ? [{ id: BREADCRUMBS, heading: '', text: crumbs }] : []),
			{ id: 'lead', heading: '', text: LEAD },
			...outlineSection(choices.outline),
		],
	};
}

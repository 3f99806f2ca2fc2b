import { unique } from '../../base/collections';
import { symbolId } from '../../codebase/ids';
import { isTopLevel } from '../../codebase/symbols';
import { code, reference } from '../../render/document';
import type { Material } from '../../wiki/material';
import type { Wiki } from '../../wiki/wiki';
import { codeOf } from '../central-code';
import type { Chapter } from '../chapter';
import { codes, detailsIn, lineOf, shortTable, tally } from '../parts/detail-tables';
import { environmentTable } from '../parts/environment-table';
import { claimsAbout } from '../parts/other-documents';
import { settingTable } from '../parts/startup-tables';
import { fit } from '../prompt/fit';
import { functionAt, listed, within } from '../prompt/material';
import { MISMATCHES, section } from '../sections';

const SETTINGS_FILE = /(^|[/_.])(settings|config|configuration)\.\w+$/i;
const TOOL_SETTINGS = /(^|\/)[\w-]+\.config\.[cm]?[jt]s$/;

const MAX_READERS = 60;

const readsOf = ({ codebase }: Wiki) => detailsIn(codebase.files, 'environment');
const variables = (wiki: Wiki) =>
	unique([...readsOf(wiki), ...wiki.facts.project.environment].map(({ name }) => name)).sort();

const declaredOf = ({ codebase }: Wiki) => detailsIn(codebase.files, 'settings');

/** The values that files named for settings declare. */
function settingsOf({ codebase }: Wiki) {
	return codebase.files
		.filter(({ path }) => SETTINGS_FILE.test(path) && !TOOL_SETTINGS.test(path))
		.flatMap((file) =>
			file.symbols
				.filter(
					(symbol) =>
						isTopLevel(symbol) &&
						symbol.visibility === 'public' &&
						['constant', 'variable'].includes(symbol.kind),
				)
				.map((symbol) => ({ file, symbol })),
		);
}

/** Those of them that are not among the declared settings. */
const undeclaredOf = (wiki: Wiki) =>
	settingsOf(wiki).filter(
		({ file, symbol }) => !file.details.settings?.some(({ name }) => name === symbol.name),
	);

/** What a setting does shows where it is used. */
function settingReaders(wiki: Wiki): Material[] {
	const { codebase } = wiki;
	const uses = [
		...declaredOf(wiki).flatMap(({ readers }) => readers.slice(0, 1)),
		...settingsOf(wiki).flatMap(({ file, symbol }) =>
			codebase.referenceSites(file.path, symbol.name).slice(0, 1),
		),
	];
	return fit(
		uses.slice(0, MAX_READERS).flatMap(({ path, line }) => {
			const file = codebase.file(path);
			return file ? functionAt(file, line) : [];
		}),
		Infinity,
	);
}

export const configuration: Chapter = {
	name: 'configuration',
	title: 'Configuration',
	about: 'Every environment variable and setting.',
	applies: (wiki) => variables(wiki).length + settingsOf(wiki).length + declaredOf(wiki).length > 0,
	facts: {
		opening(wiki) {
			const declared = new Set(declaredOf(wiki).map(({ name }) => name));
			const others = variables(wiki).filter((name) => !declared.has(name)).length;
			const values = tally(
				[others, `${declared.size > 0 ? 'other ' : ''}environment variable`],
				[undeclaredOf(wiki).length, 'value in a settings file', 'values in settings files'],
			);
			return [
				`${wiki.project} has ${[tally([declared.size, 'declared setting']), values].filter(Boolean).join(', and ')}.`,
			];
		},
		sections(wiki) {
			const rows = undeclaredOf(wiki).map(({ file, symbol }) => [
				[reference(symbolId(file.path, symbol.name))],
				[code(symbol.signature)],
				[lineOf(file.path, symbol.line)],
				codes(wiki.codebase.usersOf(file.path, symbol.name), 3),
			]);
			return [
				section('declared', 'Declared settings', settingTable(wiki.codebase.files, 500)),
				section(
					'environment',
					'Environment variables',
					environmentTable(wiki.codebase.files, wiki.facts.project.environment),
				),
				section(
					'settings',
					'Settings',
					shortTable(['Setting', 'As declared', 'At', 'Imported by'], rows, 300),
				),
			];
		},
	},
	prose: {
		task: 'Explain how this project is configured. The note already has a table of the variables, with their defaults and where they are read.',
		parts: [
			{
				id: 'effects',
				heading: 'What they control',
				ask: 'Which must be set, what the important ones change, when they are read, and what happens when one is missing or wrong. Link what is already told of one.',
			},
			MISMATCHES,
		],
		subject(wiki) {
			const names = [variables(wiki), settingsOf(wiki).map(({ symbol }) => symbol.name)];
			// Prose that was written before declared settings were read must not go stale for them.
			return names.flat().length > 0 ? names : declaredOf(wiki).map(({ name }) => name);
		},
		material: (wiki) => [
			...listed(
				'Declared outside the code',
				wiki.facts.project.environment.map(({ name, path }) => `${name} in ${path}`),
				30,
			),
			...within(
				5000,
				fit(
					declaredOf(wiki)
						.slice(0, MAX_READERS * 5)
						.map(({ file, line }) => functionAt(file, line)),
					Infinity,
				),
			),
			...codeOf(unique(settingsOf(wiki).map(({ file }) => file)), 2500, wiki.codebase),
			...within(
				2000,
				readsOf(wiki).map(({ file, line }) => functionAt(file, line)),
			),
			...within(2000, settingReaders(wiki)),
			...claimsAbout(unique([...declaredOf(wiki), ...readsOf(wiki)].map(({ file }) => file)), 600, wiki),
		],
	},
};

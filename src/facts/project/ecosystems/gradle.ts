import { parseLines } from 'dot-properties';
import { nameOf } from '../../../base/vault-path';
import { isPunctuation, type Token } from '../../syntax/tokens';
import { pathFrom } from '../../languages/folders';
import type { ProjectFiles } from '../project-files';
import { at, entriesAt, textAt, textsAt } from '../syntax/data';
import { toml } from '../syntax/formats';
import { argumentsAt, callsOf, tokenListsOf, stringOf, stringsIn, tokensOf } from '../syntax/script';
import type { ManifestData, ManifestFile, Requirement } from './ecosystem';
import { mainClassEntry } from './maven';
import { expand } from '../syntax/variables';

const RUNTIME = /^(api|compile|runtime)$|(implementation|Api|compileOnly|runtimeOnly)$/i;
const FOR_DEVELOPMENT = /^(test|debug)|Test/;

type Artifact = Pick<Requirement, 'name' | 'range'>;

export async function readGradle(
	{ path, folder, text }: ManifestFile,
	files: ProjectFiles,
): Promise<ManifestData> {
	const tokens = scriptOf(text);
	const variables = new Map([
		...(await files.above(path, 'gradle.properties', propertiesOf)).reverse().flat(),
		...(await files.above(path, 'build.gradle', variablesOf)).reverse().flat(),
		...assignmentsIn(tokens),
	]);
	const value = (raw: string | undefined) =>
		expand(raw, /\$(\{[\w.]+\}|\w+(?:\.\w+)*)/g, (name) => variables.get(name.replace(/.*\.|[{}]/g, '')));
	const [catalog] = await files.above(path, 'gradle/libs.versions.toml', catalogOf);
	const settings =
		(await files.shared(pathFrom(folder, 'settings.gradle.kts'), scriptOf)) ??
		(await files.shared(pathFrom(folder, 'settings.gradle'), scriptOf)) ??
		[];

	function artifactsIn(items: Token[]): Artifact[] {
		const [first, inner] = items;
		if (first?.text === 'kotlin')
			return stringsIn(inner?.items)
				.slice(0, 1)
				.map((name) => ({ name: `org.jetbrains.kotlin:kotlin-${name}` }));
		const [group, name] = [stringOf(items, 'group'), stringOf(items, 'name')];
		if (group && name) return [{ name: `${group}:${name}`, range: value(stringOf(items, 'version')) }];
		const strings = stringsIn(items);
		const written = strings.some((one) => one.includes(':')) ? strings : [strings.join(':')];
		return [
			...items.flatMap(
				(item) => (item.kind === 'word' && catalog?.get(item.text.replace(/\.get$/, ''))) || [],
			),
			...written.flatMap((one) => {
				const [owner, artifact, range] = (value(one) ?? one).split(':');
				return owner && artifact ? { name: `${owner}:${artifact}`, range: value(range) } : [];
			}),
		];
	}

	const mainClasses = callsOf(tokens, /(^|\.)mainClass(Name|\.set)?$/).flatMap((call) => stringsIn(call));
	return {
		name: stringOf(settings, 'rootProject.name') ?? nameOf(folder),
		version: value(stringOf(tokens, 'version')),
		description: stringOf(tokens, 'description'),
		workspaces: callsOf(settings, /^include$/).flatMap((call) =>
			stringsIn(call).map((name) => name.replace(/^:/, '').replaceAll(':', '/')),
		),
		requirements: statementsOf(tokens).flatMap(({ configuration, items, isForTests }) => {
			const isRuntime = RUNTIME.test(configuration) && !FOR_DEVELOPMENT.test(configuration) && !isForTests;
			return artifactsIn(items).map((one): Requirement => ({ ...one, scope: isRuntime ? 'runtime' : 'dev' }));
		}),
		entries: mainClasses.map(mainClassEntry),
	};
}

/** The statements of every `dependencies` block. Kotlin Multiplatform has one for each set of sources. */
function statementsOf(
	tokens: Token[],
	enclosing = '',
): { configuration: string; items: Token[]; isForTests: boolean }[] {
	const isInside = /(^|[ .])dependencies( |$)/.test(enclosing);
	return tokens.flatMap((token, index) => {
		const startsLine =
			index === 0 || token.line > (tokens[index - 1]?.line ?? 0) || isPunctuation(tokens[index - 1], ';');
		if (token.kind === 'group' && token.text === '{') {
			const heading = tokens.slice(Math.max(0, index - 4), index).filter(({ line }) => line === token.line);
			const words = heading.flatMap((one) => [one.text, ...stringsIn(one.items)]).join(' ');
			const isSkipped =
				/constraints|dependencyManagement/.test(words) || (isInside && !/\b(if|else)\b/.test(words));
			return isSkipped ? [] : statementsOf(token.items, `${enclosing} ${words}`);
		}
		if (
			!isInside ||
			!startsLine ||
			/^(val|var|def|if|project)$/.test(token.text) ||
			token.kind === 'punctuation'
		)
			return [];
		return {
			configuration: token.text,
			items: argumentsAt(tokens, index),
			isForTests: /Test|buildscript/.test(enclosing),
		};
	});
}

function scriptOf(text: string): Token[] {
	return tokensOf(text, 'Gradle', '//');
}

function variablesOf(text: string): [string, string][] {
	return assignmentsIn(scriptOf(text));
}

/** Every `name = "text"`, by the last part of its name. */
function assignmentsIn(tokens: Token[]): [string, string][] {
	return tokenListsOf(tokens).flatMap((level) =>
		level.flatMap(({ kind, text: name }, index): [string, string][] => {
			const value = level[index + 2];
			const isSet = kind === 'word' && isPunctuation(level[index + 1], '=') && value?.kind === 'string';
			return isSet ? [[name.slice(name.lastIndexOf('.') + 1), value.text]] : [];
		}),
	);
}

function propertiesOf(text: string): [string, string][] {
	const pairs = parseLines(text).filter((line) => typeof line !== 'string');
	return pairs.map(([name = '', value = '']) => [name, value.trim()]);
}

/** A version catalog, by the names that scripts use: `libs.square.okio`, `libs.bundles.ktor`. */
function catalogOf(text: string): Map<string, Artifact[]> {
	const data = toml(text);
	const accessor = (key: string) => `libs.${key.replace(/[-_]/g, '.')}`;
	const versionOf = (one: unknown) => textAt(one) ?? textAt(one, 'strictly') ?? textAt(one, 'require');
	const catalog = new Map<string, Artifact[]>();
	for (const [key, one] of entriesAt(data, 'libraries')) {
		const [group = textAt(one, 'group'), name = textAt(one, 'name'), written] =
			(textAt(one) ?? textAt(one, 'module'))?.split(':') ?? [];
		const range =
			written ?? versionOf(at(data, 'versions', textAt(one, 'version', 'ref') ?? '') ?? at(one, 'version'));
		if (group && name) catalog.set(accessor(key), [{ name: `${group}:${name}`, range }]);
	}
	for (const [key, members] of entriesAt(data, 'bundles')) {
		catalog.set(
			accessor(`bundles.${key}`),
			textsAt(members).flatMap((member) => catalog.get(accessor(member)) ?? []),
		);
	}
	return catalog;
}

import { sortBy, unique } from '../../base/collections';
import { readProperties, textsOf } from '../properties';
import { fieldsOf, YamlFile } from './yaml-file';

export const REGISTRY = '_registry.yaml';
export const CONNECTIONS = '_connections.yaml';
export const VAULT_STATE = '_vault-state.yaml';
export const LIBRARY_FILES = [REGISTRY, CONNECTIONS, VAULT_STATE];

const SCHEMA_VERSION = 2;
const OUR_KEYS = ['category', 'projects'];

/** For each concept with a page: its category, and the projects that its page lists. */
export type ConceptProjects = Map<string, { category: string; projects: string[] }>;

/** Version 1 has a list of projects where version 2 has a map. */
export function registeredConcepts(
	text: string | null,
): Map<string, { category?: string; aliases: string[]; projects: string[] }> {
	return new Map(
		Object.entries(readProperties(text) ?? {})
			.filter(([, entry]) => typeof entry === 'object')
			.map(([slug, entry]) => {
				const { category, aliases, projects = entry } = fieldsOf(entry);
				return [
					slug,
					{ category: textsOf(category)[0], aliases: textsOf(aliases), projects: textsOf(projects) },
				];
			}),
	);
}

/**
 * `ours` are the projects whose wikis we make or made. What the registry says of any other is kept, as are its
 * categories, unless the pages are to be followed `strictly`.
 */
export function syncRegistry(
	text: string | null,
	conceptProjects: ConceptProjects,
	ours: Set<string>,
	strictly = false,
): string {
	const file = new YamlFile(text, '# Each concept, with its category and the projects that show it.\n');
	const registered = registeredConcepts(text);
	for (const slug of unique([...registered.keys(), ...conceptProjects.keys()])) {
		const [entry, seen] = [registered.get(slug), conceptProjects.get(slug)];
		const kept = (entry?.projects ?? []).filter((project) => !strictly && !ours.has(project));
		const projects = unique([...kept, ...(seen?.projects ?? [])]).sort();
		const isMigrated = entry && !Array.isArray(file.data?.[slug]);
		const isPlain =
			!isMigrated || Object.keys(fieldsOf(file.data?.[slug])).every((key) => OUR_KEYS.includes(key));
		if (!seen && isPlain && projects.length === 0 && (strictly || entry?.projects.length)) {
			file.set([slug], undefined);
			continue;
		}
		if (!isMigrated || !entry.category || (strictly && seen))
			file.set([slug, 'category'], seen?.category ?? 'pattern');
		if (!isMigrated || projects.join('\n') !== [...entry.projects].sort().join('\n'))
			file.set([slug, 'projects'], projects);
	}
	return file.toString();
}

/** For each project, the concepts that it shares with each other one. */
function connectionsIn(registry: string): Map<string, Map<string, string[]>> {
	const connections = new Map<string, Map<string, string[]>>();
	for (const [slug, { projects }] of sortBy(registeredConcepts(registry), ([slug]) => slug)) {
		for (const [one, other] of projects.flatMap((a) =>
			projects.filter((b) => a !== b).map((b) => [a, b] as const),
		)) {
			const shared = connections.get(one) ?? new Map<string, string[]>();
			connections.set(one, shared.set(other, [...(shared.get(other) ?? []), slug]));
		}
	}
	return connections;
}

export function syncConnections(
	text: string | null,
	registry: string,
	ours: Set<string>,
	strictly = false,
): string {
	const file = new YamlFile(text, '# The concepts that each two projects share, in both directions.\n');
	const connections = connectionsIn(registry);
	for (const [one, others] of Object.entries(file.data ?? {})) {
		const gone = Object.keys(fieldsOf(others)).filter(
			(other) => (strictly || ours.has(one) || ours.has(other)) && !connections.get(one)?.has(other),
		);
		const isEmptied =
			gone.length > 0 && gone.length === Object.keys(fieldsOf(others)).length && !connections.has(one);
		if (isEmptied) file.set([one], undefined);
		else for (const other of gone) file.set([one, other], undefined);
	}
	for (const [one, others] of connections) {
		for (const [other, slugs] of others) {
			const listed = textsOf(fieldsOf(file.data?.[one])[other]).sort();
			if (listed.join('\n') !== slugs.join('\n')) file.set([one, other], slugs);
		}
	}
	return file.toString();
}

/** A date moves only for a project that this run changed. */
export function syncVaultState(
	text: string | null,
	wikis: { project: string; concepts: number; isChanged: boolean }[],
	ours: Set<string>,
	now: string,
): string {
	const file = new YamlFile(text, '# When each project last changed.\n');
	if (!(Number(file.data?.['vault-schema-version']) >= SCHEMA_VERSION))
		file.set(['vault-schema-version'], SCHEMA_VERSION);
	if (file.data?.['last-global-audit'] === undefined) file.set(['last-global-audit'], null);
	const projects = fieldsOf(file.data?.projects);
	for (const project of ours) {
		if (!wikis.some((wiki) => wiki.project === project)) file.set(['projects', project], undefined);
	}
	for (const { project, concepts, isChanged } of wikis) {
		const entry = fieldsOf(projects[project]);
		if (isChanged || !entry['last-educator-run']) file.set(['projects', project, 'last-educator-run'], now);
		if (entry['last-audit'] === undefined) file.set(['projects', project, 'last-audit'], null);
		file.set(['projects', project, 'concept-count'], concepts);
	}
	return file.toString();
}

/** `isGlobal`: every wiki was looked at. */
export function withAudits(text: string, projects: string[], isGlobal: boolean, at: Date): string {
	const file = new YamlFile(text, '');
	const known = projects.filter((project) => project in fieldsOf(file.data?.projects));
	for (const project of known) file.set(['projects', project, 'last-audit'], timestamp(at));
	if (isGlobal) file.set(['last-global-audit'], timestamp(at));
	return file.toString();
}

/** The vault state as if no check had been recorded in it. */
export const unaudited = (text: string): string =>
	text.replace(/^( *last-(?:global-)?audit:) \S+/gm, '$1 null');

export const timestamp = (at: Date): string => at.toISOString().replace(/\.\d+Z$/, '+00:00');

export function lastChanged(vaultState: string): (project: string) => string {
	const projects = fieldsOf(readProperties(vaultState)?.projects);
	return (project) =>
		textsOf(fieldsOf(projects[project])['last-educator-run'])[0]?.slice(0, 'YYYY-MM-DD'.length) ?? '';
}

import { at, entriesAt, textAt, textsAt } from '../syntax/data';
import { json } from '../syntax/formats';
import type { ManifestData, Ecosystem, LockedPackage, ManifestFile, Requirement } from './ecosystem';
import { metadataOf } from './manifest-fields';
import { npm } from './npm';
import { npmEntries } from './npm-entries';
import { splitVersion } from './npm-locks';

export const deno: Ecosystem = {
	name: 'jsr',
	languages: npm.languages,
	manifests: [{ path: /(^|\/)(deno|jsr)\.jsonc?$/, read: readConfig }],
	locks: { 'deno.lock': readLock },
	validName: npm.validName,
	undeclared: (entry) => (entry.specifier.startsWith('jsr:') ? entry.package : undefined),
	isRegistered: () => true,
	addresses: (name) =>
		name.startsWith('@')
			? { registryUrl: `https://jsr.io/${name}`, docsUrl: `https://jsr.io/${name}/doc` }
			: {},
};

function readConfig({ text }: ManifestFile): ManifestData {
	const data = json(text);
	return {
		...metadataOf(data),
		scripts: entriesAt(data, 'tasks').map(([name, task]) => ({
			name,
			command: textAt(task) ?? textAt(task, 'command') ?? '',
		})),
		workspaces: [...textsAt(data, 'workspace'), ...textsAt(data, 'workspace', 'members')],
		requirements: entriesAt(data, 'imports').map(([key, target]) =>
			requirementOf(key.replace(/\/$/, ''), textAt(target) ?? ''),
		),
		entries: npmEntries(data),
	};
}

function requirementOf(alias: string, target: string): Requirement {
	const [, ecosystem, name, range] = /^(npm|jsr):\/?((?:@[^/]+\/)?[^/@]+)(?:@([^/]+))?/.exec(target) ?? [];
	if (name) return { name, ecosystem, range, scope: 'runtime', aliases: [alias] };
	return {
		name: alias,
		range: target,
		scope: 'runtime',
		from: /^https?:/.test(target) ? 'elsewhere' : 'local',
	};
}

function readLock(text: string): LockedPackage[] {
	const data = json(text);
	return entriesAt(at(data, 'specifiers') ?? at(data, 'packages', 'specifiers')).map(
		([specifier, locked]) => {
			const [name, range] = splitVersion(specifier.replace(/^\w+:/, ''));
			return { name, range, version: textAt(locked)?.replace(/^\w+:@?[^@]+@|_.*/g, '') };
		},
	);
}

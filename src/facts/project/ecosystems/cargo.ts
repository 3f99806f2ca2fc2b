import { nameOf } from '../../../base/vault-path';
import { pathFrom } from '../../languages/folders';
import type { ProjectFiles } from '../project-files';
import { at, entriesAt, listAt, textAt, textsAt } from '../syntax/data';
import { formatError, toml } from '../syntax/formats';
import type { ManifestData, Ecosystem, EntryPoint, ManifestFile, Requirement } from './ecosystem';
import { commandEntry, mainModuleEntry, originOf } from './manifest-fields';
import { indexBy } from './matching';
import { tomlPackages } from './lock-formats';

const SECTIONS = ['dependencies', 'dev-dependencies', 'build-dependencies'];
const keyOf = (name: string) => name.replaceAll('-', '_');

export const cargo: Ecosystem = {
	name: 'cargo',
	languages: ['rust'],
	manifests: [{ path: /(^|\/)Cargo\.toml$/, read: readCrate }],
	locks: { 'Cargo.lock': tomlPackages },
	validName: /^[a-zA-Z][\w-]*$/,
	keyOf,
	matcher(packages) {
		const index = indexBy(
			packages,
			({ aliases }) => aliases.map(keyOf),
			({ name }) => [keyOf(name)],
			// A library may drop part of its crate's name: `md-5`, `rust-ini`, `xml-rs`.
			({ name }) => [name.replace(/^rust-|-rs$|-/g, '')],
		);
		return (entry) => (entry.builtIn ? undefined : index.get(keyOf(entry.package)));
	},
	addresses: (name) => ({
		registryUrl: `https://crates.io/crates/${name}`,
		docsUrl: `https://docs.rs/${name}`,
	}),
};

async function readCrate({ path, folder, text }: ManifestFile, files: ProjectFiles): Promise<ManifestData> {
	const data = toml(text);
	if (entriesAt(data).length === 0) throw formatError('for Cargo: it is empty');
	const workspace = (await files.above(path, 'Cargo.toml', toml))
		.map((one) => at(one, 'workspace'))
		.find(Boolean);
	const field = (key: string) =>
		at(data, 'package', key, 'workspace') ? textAt(workspace, 'package', key) : textAt(data, 'package', key);
	const tables = [data, ...entriesAt(data, 'target').map(([, target]) => target)];
	return {
		name: field('name'),
		version: field('version'),
		description: field('description'),
		workspaces: textsAt(data, 'workspace', 'members'),
		requirements: SECTIONS.flatMap((section) =>
			tables
				.flatMap((table) => entriesAt(table, section))
				.map(([key, own]): Requirement => {
					const value = at(own, 'workspace') ? at(workspace, 'dependencies', key) : own;
					return {
						name: textAt(value, 'package') ?? key,
						aliases: [key],
						range: textAt(value) ?? textAt(value, 'version'),
						scope: section === 'dependencies' ? 'runtime' : 'dev',
						optional: at(own, 'optional') === true,
						from: originOf(at(value, 'path'), at(value, 'git') ?? at(value, 'registry')),
					};
				}),
		),
		entries: targetsOf(data, field('name') ?? nameOf(folder), files.namesIn(pathFrom(folder, 'src/bin'))),
	};
}

function targetsOf(data: unknown, crate: string, inBinFolder: string[]): EntryPoint[] {
	const usual = (name: string) => [`src/bin/${name}.rs`, `src/bin/${name}/main.rs`];
	return [
		...listAt(data, 'bin').map((bin) => {
			const name = textAt(bin, 'name') ?? crate;
			return commandEntry(name, [...textsAt(bin, 'path'), ...usual(name), 'src/main.rs']);
		}),
		commandEntry(crate, ['src/main.rs']),
		...inBinFolder.map((name) => name.replace(/\.rs$/, '')).map((name) => commandEntry(name, usual(name))),
		mainModuleEntry(crate, [...textsAt(data, 'lib', 'path'), 'src/lib.rs']),
	];
}

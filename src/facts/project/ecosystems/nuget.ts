import { nameOf } from '../../../base/vault-path';
import { pathFrom } from '../../languages/folders';
import type { ProjectFiles } from '../project-files';
import { allAt, entriesAt, textAt, textsAt } from '../syntax/data';
import { json, xml } from '../syntax/formats';
import type { ManifestData, Ecosystem, LockedPackage, ManifestFile, Requirement } from './ecosystem';
import { programEntry } from './manifest-fields';
import { bestMatch } from './matching';
import { expand } from '../syntax/variables';

/** Namespaces that come with .NET or ASP.NET, and that packages add to. */
const PLATFORM = /^(system|microsoft(\.(aspnetcore|extensions|win32|net)|$))(\.|$)/;
const MAIN_FILES = ['Program.cs', 'Program.fs', 'Program.vb', 'App.xaml.cs'];

const familyOf = (name: string) => /^((microsoft|system|azure|amazon|google)\.)?[^.]*/.exec(name)?.[0];

export const nuget: Ecosystem = {
	name: 'nuget',
	languages: ['csharp'],
	manifests: [{ path: /\.(cs|fs|vb)proj$/, nestsInTests: true, read: readProjectFile }],
	locks: { 'packages.lock.json': readLock },
	validName: /^\w[\w.-]*$/,
	keyOf: (name) => name.toLowerCase(),
	matcher(packages) {
		const find = bestMatch(packages, ({ name }) => {
			const id = name
				.toLowerCase()
				.replace(/^awssdk\./, 'amazon.')
				.replace(/\.(abstractions|core|app)$/, '');
			return (namespace) => {
				if (`${namespace}.`.startsWith(`${id}.`)) return id.length;
				// `Serilog.AspNetCore` brings `Serilog` with it.
				const brings = id.startsWith(`${namespace}.`) || familyOf(id) === familyOf(namespace);
				return brings && !PLATFORM.test(namespace) ? (id.startsWith(namespace) ? 1 : 0.1) / id.length : 0;
			};
		});
		return ({ specifier }) => find(specifier.toLowerCase());
	},
	undeclared: (entry) => (PLATFORM.test(entry.specifier.toLowerCase()) ? undefined : entry.package),
	addresses: (name) => ({ registryUrl: `https://www.nuget.org/packages/${name}` }),
};

async function readProjectFile(
	{ path, folder, text }: ManifestFile,
	files: ProjectFiles,
): Promise<ManifestData> {
	const project = xml(text);
	const all = [
		project,
		...(await files.above(path, 'Directory.Build.props', xml)),
		...(await files.above(path, 'Directory.Packages.props', xml)),
	];
	const raw = (name: string) => textsAt(all, 'PropertyGroup', name)[0];
	const value = (written: string | undefined) => expand(written, /\$\(([\w.]+)\)/g, raw);
	const items = (kind: string) =>
		allAt(all, 'ItemGroup', kind).map((item) => ({ item, name: textAt(item, 'Include') ?? '' }));
	const central = new Map(
		items('PackageVersion')
			.reverse()
			.map(({ item, name }) => [name.toLowerCase(), textAt(item, 'Version')]),
	);
	const references = items('PackageReference');
	const isTests =
		raw('IsTestProject') === 'true' ||
		allAt(project, 'ItemGroup', 'PackageReference').some(
			(item) => textAt(item, 'Include') === 'Microsoft.NET.Test.Sdk',
		);
	const older = allAt(await files.shared(pathFrom(folder, 'packages.config'), xml), 'package');
	const name = value(raw('PackageId') ?? raw('AssemblyName')) ?? nameOf(path).replace(/\.\w+$/, '');
	const sdk = textAt(project, 'Sdk') ?? '';
	const isProgram = /exe$/i.test(raw('OutputType') ?? '') || /\.(Web|Worker|BlazorWebAssembly)\b/.test(sdk);
	const scopeOf = (isTool: boolean) => (isTests || isTool ? 'dev' : 'runtime');
	return {
		name,
		version: value(raw('Version') ?? raw('VersionPrefix')),
		description: value(raw('Description')),
		requirements: [
			...(sdk.startsWith('Microsoft.NET.Sdk.Web')
				? [{ name: 'Microsoft.AspNetCore.App', scope: scopeOf(false), from: 'elsewhere' } as const]
				: []),
			...references.map(({ item, name: id }): Requirement => ({
				name: id,
				range: value(
					textAt(item, 'VersionOverride') ?? textAt(item, 'Version') ?? central.get(id.toLowerCase()),
				),
				scope: scopeOf(textAt(item, 'PrivateAssets')?.toLowerCase() === 'all'),
			})),
			...older.map((item): Requirement => ({
				name: textAt(item, 'id') ?? '',
				range: textAt(item, 'version'),
				scope: scopeOf(textAt(item, 'developmentDependency') === 'true'),
			})),
		],
		entries: isProgram && !isTests ? [programEntry(name, MAIN_FILES)] : [],
	};
}

function readLock(text: string): LockedPackage[] {
	return entriesAt(json(text), 'dependencies').flatMap(([, framework]) =>
		entriesAt(framework).map(([name, one]) => ({ name, version: textAt(one, 'resolved') })),
	);
}

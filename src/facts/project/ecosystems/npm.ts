import { at, entriesAt, textAt, textsAt } from '../syntax/data';
import { json, yaml } from '../syntax/formats';
import { pathFrom } from '../../languages/folders';
import type { ProjectFiles } from '../project-files';
import type { ManifestData, Ecosystem, ManifestFile, Requirement } from './ecosystem';
import { metadataOf } from './manifest-fields';
import { indexByAliasOrName } from './matching';
import { npmEntries } from './npm-entries';
import { NPM_LOCKS, splitVersion } from './npm-locks';

const SECTIONS = ['dependencies', 'optionalDependencies', 'peerDependencies', 'devDependencies'];

export const npm: Ecosystem = {
	name: 'npm',
	languages: ['typescript', 'javascript', 'vue', 'svelte', 'astro'],
	manifests: [{ path: /(^|\/)package\.json$/, read: readPackage }],
	locks: NPM_LOCKS,
	validName: /^(@\w[\w.-]*\/)?\w[\w.-]*$/,
	matcher(packages) {
		const index = indexByAliasOrName(packages);
		return (entry) => {
			if (/^(node|bun|jsr):/.test(entry.specifier)) return undefined;
			return index.get(entry.package) ?? index.get(`@types/${entry.package.replace(/^@(.*)\//, '$1__')}`);
		};
	},
	undeclared: (entry) => (entry.specifier.startsWith('jsr:') ? undefined : entry.package),
	addresses: (name) => ({ registryUrl: `https://www.npmjs.com/package/${name}` }),
};

async function readPackage(
	{ path, folder, text }: ManifestFile,
	files: ProjectFiles,
): Promise<ManifestData | undefined> {
	const data = json(text);
	// Only there to say how the files beside it are loaded.
	if (folder && entriesAt(data).every(([key]) => ['type', 'sideEffects'].includes(key))) return undefined;
	const [workspace] = await files.above(path, 'pnpm-workspace.yaml', yaml);
	const ownWorkspace = await files.shared(pathFrom(folder, 'pnpm-workspace.yaml'), yaml);
	return {
		...metadataOf(data),
		scripts: entriesAt(data, 'scripts').map(([name, command]) => ({ name, command: textAt(command) ?? '' })),
		workspaces: [
			...textsAt(data, 'workspaces'),
			...textsAt(data, 'workspaces', 'packages'),
			...textsAt(ownWorkspace, 'packages'),
		],
		requirements: SECTIONS.flatMap((section) =>
			entriesAt(data, section).map(([name, range]) => ({
				...requirementOf(name, fromCatalog(name, textAt(range) ?? '', workspace)),
				scope: section === 'devDependencies' ? 'dev' : 'runtime',
				optional:
					section === 'optionalDependencies' ||
					(section === 'peerDependencies' && at(data, 'peerDependenciesMeta', name, 'optional') === true),
			})),
		),
		entries: npmEntries(data, await files.shared(pathFrom(folder, 'tsconfig.json'), compilerFolders)),
	};
}

/** A broken tsconfig.json is reported by the language that it belongs to. */
function compilerFolders(text: string): unknown {
	try {
		return at(json(text), 'compilerOptions');
	} catch {
		return undefined;
	}
}

function fromCatalog(name: string, range: string, workspace: unknown): string {
	if (!range.startsWith('catalog:')) return range;
	const catalog = range.slice('catalog:'.length) || 'default';
	const usual = catalog === 'default' ? textAt(workspace, 'catalog', name) : undefined;
	return usual ?? textAt(workspace, 'catalogs', catalog, name) ?? range;
}

function requirementOf(name: string, range: string): Omit<Requirement, 'scope'> {
	if (/^npm:@?[a-z]/i.test(range)) {
		const [real, wanted] = splitVersion(range.slice('npm:'.length));
		return { name: real, range: wanted, aliases: [name], lockedAs: name };
	}
	if (/^(workspace:|file:|link:|portal:|\.{0,2}\/)/.test(range) && !range.endsWith('.tgz'))
		return { name, from: 'local' };
	return { name, range, from: /^(?!catalog:|npm:|patch:).*[:/]/.test(range) ? 'elsewhere' : undefined };
}

import { addTo } from '../../../../base/collections';
import { isTestFile } from '../../../files/test-files';
import { folderOf, foldersAbove, pathFrom } from '../../folders';
import type { Sources } from '../../language';
import type { AliasTable, ConfigFile } from './alias-table';
import { DENO_CONFIG, RAILS_IMPORT_MAP, readImportMap, readRailsImportMap } from './import-maps';
import { readToolConfig, TOOL_CONFIG } from './tool-configs';

const READERS: [RegExp, (file: ConfigFile, sources: Sources) => AliasTable[] | Promise<AliasTable[]>][] = [
	[DENO_CONFIG, readImportMap],
	[RAILS_IMPORT_MAP, readRailsImportMap],
	[TOOL_CONFIG, readToolConfig],
];
/** Where a project keeps the configuration of the folder above. */
const CONFIG_FOLDER = /(^|\/)(\.?configs?|build|scripts|webpack|internals|tools|\.storybook)(\/[^/]+)?$/;
const MOCK = /mock|stub|fake/i;

/** Gives the paths that a bare name may stand for in a file, by what the project's tools declare, the likeliest first. */
export async function readAliases(
	sources: Sources,
	packageFolders: ReadonlyMap<string, unknown>,
): Promise<(specifier: string, from: string) => string[]> {
	const byFolder = new Map<string, AliasTable[]>();
	for (const path of sources.paths) {
		const read = READERS.find(([pattern]) => pattern.test(path))?.[1];
		if (!read) continue;
		const folder = folderOf(path);
		const home = packageFolders.has(folder) ? folder : folder.replace(CONFIG_FOLDER, '');
		for (const table of await read({ path, folder, home, text: await sources.read(path) }, sources)) {
			if (table.aliases.length > 0 || table.roots?.length) addTo(byFolder, home, table);
		}
	}
	for (const tables of byFolder.values())
		tables.sort((one, other) => Number(!!one.isForTests) - Number(!!other.isForTests));

	return (specifier, from) =>
		foldersAbove(from)
			.flatMap((folder) => byFolder.get(folder) ?? [])
			.flatMap(({ aliases, roots = [], isForTests }) => {
				const paths = [
					...aliases.flatMap(([key, targets]) => targetsFor(specifier, key, targets)),
					...roots.map((root) => pathFrom(root, specifier)),
				];
				return isForTests && !isTestFile(from)
					? paths.filter((path) => !isTestFile(path) && !MOCK.test(path))
					: paths;
			});
}

function targetsFor(specifier: string, key: string, targets: string[]): string[] {
	const star = key.indexOf('*');
	if (star < 0) return key === specifier ? targets : [];
	const [prefix, suffix] = [key.slice(0, star), key.slice(star + 1)];
	if (!specifier.startsWith(prefix) || !specifier.slice(star).endsWith(suffix)) return [];
	const middle = specifier.slice(star, specifier.length - suffix.length);
	return targets.map((target) => pathFrom('', target.split('*').join(middle)));
}

import { folderOf, nearestFolder, pathFrom } from '../folders';
import type { Sources } from '../language';

export interface GoModule {
	/** What import paths begin with. It is empty for the standard library. */
	prefix: string;
	/** Absent for a module outside this source. */
	folder?: string;
}

/** For the folder of each module, the modules that its code can import, the longest prefix first. */
export async function readModules(sources: Sources): Promise<Map<string, GoModule[]>> {
	const manifests = await readDirectives(sources, /(^|\/)go\.mod$/);
	const workspaces = await readDirectives(sources, /(^|\/)go\.work$/);
	const moduleIn = (folder: string): GoModule[] => {
		const name = manifests.get(folder)?.find(([verb]) => verb === 'module')?.[1];
		return name === undefined ? [] : [{ prefix: name === 'std' ? '' : name, folder }];
	};
	const listedIn = (directives: string[][] | undefined, folder: string) =>
		(directives ?? []).flatMap(([verb, first = '', ...rest]): GoModule[] => {
			if (verb === 'use') return moduleIn(pathFrom(folder, first));
			const target = verb === 'replace' ? rest[rest.indexOf('=>') + 1] : undefined;
			const local = target?.startsWith('.') ? pathFrom(folder, target) : undefined;
			return local !== undefined && manifests.has(local) ? [{ prefix: first, folder: local }] : [];
		});
	const standard = [...manifests.keys()].flatMap(moduleIn).filter(({ prefix }) => prefix === '');

	const visible = new Map([['', withoutManifest(sources)]]);
	for (const [folder, directives] of manifests) {
		const workspace = nearestFolder(pathFrom(folder, 'go.mod'), workspaces);
		const modules: GoModule[] = [
			...moduleIn(folder),
			...listedIn(workspaces.get(workspace), workspace),
			...listedIn(directives, folder),
			...directives.flatMap(([verb, prefix]) => (verb === 'require' && prefix ? { prefix } : [])),
			...standard,
		];
		visible.set(
			folder,
			modules.sort((one, other) => other.prefix.length - one.prefix.length),
		);
	}
	return visible;
}

/** By the folder of each file: its lines as words, with a block's verb put before each line in it. */
async function readDirectives(sources: Sources, name: RegExp): Promise<Map<string, string[][]>> {
	const files = new Map<string, string[][]>();
	for (const path of sources.paths) {
		if (!name.test(path)) continue;
		const directives: string[][] = [];
		let block: string[] = [];
		for (const line of (await sources.read(path)).split('\n')) {
			const words = line.replace(/\/\/.*/, '').match(/[()]|[^\s"`()]+/g) ?? [];
			if (words.at(-1) === '(') block = words.slice(0, 1);
			else if (words[0] === ')') block = [];
			else if (words.length > 0) directives.push([...block, ...words]);
		}
		files.set(folderOf(path), directives);
	}
	return files;
}

/** Code from before modules, or a part of a module: its imports of its own folders tell where it stands. */
function withoutManifest({ name, paths, files }: Sources): GoModule[] {
	if (paths.has('go.mod')) return [];
	const folders = new Set(files.map(({ path }) => folderOf(path)));
	const marker = `/${name.replace(/^.*--/, '')}/`;
	for (const { outline } of files) {
		for (const { specifier } of outline.imports) {
			const at = specifier.lastIndexOf(marker);
			if (at < 0 || !folders.has(specifier.slice(at + marker.length))) continue;
			return [{ prefix: specifier.slice(0, at + marker.length - 1), folder: '' }];
		}
	}
	return [];
}

import { readJsonc } from '../../jsonc';
import { folderOf, pathFrom } from '../folders';
import type { Sources } from '../language';

/** What a tsconfig says about finding modules, with every path from the source's root. */
export interface CompilerPaths {
	baseUrl?: string;
	outDir?: string;
	rootDir?: string;
	rootDirs?: string[];
	/** `folder` is that of the config that gives them, where they start from if there is no `baseUrl`. */
	paths?: { folder: string; patterns: Record<string, unknown> };
}

export function asRecord(value: unknown): Record<string, unknown> {
	return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

export function strings(value: unknown): string[] {
	return [value].flat().filter((item) => typeof item === 'string');
}

/** For each folder with a config: its own settings, then those of the projects that it refers to. */
export async function readConfigs(
	sources: Sources,
	packageFile: (specifier: string) => string | undefined,
): Promise<Map<string, CompilerPaths[]>> {
	const configAt = (path: string | undefined) =>
		path === undefined
			? undefined
			: [path, `${path}.json`, pathFrom(path, 'tsconfig.json')].find((file) => sources.paths.has(file));
	const parsed = new Map<string, Record<string, unknown>>();

	async function read(path: string): Promise<Record<string, unknown>> {
		const known = parsed.get(path);
		if (known) return known;
		const { data, fault } = readJsonc(await sources.read(path), true);
		const config = asRecord(data);
		if (fault) sources.warn(`${path} ${fault}, so imports that depend on it may be missing.`);
		parsed.set(path, config);
		return config;
	}

	/** `seen` ends a loop of `extends`. */
	async function settingsOf(path: string, leaf: string, seen: Set<string>): Promise<CompilerPaths> {
		if (seen.has(path)) return {};
		seen.add(path);
		const config = await read(path);
		const folder = folderOf(path);
		const settings: CompilerPaths = {};
		for (const base of strings(config.extends)) {
			const file = configAt(base.startsWith('.') ? pathFrom(folder, base) : packageFile(base));
			if (file) Object.assign(settings, await settingsOf(file, leaf, seen));
		}
		const options = asRecord(config.compilerOptions);
		const resolve = (value: string) => configPath(value, folder, leaf);
		for (const key of ['baseUrl', 'outDir', 'rootDir'] as const) {
			if (typeof options[key] === 'string') settings[key] = resolve(options[key]);
		}
		if (options.rootDirs) settings.rootDirs = strings(options.rootDirs).map(resolve);
		if (options.paths) settings.paths = { folder, patterns: asRecord(options.paths) };
		return settings;
	}

	const configs = new Map<string, CompilerPaths[]>();
	for (const path of sources.paths) {
		if (!/(^|\/)(tsconfig(\.base|\.app)?|jsconfig)\.json$/.test(path)) continue;
		const folder = folderOf(path);
		const references = Object.values(asRecord((await read(path)).references)).flatMap((entry) =>
			strings(asRecord(entry).path),
		);
		const siblings = references
			.flatMap((reference) => configAt(pathFrom(folder, reference)) ?? [])
			.filter((file) => folderOf(file) === folder);
		const found: CompilerPaths[] = [];
		for (const file of [path, ...siblings]) found.push(await settingsOf(file, folder, new Set()));
		configs.set(folder, [...found, ...(configs.get(folder) ?? [])]);
	}
	return configs;
}

/** `leaf` is the folder of the config that the others are extended by. */
export function configPath(value: string, folder: string, leaf: string): string {
	const [, rest] = /^\$\{configDir\}(.*)/.exec(value) ?? [];
	return rest === undefined ? pathFrom(folder, value) : pathFrom(leaf, rest);
}

import { entriesOf, itemsOf, stringOf, stringsOf, unwrapped } from '../../details/code/literals';
import { callOf } from '../../details/code/calls';
import type { ParsedFile } from '../../details/code/parsed-file';
import { folderOf, pathFrom } from '../../languages/folders';
import { pascalCase } from '../names';
import type { AutoImportRules, ComponentFolder } from './auto-imports';

/** What `nuxt.config` says, with its paths as written. */
export interface NuxtConfig {
	srcDir?: string;
	/** Absent where the default holds. */
	components?: { path: string; prefix?: string; pathPrefix?: boolean }[];
	/** Null where auto-imports are turned off. */
	imports: string[] | null;
	layers: string[];
	hasPinia: boolean;
}

export function readNuxtConfig({ path, root, text }: ParsedFile): NuxtConfig | undefined {
	if (!/(^|\/)nuxt\.config\.[cm]?[jt]s$/.test(path)) return undefined;
	const exported = root
		.findAll('export_statement')
		.find((statement) => statement.get('value'))
		?.get('value');
	const options = entriesOf(callOf(exported)?.values[0] ?? exported);
	const imports = entriesOf(options.get('imports'));
	const components = unwrapped(options.get('components'));
	const folders =
		entriesOf(components).get('dirs') ?? (components?.type === 'array' ? components : undefined);
	const listed = itemsOf(folders).flatMap((item) => {
		const settings = entriesOf(item);
		const folder = stringOf(settings.get('path') ?? item);
		const pathPrefix = settings.get('pathPrefix')?.text !== 'false';
		return folder ? { path: folder, prefix: stringOf(settings.get('prefix')), pathPrefix } : [];
	});
	return {
		srcDir: stringOf(options.get('srcDir')),
		components: folders || components?.text === 'false' ? listed : undefined,
		imports: imports.get('autoImport')?.text === 'false' ? null : stringsOf(imports.get('dirs')),
		layers: stringsOf(options.get('extends')).filter((layer) => layer.startsWith('.')),
		hasPinia: text.includes('@pinia/nuxt'),
	};
}

/** An application sees the names of its layers, and they see its names. `configs` is by the file's path. */
export function nuxtRules(configs: Map<string, NuxtConfig>, paths: Iterable<string>): AutoImportRules[] {
	if (configs.size === 0) return [];
	const byRoot = new Map([...configs].map(([path, config]) => [folderOf(path), config]));
	const apps = new Set(
		[...paths].flatMap(
			(path) =>
				/^((?:.*\/)?app)\/(?:app\.vue$|pages\/|components\/|composables\/|layouts\/)/.exec(path)?.[1] ?? [],
		),
	);
	return [...byRoot].flatMap(([scope, { layers, imports }]) => {
		const inner = [...byRoot.keys()].filter((root) => folderOf(root) === pathFrom(scope, 'layers'));
		return [scope, ...inner, ...layers.map((layer) => pathFrom(scope, layer))].flatMap((root) => {
			const config = byRoot.get(root);
			if (!config) return [];
			const source = pathFrom(root, config.srcDir ?? (apps.has(pathFrom(root, 'app')) ? 'app' : ''));
			const at = (written: string) =>
				pathFrom(/^(~~|@@)/.test(written) ? root : source, written.replace(/^[~@]+/, ''));
			const shared = ['~~/shared/utils', '~~/shared/types'];
			const own = ['composables', 'utils', ...(config.hasPinia ? ['stores'] : []), ...(config.imports ?? [])];
			const folders =
				config.components ??
				['components/islands', 'components/global', 'components'].map((path) => ({ path }));
			return [
				{
					scope,
					components: folders.map((folder) => componentFolder({ ...folder, path: at(folder.path) })),
					scripts: imports ? [...own, ...shared].map(at) : [],
				},
				{
					scope: pathFrom(scope, 'server'),
					components: [],
					scripts: ['~~/server/utils/**', ...shared].map(at),
					isClosed: true,
				},
			];
		});
	});
}

function componentFolder({
	path,
	prefix = '',
	pathPrefix = true,
}: NonNullable<NuxtConfig['components']>[number]): ComponentFolder {
	return {
		path,
		nameOf(parts) {
			const [file = '', folder = ''] = [...parts].reverse();
			const folders = pathPrefix ? parts.slice(0, -1).filter((part) => !part.startsWith('(')) : [];
			const own = wordsOf(/^index$/i.test(file) ? (pathPrefix ? '' : folder) : file);
			const before = [prefix, ...folders].map(wordsOf);
			// Folders that the file's name repeats are said once: `base/BaseButton.vue` is `BaseButton`.
			const repeated = before.findIndex((_, index) => {
				const said = before.slice(index).flat();
				return said.length > 0 && said.every((word, at) => word.toLowerCase() === own[at]?.toLowerCase());
			});
			return [...before.slice(0, repeated < 0 ? undefined : repeated).flat(), ...own].join('');
		},
	};
}

function wordsOf(name: string): string[] {
	return pascalCase(name)
		.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/)
		.filter(Boolean);
}

import { callAt } from '../../details/code/calls';
import { entriesOf, itemsOf, stringOf } from '../../details/code/literals';
import { refersTo } from '../../details/code/meaning';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import { folderOf, pathFrom } from '../../languages/folders';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { pascalCase, unlessEmpty } from '../names';
import type { AutoImportRules } from './auto-imports';

/** The folders given to `unplugin-vue-components` and `unplugin-auto-import`. */
export interface UnpluginConfig {
	components: string[];
	directoryAsNamespace: boolean;
	scripts: string[];
}

export function readUnpluginConfig(file: ParsedFile): UnpluginConfig | undefined {
	if (!file.outline.imports.some(({ specifier }) => specifier.startsWith('unplugin-'))) return undefined;
	const calls = wordsIn(file, /\b\w+(?=\()/g).flatMap((word) => callAt(word) ?? []);
	const optionsOf = (plugin: RegExp) => {
		const call = calls.find(({ target }) => refersTo(file, target, plugin));
		return call && entriesOf(call.values[0]);
	};
	const components = optionsOf(/^unplugin-vue-components\/(?!resolvers)/);
	const folders = components?.get('dirs');
	return unlessEmpty({
		components: folders ? pathsIn(folders) : components ? ['src/components'] : [],
		directoryAsNamespace: components?.get('directoryAsNamespace')?.text === 'true',
		scripts: pathsIn(optionsOf(/^unplugin-auto-import\//)?.get('dirs')),
	});
}

/** The plugins may be set up in any file of a package, and their paths are from its root. */
export function unpluginRules(
	path: string,
	config: UnpluginConfig,
	paths: ReadonlySet<string>,
): AutoImportRules {
	let scope = folderOf(path);
	while (scope && !paths.has(`${scope}/package.json`)) scope = folderOf(scope);
	const nameOf = (parts: string[]) => {
		const named = parts.at(-1) === 'index' ? parts.slice(0, -1) : parts;
		return named
			.slice(config.directoryAsNamespace ? 0 : -1)
			.map(pascalCase)
			.join('');
	};
	return {
		scope,
		components: config.components.map((folder) => ({
			path: pathFrom(scope, folder.split('/*')[0] ?? ''),
			nameOf,
		})),
		scripts: config.scripts.map((folder) => pathFrom(scope, folder)),
	};
}

function pathsIn(list: SyntaxNode | undefined): string[] {
	return itemsOf(list).flatMap((item) => stringOf(entriesOf(item).get('glob') ?? item) ?? []);
}

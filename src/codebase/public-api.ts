import { unique } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import type { FileFacts } from '../facts/facts';
import type { Codebase, Place } from './codebase';
import { symbolId } from './ids';
import { isTopLevel } from './symbols';

const ENTRY_MODULE = /^(src\/)?(index\.[cm]?[jt]sx?|([^/]+\/)?__init__\.py|lib\.rs)$/;

/** The files that importers of the project see. */
export function entryModules({ facts, files }: Codebase): FileFacts[] {
	const declared = new Set(facts.project.entryPoints.map(({ path }) => path));
	return files.filter(
		({ path, details }) => !details.entryPoint && (declared.has(path) || ENTRY_MODULE.test(path)),
	);
}

/** What the entry modules declare, or pass on from other files. */
export const publicEntries = memoizeWeakly((codebase: Codebase): (Required<Place> & { id: string })[] => {
	const namesIn = (file?: FileFacts) => file?.symbols.filter(isTopLevel).map(({ name }) => name) ?? [];
	const modules = entryModules(codebase);
	const ids = modules
		.filter(({ language }) => language !== 'rust')
		.flatMap((entryModule) => [
			...namesIn(entryModule).map((name) => symbolId(entryModule.path, name)),
			...entryModule.imports
				.filter(({ passesOn }) => passesOn || entryModule.hasNoCode || entryModule.path.endsWith('.py'))
				.flatMap(({ names, path, declaredIn }) =>
					[...(declaredIn ?? []), ...(path ? [path] : [])].flatMap((target) => {
						const all = names.length === 0 || names.includes('*');
						const offered = all ? namesIn(codebase.file(target)) : names;
						return offered.map((name) => symbolId(target, name));
					}),
				),
		]);
	return unique([...ids, ...rustExports(modules, codebase)]).flatMap((id) => {
		const { file, symbol } = codebase.place(id) ?? {};
		return file && symbol?.visibility === 'public' ? { id, file, symbol } : [];
	});
});

/** The ids of what users can name through these files, where they begin Rust libraries. */
function rustExports(modules: FileFacts[], { files }: Codebase): string[] {
	const roots = new Set(modules.map(({ path }) => path));
	return files.flatMap(({ path, symbols }) =>
		symbols
			.filter(({ exportedFrom }) => exportedFrom?.some((root) => roots.has(root)))
			.map(({ name }) => symbolId(path, name)),
	);
}

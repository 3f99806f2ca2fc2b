import type { Codebase } from '../../codebase/codebase';
import { symbolId } from '../../codebase/ids';
import type { FileFacts } from '../../facts/facts';

/** The ids of what users can name through these files, where they begin Rust libraries. */
export function rustExports(entryModules: FileFacts[], { files }: Codebase): string[] {
	const roots = new Set(entryModules.map(({ path }) => path));
	return files.flatMap(({ path, symbols }) =>
		symbols
			.filter(({ exportedFrom }) => exportedFrom?.some((root) => roots.has(root)))
			.map(({ name }) => symbolId(path, name)),
	);
}

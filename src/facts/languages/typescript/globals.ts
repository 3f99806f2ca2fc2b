import { isTestFile } from '../../files/test-files';
import type { Locator, OutlinedFile } from '../language';
import { words } from '../words';

/** A polyfill or a declaration of these adds to what the runtime has. */
const RUNTIME = new Set(
	words(`Array Date Error Event Function JSON Map Math Node Number Object Promise RegExp Request Response Set String
	Symbol URL Window console document fetch global globalThis module process require self setTimeout window`),
);

/** Scripts, which neither import nor export, see each other's names. Every file sees those of a declaration file. */
export function globalsOf(files: OutlinedFile[]): Locator['ambient'] {
	/** Null where several files give the name. */
	const givers = new Map<string, string | null>();
	for (const { path, outline } of files.filter((file) => isScript(file) && !isTestFile(file.path))) {
		for (const { name, meaning } of outline.symbols) {
			if (meaning.isUnnamed || meaning.isFileLocal || name.includes('.') || RUNTIME.has(name)) continue;
			givers.set(name, givers.has(name) ? null : path);
		}
	}
	return (name, from) => {
		const path = givers.get(name);
		return path && (path.endsWith('.d.ts') || isScript(from)) ? path : undefined;
	};
}

function isScript({ path, outline }: OutlinedFile): boolean {
	return outline.imports.length === 0 && outline.exports.length === 0 && /\.(js|d\.ts)$/.test(path);
}

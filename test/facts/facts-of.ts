import type { Facts, FileFacts } from '../../src/facts/facts';
import { gatherFacts } from '../../src/facts/gather';
import { openSource } from '../../src/source/open';
import { makeFolder, testHost } from '../harness/sources';

export async function factsIn(folder: string, host = testHost()): Promise<Facts> {
	return gatherFacts(await openSource(folder, host), host);
}

export function factsOf(files: Record<string, string | Uint8Array>, name?: string): Promise<Facts> {
	return factsIn(makeFolder(files, name));
}

export function fileOf(facts: Facts, path: string): FileFacts {
	const file = facts.files.find((one) => one.path === path);
	if (!file) throw new Error(`${path} is not among the source files`);
	return file;
}

/** Each as `kind name`. */
export function symbolsOf(facts: Facts, path: string): string[] {
	return fileOf(facts, path).symbols.map(({ kind, name }) => `${kind} ${name}`);
}

/** Each as its file, as `package name`, as `built-in name`, or as `unresolved specifier`. */
export function importsOf(facts: Facts, path: string): string[] {
	return fileOf(facts, path).imports.map((entry) => {
		if (entry.package) return `${entry.builtIn ? 'built-in' : 'package'} ${entry.package}`;
		return entry.path ?? `unresolved ${entry.specifier}`;
	});
}

/** Each as `caller > path#name`, with `?` after a guess. Possible calls are left out. */
export function callsOf(facts: Facts, path: string): string[] {
	return fileOf(facts, path)
		.calls.filter(({ possible }) => !possible)
		.map((call) => `${call.caller ?? '(top)'} > ${call.path}#${call.name}${call.certain ? '' : '?'}`);
}

import { allAt, textAt } from '../syntax/data';
import { parseInChunks, toml } from '../syntax/formats';
import type { LockedPackage } from './ecosystem';

/** The `[[package]]` tables that the lock files of Python and Rust share. */
export async function tomlPackages(text: string, pace: () => Promise<void>): Promise<LockedPackage[]> {
	const packages = allAt(await parseInChunks(text, /^\[\[package\]\]/gm, toml, pace), 'package');
	return packages.map((one) => ({ name: textAt(one, 'name') ?? '', version: textAt(one, 'version') }));
}

/** For a lock file that a tool writes one package a line. `line` captures the name and the version. */
export function packagesMatching(line: RegExp): (text: string) => LockedPackage[] {
	return (text) => [...text.matchAll(line)].map(([, name = '', version]) => ({ name, version }));
}

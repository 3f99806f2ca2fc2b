import { allAt, textAt } from '../syntax/data';
import { inPieces, toml } from '../syntax/formats';
import type { Locked } from './ecosystem';

/** The `[[package]]` tables that the lock files of Python and Rust share. */
export async function tomlPackages(text: string, pace: () => Promise<void>): Promise<Locked[]> {
	const packages = allAt(await inPieces(text, /^\[\[package\]\]/gm, toml, pace), 'package');
	return packages.map((one) => ({ name: textAt(one, 'name') ?? '', version: textAt(one, 'version') }));
}

/** For a lock file that a tool writes one package a line. `line` captures the name and the version. */
export function packagesMatching(line: RegExp): (text: string) => Locked[] {
	return (text) => [...text.matchAll(line)].map(([, name = '', version]) => ({ name, version }));
}

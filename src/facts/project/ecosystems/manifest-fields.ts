import { textAt } from '../syntax/data';
import type { ManifestData, EntryPoint, Requirement } from './ecosystem';

export function metadataOf(data: unknown): Pick<ManifestData, 'name' | 'version' | 'description'> {
	const field = (key: string) => textAt(data, key);
	return { name: field('name'), version: field('version'), description: field('description') };
}

/** From a dependency's settings that name a folder, and those that name an address. */
export function originOf(local: unknown, remote: unknown): Requirement['from'] {
	return local ? 'local' : remote ? 'elsewhere' : undefined;
}

export function commandEntry(name: string, candidates: string[]): EntryPoint {
	return { reason: `the command ${name}`, candidates };
}

export function mainModuleEntry(name: string, candidates: string[]): EntryPoint {
	return { reason: `the main module of ${name}`, candidates };
}

export function programEntry(name: string, candidates: string[]): EntryPoint {
	return { reason: `the program ${name}`, candidates };
}

import type { HashAlgorithm } from '../../base/hash';
import type { Release } from '../snapshot';
import type { Archive, Format } from './archive';
import type { RegistryClient } from './client';

/** A package as somebody typed it. */
interface PackageSpec {
	name: string;
	/** Absent for the latest. */
	version?: string;
}

/** One version's archive, as its registry describes it. */
export interface PackageVersion {
	version: string;
	url: string;
	format: Format;
	/** Absent where the registry gives none that can be checked. */
	checksum?: { algorithm: HashAlgorithm; hex: string };
	/** The repository's page, of which the registry or the archive may know. */
	repositoryUrl(archive: Archive): string | null;
}

export interface Registry {
	id: Release['registry'];
	/** A package's page on the registry's website. It gives the name and perhaps a version. */
	page: RegExp;
	example: string;
	/** From what follows the prefix. Null if that is no package. */
	parse(text: string): PackageSpec | null;
	/** The value of `Authorization` for a token that has no user. */
	login: (token: string) => string;
	find(wanted: PackageSpec, client: RegistryClient): Promise<PackageVersion>;
	/** The files that only repeat others, with the reason. */
	duplicates?(paths: string[]): Map<string, string>;
}

import type { ImportFacts } from '../../facts';
import type { Dependency } from '../project-facts';
import type { ProjectFiles } from '../project-files';

/** A package manager: its files, its names and its registry. */
export interface Ecosystem {
	name: string;
	/** Those whose imports mean its packages. */
	languages: string[];
	manifests: ManifestKind[];
	/** By file name, the likeliest first. */
	locks?: Record<
		string,
		(text: string, pace: () => Promise<void>) => LockedPackage[] | Promise<LockedPackage[]>
	>;
	/** What a package's name looks like. Nothing else is listed, or put into an address. */
	validName: RegExp;
	/** The one spelling of a name that has several. */
	keyOf?: (name: string) => string;
	/** Finds the package that an import means. Without it, that is the package of the same name. */
	matcher?: (packages: Package[]) => Matcher;
	/** The name of an imported package that no manifest declares. Without it, the name in the import. */
	undeclared?: (entry: ExternalImport) => string | undefined;
	addresses?: (name: string) => Pick<Dependency, 'registryUrl' | 'docsUrl'>;
	/** Whether a name that only imports give is surely the package's name in the registry. */
	isRegistered?: (name: string) => boolean;
	/** Its manifests have no dev section, so a package that only tests import is taken for one. */
	scopesByUse?: boolean;
}

interface ManifestKind {
	/** Tested against the whole path. */
	path: RegExp;
	/** Real ones lie deep in test folders. */
	nestsInTests?: boolean;
	/** Undefined where the file turns out to declare no package. */
	read(file: ManifestFile, files: ProjectFiles): ManifestData | undefined | Promise<ManifestData | undefined>;
}

export interface ManifestFile {
	path: string;
	folder: string;
	text: string;
}

/** What one manifest says, unmasked and unchecked. */
export interface ManifestData {
	name?: string;
	version?: string;
	description?: string;
	scripts?: { name: string; command: string }[];
	workspaces?: string[];
	requirements: Requirement[];
	/** It has run-time requirements that only running it, or reading another file, would tell. */
	hasComputedRequirements?: boolean;
	entries?: EntryPoint[];
}

export interface Requirement {
	name: string;
	/** Where it is not the manifest's own. */
	ecosystem?: string;
	range?: string;
	version?: string;
	scope: Dependency['scope'];
	optional?: boolean;
	/** `local` is a folder of this source, and `elsewhere` a git or other address. The default is the registry. */
	from?: 'local' | 'elsewhere';
	/** Only there for another package's sake, so it counts only if something imports it. */
	indirect?: boolean;
	/** What the manifest says that code calls it. */
	aliases?: string[];
	/** Its name in the lock file, where that differs. */
	lockedAs?: string;
}

export interface EntryPoint {
	/** From the manifest's folder. The first that is a source file holds. */
	candidates: string[];
	reason: string;
}

export interface LockedPackage {
	name: string;
	version: string | undefined;
	/** The one workspace member that it is locked for, from the lock file's folder. */
	folder?: string;
	/** The one range that it is locked for. */
	range?: string;
	aliases?: string[];
}

export interface Package {
	name: string;
	aliases: string[];
}

export type ExternalImport = ImportFacts & { package: string };
export type Matcher = (entry: ExternalImport) => Package | undefined;

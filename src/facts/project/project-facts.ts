import type { MarkedFile, ProjectDocument } from './documents';

/** What the files around the code say: manifests, lock files, CI and containers. */
export interface ProjectFacts {
	/** The root README's path. */
	readme?: string;
	/** How it begins, as Markdown. */
	readmeOpening?: string;
	manifests: Manifest[];
	/** Manifests that are broken, compute their dependencies, or are of a kind that is not read. What they declare is unknown. */
	unreadManifests?: string[];
	/** One for each ecosystem and name, sorted. The source's own workspace packages are not among them. */
	dependencies: Dependency[];
	/** Languages by size, then frameworks and tools. */
	stack: Technology[];
	/** Source files where a manifest says that running or importing the project starts. */
	entryPoints: { path: string; reason: string }[];
	buildFiles: BuildFile[];
	/** From version files and manifests, then CI, then container images. */
	tools: ToolVersion[];
	/** From the guides, then CI. */
	commands: QuotedCommands[];
	documents: ProjectDocument[];
	marked: MarkedFile[];
	/** Variables that `.env.example`, Dockerfiles, Compose files and Spring's settings declare. */
	environment: { name: string; path: string; fallback?: string }[];
}

export interface Manifest {
	path: string;
	ecosystem: string;
	name?: string;
	version?: string;
	description?: string;
	scripts: { name: string; command: string }[];
	/** The members of the workspace that it heads, as declared: `packages/*`. */
	workspaces?: string[];
}

export interface Dependency {
	name: string;
	/** `npm`, `pypi`, `go`, `cargo`, `maven`, `nuget`, `composer`, `rubygems`, `hex`, `pub`, `swift`, `jsr`, `system`. */
	ecosystem: string;
	/** As declared. */
	range?: string;
	/** From a lock file, or a pin in a manifest that serves as one. */
	version?: string;
	scope: 'runtime' | 'dev';
	/** Only an extra or a feature needs it. */
	optional?: boolean;
	/** The paths of the manifests that declare it. Empty where only imports show it. */
	manifests: string[];
	/** The source files that import it, tests included. */
	importers: string[];
	/** The `ImportFacts.package` values that mean this dependency: `yaml` for PyYAML. */
	importedAs: string[];
	registryUrl?: string;
	docsUrl?: string;
}

export interface Technology {
	/** As people write it: `TypeScript`, `Flask`. */
	name: string;
	category: 'language' | 'framework' | 'library' | 'database' | 'testing' | 'tool';
	/** The dependency that showed it, where one did. */
	dependency?: string;
	docsUrl?: string;
}

export interface BuildFile {
	path: string;
	role: 'ci' | 'container' | 'build';
	/** `GitHub Actions`, `Docker`, `Make`. */
	tool: string;
	/** Its jobs, stages, services or targets, each with what it runs or is built from. */
	steps: { name: string; detail?: string }[];
}

export interface ToolVersion {
	/** `Node.js`, `uv`. */
	name: string;
	/** As written: `>=18`, `stable`. */
	version: string;
	path: string;
}

export type Purpose = 'setup' | 'build' | 'run' | 'test';

/** Commands that stand together in a file, as written but for prompts, line breaks and secrets. */
export interface QuotedCommands {
	purpose: Purpose;
	commands: string[];
	path: string;
	line?: number;
	/** The sentence that introduces them, or their heading, or their job. */
	under?: string;
}

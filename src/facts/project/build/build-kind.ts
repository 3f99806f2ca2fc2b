import type { BuildFile } from '../project-facts';

export interface BuildKind {
	/** Tested against the whole path. */
	path: RegExp;
	/** Absent for a file that only declares variables. */
	is?: Pick<BuildFile, 'role' | 'tool'>;
	read(text: string): Build;
}

/** What one file says, unmasked. */
export interface Build {
	steps?: Step[];
	variables?: Variable[];
	/** The container images that it runs. */
	images?: string[];
	/** What it installs or is built on. */
	tools?: Tool[];
}

export interface Step {
	name: string;
	/** What it runs or is built from. */
	commands: string[];
}

export interface Variable {
	name: string;
	value?: string;
}

export type Tool = [name: string, version: string | undefined];

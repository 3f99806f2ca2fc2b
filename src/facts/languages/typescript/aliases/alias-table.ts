/** What one file of a tool declares about finding modules. */
export interface AliasTable {
	/** In the order in which they are tried. A key and its targets may hold one `*`, and targets are from the source's root. */
	aliases: [key: string, targets: string[]][];
	/** Folders in which a bare name is looked for. */
	roots?: string[];
	/** It is a test runner's, so it may put mocks in the place of modules. */
	isForTests?: boolean;
}

export interface ConfigFile {
	path: string;
	text: string;
	folder: string;
	/** The folder that it configures, from which its tool is run. */
	home: string;
}

/** A name that stands for a file, and for the folder of the paths that begin with it. */
export function prefixAlias(name: string, targets: string[]): AliasTable['aliases'] {
	const key = name.replace(/\/\*?$/, '');
	const folders = targets.map((target) => target.replace(/\/?\*$/, ''));
	return [
		[key, folders],
		[`${key}/*`, folders.map((folder) => `${folder}/*`)],
	];
}

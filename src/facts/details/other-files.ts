/** The snapshot, for the files that are no source. */
export interface OtherFiles {
	paths: ReadonlySet<string>;
	/** With secrets masked, and empty for a file that cannot be read. */
	read(path: string): Promise<string>;
}

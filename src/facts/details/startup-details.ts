/** What starts a program, and what it is set up with. */
export interface StartupDetails {
	environment?: EnvironmentRead[];
	/** Why running the program can start here: `has a main function`. */
	entryPoint?: string;
}

export interface EnvironmentRead {
	name: string;
	line: number;
	symbol?: string;
	/** As written. */
	fallback?: string;
}

import type { Handler } from './code/handler';

/** What starts a program, and what it is set up with. */
export interface StartupDetails {
	environment?: EnvironmentRead[];
	/** Why running the program can start here: `has a main function`. */
	entryPoint?: string;
	jobs?: Job[];
	commands?: Command[];
	settings?: Setting[];
}

/** Code that runs on a schedule. */
export interface Job {
	/** Where the code gives it one. */
	name?: string;
	/** As written: `0 3 * * *`, `every 1.day`. */
	schedule: string;
	framework: string;
	/** Absent for an inline function. */
	handler?: Handler;
	line: number;
	/** The file that is no source and declares it, such as `config/recurring.yml`. The job is then its handler's file's. */
	declaredIn?: string;
}

/** A program, or one of its commands. */
export interface Command {
	/** With the commands above it: `shop orders list`. A program that names itself nowhere has its file's name. */
	name: string;
	framework: string;
	help?: string;
	handler?: Handler;
	flags: Flag[];
	line: number;
}

export interface Flag {
	/** With its other spellings: `-v, --verbose`. An argument is `<name>`. */
	name: string;
	help?: string;
	/** As written. */
	fallback?: string;
}

/** One entry of a table of options, or a field of a settings class. */
export interface Setting {
	/** As a user gives it: `PORT`, `shop.max-items`. */
	name: string;
	line: number;
	framework: string;
	/** As written. */
	fallback?: string;
	/** One place for each function that reads it. */
	readers: { path: string; line: number; symbol?: string }[];
}

export interface EnvironmentRead {
	name: string;
	line: number;
	symbol?: string;
	/** As written. */
	fallback?: string;
}

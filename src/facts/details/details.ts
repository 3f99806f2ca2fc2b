import type { DataDetails } from './data-details';
import type { StartupDetails } from './startup-details';

/** What a file says beyond its symbols. A list with nothing in it is absent. `symbol` is the one around the line. */
export interface CodeDetails extends DataDetails, StartupDetails {
	routes?: Route[];
	errors?: RaisedError[];
	todos?: Todo[];
	tests?: TestCase[];
}

export interface Route {
	/** Upper case, or `ANY`. */
	method: string;
	/** With every prefix that can be known: the controller's, the mount's, the blueprint's. */
	path: string;
	line: number;
	framework: string;
	/** `path` is set where the handler is a symbol of this source. Absent for an inline function. */
	handler?: { name: string; path?: string };
	/** Middleware, decorators and attributes that stand before the handler, as written. */
	guards: string[];
	/** All that runs around the handler, in order: the guards, and what only parses, logs or runs afterwards. */
	middleware: Middleware[];
	/** What code calls it, to ask for its path: `edit_story`, `detail`. */
	name?: string;
}

export interface Middleware {
	/** As written. */
	name: string;
	/** What must hold for it to run, as written: `if signed_in?`. */
	condition?: string;
	/** It runs after the handler. */
	isAfter?: boolean;
	/** Its symbol, where that is known. */
	declared?: { path: string; name: string };
}

export interface RaisedError {
	/** The type or constructor, as written. */
	name: string;
	line: number;
	symbol?: string;
	message?: string;
}

export interface Todo {
	/** TODO, FIXME, HACK or XXX. */
	mark: string;
	text: string;
	line: number;
}

export interface TestCase {
	/** With its suites before it, joined by ` > `. */
	name: string;
	line: number;
	endLine: number;
	skipped?: boolean;
	/** Symbols outside test files that it certainly calls. */
	exercises: { path: string; name: string }[];
}

/** What it exercises is known only after linking. */
export type TestDraft = Omit<TestCase, 'exercises'>;

import type { DataDetails } from './data-details';
import type { StartupDetails } from './startup-details';

/** What a file says beyond its symbols. A list with nothing in it is absent. `symbol` is the one around the line. */
export interface CodeDetails extends DataDetails, StartupDetails {
	routes?: Route[];
	requests?: Request[];
	events?: SentEvent[];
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

/** An HTTP request that the file sends, itself or through a wrapper or a generated client. */
export interface Request {
	line: number;
	symbol?: string;
	/** Upper case, or `ANY` where it is not known. */
	method: string;
	/** Without its query. A part that is known only at run time stays as `${name}`. */
	address: string;
	/** Absent where no route of this source answers it. A test has only requests that one does. */
	route?: ReachedRoute;
	/** Where there is no route: the host, or the name of the value that holds it. */
	service?: string;
	/** False where the client, the server or a prefix had to be assumed to find the route. */
	certain: boolean;
}

export interface ReachedRoute extends Pick<Route, 'method' | 'path' | 'line'> {
	/** The file that declares it. */
	file: string;
	/** Absent where the handler is no symbol of this source. */
	handler?: { path: string; name: string };
}

/** An event, a message or a job that the file sends, and that code of this source handles. */
export interface SentEvent {
	line: number;
	symbol?: string;
	/** Of the event, topic, queue or task, or of the event's class. */
	name: string;
	handlers: EventHandler[];
}

export interface EventHandler {
	path: string;
	line: number;
	/** The handler, or the symbol around an inline one. */
	name?: string;
	/** False where the names agree, but the two may not use the same emitter. */
	certain: boolean;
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
	/** Symbols outside test files that it certainly calls, or reaches by a request. */
	exercises: { path: string; name: string }[];
	/** The routes that it certainly asks for. */
	routes?: ReachedRoute[];
}

/** What it exercises is known only after linking. */
export type TestDraft = Omit<TestCase, 'exercises' | 'routes'>;

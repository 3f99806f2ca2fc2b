/** What a file says beyond its symbols. A list with nothing in it is absent. `symbol` is the one around the line. */
export interface CodeDetails {
	routes?: Route[];
	entities?: Entity[];
	environment?: EnvironmentRead[];
	errors?: RaisedError[];
	todos?: Todo[];
	tests?: TestCase[];
	/** Why running the program can start here: `has a main function`. */
	entryPoint?: string;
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
}

export interface Entity {
	name: string;
	line: number;
	/** `entity` is stored; `dto` is only validated. */
	role: 'entity' | 'dto';
	framework: string;
	table?: string;
	fields: { name: string; type?: string; constraints: string[] }[];
	relations: {
		field: string;
		/** The other entity's name. */
		target: string;
		kind: 'one-to-one' | 'one-to-many' | 'many-to-one' | 'many-to-many';
	}[];
}

export interface EnvironmentRead {
	name: string;
	line: number;
	symbol?: string;
	/** As written. */
	fallback?: string;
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

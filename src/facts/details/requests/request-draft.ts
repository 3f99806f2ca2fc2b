import type { CallTerm, Term } from '../code/term';

/** What one file says of requests. Which calls are made on a client is known only after linking. */
export interface RequestDrafts {
	calls?: CallDraft[];
	declared?: DeclaredRequest[];
	/** In a generated client, in place of `calls`. */
	operations?: Operation[];
	/** Functions of what may be a generated client, which are passed on and not called. */
	passed?: [line: number, holder: string, name: string][];
	/** As in `axios.defaults.baseURL = …`. */
	defaultBase?: Term;
}

/** A call that may send a request, itself or through a function of this source. */
export interface CallDraft {
	line: number;
	call: CallTerm;
	/** The calls that are made on its result, each with its first argument as written. */
	after?: [name: string, argument?: string][];
	/** The function whose parameters it may use, by `functionName`. */
	within?: string;
	/** The callee, if that is a function of this file that no other can name. */
	target?: string;
	/** In a hook such as `beforeEach`: the lines of the tests that it runs for. */
	suite?: [line: number, endLine: number];
	/** In a test of a Rails controller, which names an action and no path. */
	controller?: string;
}

/** A method whose annotations say what it sends. */
export interface DeclaredRequest {
	line: number;
	method: string;
	/** To be joined by slashes. */
	parts: Term[];
}

/** A function of a generated client. What it lacks, one that it calls may have. */
export interface Operation {
	name: string;
	/** The class or the constant around it. */
	holder?: string;
	method?: string;
	path?: string;
	calls: string[];
}

export const METHOD = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;

import type { Binding } from '../code/bindings';
import type { Call } from '../code/calls';
import type { ParsedFile } from '../code/parsed-file';
import type { Route } from '../details';
import type { LinkedCode } from '../linked-code';
import type { FrameworkName, Router, RouteDraft, Routing } from './routing';

/** How a framework's routes are written. It runs in the parser worker, where `Reader` collects them. */
export interface FrameworkOf<Reader> {
	name: FrameworkName;
	languages: string[];
	/** A quick look at the text or the path, which spares most files the rest. */
	mayBeIn(file: ParsedFile): boolean;
	/** By the last name of the callee. Each gives the router that the call gives, or nothing to pass it by. */
	calls?: [name: RegExp, read: (call: Call, reader: Reader) => Router | undefined][];
	/** Whether a parameter is one of its routers. */
	takes?(parameter: Binding, file: ParsedFile): boolean;
	/** For routes that are not calls on a router. */
	read?(reader: Reader): void;
}

/** How a framework's routes are finished. It runs on the main thread. */
export interface FrameworkLinker {
	/** `/a` and `/a/` are different routes. */
	isSlashKept?: boolean;
	/** What the handler's class or the rest of the application adds to a route. */
	finish?(route: Route, place: RoutePlace): Route[];
}

export interface RoutePlace {
	path: string;
	draft: RouteDraft;
	code: LinkedCode;
	/** By path. */
	routings: ReadonlyMap<string, Routing>;
}

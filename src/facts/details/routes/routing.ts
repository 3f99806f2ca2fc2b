import type { Name, Term } from '../code/term';
import type { Middleware, Route } from '../details';
import type { LinkedCode } from '../linked-code';

export type FrameworkName =
	| 'Express'
	| 'Fastify'
	| 'Hono'
	| 'NestJS'
	| 'Next.js'
	| 'Flask'
	| 'FastAPI'
	| 'Django'
	| 'Koa'
	| 'Gin'
	| 'chi'
	| 'gorilla/mux'
	| 'Echo'
	| 'Fiber'
	| 'net/http'
	| 'Spring'
	| 'ASP.NET'
	| 'Rails';

/** What one file says of routes. Which names are routers, and where they are mounted, is known only after linking. */
export interface Routing {
	/** Those that are known to be routers, because a framework made them or their type says so. */
	routers: { id: string; framework: FrameworkName; path: Path; guards: string[] }[];
	/** The symbols that hold a router, and with `/return` the functions that give one. */
	aliases: [id: string, router: Router][];
	routes: RouteDraft[];
	mounts: Mount[];
	filters: Filter[];
}

/** Something that may be a router. An `id` is a symbol's name, or `@` and an offset. */
export type Router = (
	| { id: string; file?: string }
	| { name: Name }
	/** The `urlpatterns` of a Python module. */
	| { module: string }
	/** An extension method, which is found by its name alone. */
	| { extension: string }
	/** Every plugin in a folder. */
	| { folder: string }
) & {
	/** Where that is a function: the index of a parameter, or `return`. */
	part?: string;
};

/** Pieces of text, and constants from other files. */
export type Path = Term[];

/** What is given as a handler, or a call around it. An inline function has neither text nor name. */
export interface HandlerLayer {
	text?: string;
	name?: Name;
}

export interface RouteDraft {
	router: Router;
	methods: string[];
	path: Path;
	line: number;
	/** Its offset: middleware that is added later does not reach it. */
	at: number;
	guards: Step[];
	/** From the outermost call to the handler itself. */
	layers: HandlerLayer[];
	/** The framework, where the call alone is proof enough of a route. */
	assumed?: FrameworkName;
	/** Prefixes do not apply. */
	isAbsolute?: boolean;
	/** If one of these turns out to be a router, the route is only its mount. */
	forwardsTo?: Router[];
	name?: string;
	/** The versions of the API that it is in. */
	versions?: Term;
	/** Symbols whose filters are guards too. */
	dependencies?: Name[];
	/** Anything else that the framework's `finish` must know. */
	form?: string;
}

/** A guard as written, or other middleware. What is routine parses, logs or compresses, and guards nothing. */
export type Step = string | (Middleware & { isRoutine?: boolean });

/** A route that its framework may still add to. */
export interface OpenRoute extends Omit<Route, 'guards' | 'middleware'> {
	guards: Step[];
}

/** What a framework has at hand to finish a route. */
export interface RoutePlace {
	path: string;
	draft: RouteDraft;
	code: LinkedCode;
	/** By path. */
	routings: ReadonlyMap<string, Routing>;
}

export interface Mount {
	parent: Router;
	child?: Router;
	path: Path;
	/** Its offset, or `ALWAYS`. */
	at: number;
	guards?: string[];
	/** The guard that this adds to the parent, unless the child is a router. */
	middleware?: string;
	condition?: string;
	/** The middleware is put around all that the parent has so far, and is routine. */
	isOutermost?: boolean;
	/** The middleware runs after the handler. */
	isAfter?: boolean;
	/** It counts only if this value turns out to be a path, or not to be one. */
	onlyIf?: { value: Path; isPath: boolean };
	/** Whose prefix no longer counts. */
	replaces?: 'parent' | 'child';
}

/** For middleware that reaches a router's routes wherever it is added. */
export const ALWAYS = -1;

/** A guard, or a prefix, that is declared apart from the routes that it is for. */
export interface Filter {
	/** The class or the alias that declares it. Without one, it is for the whole application. */
	symbol?: string;
	/** Of the application that it is for. */
	framework?: FrameworkName;
	guard?: string;
	prefix?: Path;
	only?: string[];
	except?: string[];
	/** It takes an inherited guard away. */
	skips?: boolean;
	condition?: string;
	/** It runs before those that were declared earlier. */
	isFirst?: boolean;
	/** The lowest runs first. */
	order?: number;
	isAfter?: boolean;
	isRoutine?: boolean;
	/** A module whose filters are added here. */
	includes?: string;
	/** A class method, which may declare filters. */
	calls?: string;
	/** In place of a guard: a method that one may name. */
	method?: string;
	/** Its code ends no request, unless one of these methods does. */
	passesWith?: string[];
	/** Versions are part of the path, after this prefix. */
	versioning?: { prefix: Term; fallback?: Term };
}

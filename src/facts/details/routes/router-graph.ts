import { dirname } from 'pathe';
import { addTo } from '../../../base/collections';
import { MAX_HOPS } from '../code/meaning';
import type { LinkedCode } from '../linked-code';
import { autoloaded } from './frameworks/fastify-autoload';
import { joinPaths, pathText } from './paths';
import { type FrameworkName, ALWAYS, type Mount, type Router, type Routing, type Step } from './routing';

/** The prefix and the guards that one chain of mounts gives a router, or a route. */
export interface RouteContext {
	framework?: FrameworkName;
	path: string;
	/** Each guard is for the paths that start with `under`. */
	guards: { step: Step; under: string }[];
}

type Edge = Omit<Mount, 'parent' | 'child' | 'path'> & { parent: string; file: string; path: string };

/** A router that is mounted in more ways than this is shown in the first of them. */
const MAX_CONTEXTS = 16;

const ROUTINE_MIDDLEWARE =
	/^(\w+\.)*(cors|json|urlencoded|raw|text|static|serveStatic|bodyParser|cookieParser|morgan|logger|pino\w*|helmet|compress(ion)?|favicon|methodOverride|prettyJSON|etag|secureHeaders|Recovery|Recoverer|RequestID|RealIP|gzip)\b/i;

/** Every router of the source, with what it is mounted on and the middleware that it uses. */
export class RouterGraph {
	private readonly aliases = new Map<string, [file: string, router: Router]>();
	private readonly declared = new Map<string, { framework: FrameworkName; path: string; guards: string[] }>();
	private readonly used = new Set<string>();
	private readonly parents = new Map<string, Edge[]>();
	private readonly middleware = new Map<string, Edge[]>();
	private readonly contexts = new Map<string, RouteContext[]>();

	constructor(
		private readonly routings: ReadonlyMap<string, Routing>,
		private readonly code: LinkedCode,
	) {}

	async build(pace: () => Promise<void>): Promise<void> {
		for (const [file, { aliases }] of this.routings) {
			for (const [id, router] of aliases)
				this.aliases.set(`${id.startsWith('.') ? dirname(file) : file}#${id}`, [file, router]);
		}
		for (const [file, { routers, routes, mounts }] of this.routings) {
			for (const { id, path, ...rest } of routers)
				this.declared.set(`${file}#${id}`, { ...rest, path: pathText(path, file, this.code) });
			for (const { router } of routes) this.used.add(this.keyOf(file, router));
			for (const { parent, middleware, guards } of mounts)
				if (middleware !== undefined || guards) this.used.add(this.keyOf(file, parent));
			await pace();
		}
		for (const [file, { mounts }] of this.routings) {
			for (const mount of mounts.flatMap((one) => autoloaded(one, this.routings))) this.add(file, mount);
			await pace();
		}
	}

	isRouter(file: string, router: Router): boolean {
		const key = this.keyOf(file, router);
		return this.declared.has(key) || this.used.has(key);
	}

	/** The contexts of something that is added to a router at this offset of a file. */
	contextsOf(file: string, router: Router, at: number): RouteContext[] {
		return this.withMiddleware(this.keyOf(file, router), file, at);
	}

	private add(file: string, { parent, child, path, onlyIf, ...rest }: Mount): void {
		if (onlyIf && pathText(onlyIf.value, file, this.code).startsWith('/') !== onlyIf.isPath) return;
		const edge = { ...rest, file, parent: this.keyOf(file, parent), path: pathText(path, file, this.code) };
		const isMount = child && (edge.middleware === undefined || this.isRouter(file, child));

		if (isMount) addTo(this.parents, this.keyOf(file, child), edge);
		else addTo(this.middleware, edge.parent, edge);
	}

	private withMiddleware(key: string, file: string, at: number): RouteContext[] {
		// What a router's own file adds comes before anything that its importers do.
		const reaches = (use: Edge) =>
			use.at === ALWAYS || (use.file === file ? use.at < at : key.startsWith(`${use.file}#`));
		const uses = this.middleware.get(key)?.filter(reaches) ?? [];
		return this.routerContexts(key).map((context) => {
			const guards = [...context.guards];
			for (const { middleware: name = '', condition, isOutermost, isAfter, path } of uses) {
				const step = { name, condition, isAfter, isRoutine: isOutermost ?? ROUTINE_MIDDLEWARE.test(name) };
				// What runs afterwards does so from the inside out.
				guards[(isOutermost ?? isAfter) ? 'unshift' : 'push']({ step, under: joinPaths(context.path, path) });
			}
			return { ...context, guards };
		});
	}

	private routerContexts(key: string): RouteContext[] {
		const known = this.contexts.get(key);
		if (known) return known;
		this.contexts.set(key, []);
		const own = this.declared.get(key);
		const extend = (context: RouteContext, edge?: Edge): RouteContext => ({
			framework: own?.framework ?? context.framework,
			path: [edge?.path, edge?.replaces === 'child' ? '' : own?.path].reduce<string>(
				(path, piece = '') => joinPaths(path, piece),
				edge?.replaces === 'parent' ? '' : context.path,
			),
			guards: [
				...context.guards,
				...[...(edge?.guards ?? []), ...(own?.guards ?? [])].map((step) => ({ step, under: '' })),
			],
		});
		const mounted = (this.parents.get(key) ?? []).flatMap((edge) =>
			this.withMiddleware(edge.parent, edge.file, edge.at).map((context) => extend(context, edge)),
		);
		const contexts = mounted.length > 0 ? mounted.slice(0, MAX_CONTEXTS) : [extend({ path: '', guards: [] })];
		this.contexts.set(key, contexts);
		return contexts;
	}

	private keyOf(file: string, router: Router, hops = 0): string {
		const follow = (key: string) => {
			const alias = hops < MAX_HOPS ? this.aliases.get(key) : undefined;
			return alias ? this.keyOf(...alias, hops + 1) : key;
		};
		const parts = router.part?.split('/') ?? [];
		return parts.reduce((key, part) => follow(`${key}/${part}`), follow(this.startOf(file, router)));
	}

	private startOf(file: string, router: Router): string {
		if ('id' in router) return `${router.file ?? file}#${router.id}`;
		if ('folder' in router) return router.folder;
		if ('module' in router) {
			const name = `/${router.module.replaceAll('.', '/')}`;
			const isIt = (path: string) => `/${path}`.replace(/(\/__init__)?\.py$/, '').endsWith(name);
			return `${nearest([...this.routings.keys()].filter(isIt), file)}#urlpatterns`;
		}
		if ('extension' in router) {
			const keys = [...this.used].filter((key) => key.endsWith(`.${router.extension}/0`));
			return nearest(keys, file)?.slice(0, -'/0'.length) ?? router.extension;
		}
		const place = this.code.resolve(file, router.name);
		if (place) return `${place.path}#${place.name}`;
		const { meaning } = router.name;
		// In Go, a field is told by its name in all the files of a package.
		const field = Array.isArray(meaning) && meaning[0] === 'member' ? `${dirname(file)}#.${meaning[2]}` : '';
		return this.aliases.has(field) ? field : `${file}#${JSON.stringify(meaning)}`;
	}
}

/** Where a name fits several files, it means the one that shares most of its path. */
function nearest(paths: string[], from: string): string | undefined {
	const shared = (path: string) =>
		[...`${path}\n`].findIndex((character, index) => character !== from[index]);
	return paths.sort((one, other) => shared(other) - shared(one) || one.length - other.length)[0];
}

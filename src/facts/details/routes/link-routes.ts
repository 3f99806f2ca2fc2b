import { rankBy } from '../../../base/collections';
import type { Middleware, Route } from '../details';
import type { LinkedCode } from '../linked-code';
import { finishAspNetRoute } from './frameworks/asp-net-controllers';
import { finishDjangoRoute } from './frameworks/django';
import { finishFastApiRoute } from './frameworks/fastapi';
import { finishFlaskRoute } from './frameworks/flask';
import { finishNestRoute } from './frameworks/nest';
import { finishNextRoute } from './frameworks/next';
import { finishRailsRoute } from './frameworks/rails';
import { finishSpringRoute } from './frameworks/spring';
import { springSettings } from './frameworks/spring-settings';
import { linkLayers } from './handlers';
import { joinPaths, pathText } from './paths';
import { RouterGraph } from './router-graph';
import type { FrameworkName, OpenRoute, RouteDraft, RoutePlace, Routing } from './routing';

/** How a framework's routes are finished. It runs on the main thread. */
interface FrameworkLinker {
	/** `/a` and `/a/` are different routes. */
	isSlashKept?: boolean;
	/** What the handler's class or the rest of the application adds to a route. */
	finish?(route: OpenRoute, place: RoutePlace): OpenRoute[];
}

/** Apart from `FRAMEWORKS`, so that the code that reads routes is bundled only in the parser worker. */
const LINKERS: Record<FrameworkName, FrameworkLinker> = {
	Express: {},
	Fastify: {},
	Hono: {},
	NestJS: { finish: finishNestRoute },
	'Next.js': { finish: finishNextRoute },
	Flask: { isSlashKept: true, finish: finishFlaskRoute },
	FastAPI: { isSlashKept: true, finish: finishFastApiRoute },
	Django: { isSlashKept: true, finish: finishDjangoRoute },
	Koa: {},
	Gin: { isSlashKept: true },
	chi: {},
	'gorilla/mux': { isSlashKept: true },
	Echo: { isSlashKept: true },
	Fiber: {},
	'net/http': { isSlashKept: true },
	Spring: { isSlashKept: true, finish: finishSpringRoute },
	'ASP.NET': { finish: finishAspNetRoute },
	Rails: { finish: finishRailsRoute },
};

/** Each file's routes, by its path. What was called on something that is no router is dropped here. */
export async function linkRoutes(
	routings: ReadonlyMap<string, Routing>,
	code: LinkedCode,
	read: (path: string) => Promise<string>,
	pace: () => Promise<void>,
): Promise<Map<string, Route[]>> {
	const graph = new RouterGraph(routings, code);
	await graph.build(pace);

	const routesOf = (file: string, draft: RouteDraft): OpenRoute[] => {
		if (draft.forwardsTo?.some((router) => graph.isRouter(file, router))) return [];
		return graph.contextsOf(file, draft.router, draft.at).flatMap((context) => {
			const framework = context.framework ?? draft.assumed;
			if (!framework) return [];
			const linker = LINKERS[framework];
			const whole = joinPaths(
				'/',
				joinPaths(draft.isAbsolute ? '' : context.path, pathText(draft.path, file, code)),
			);
			const path = linker.isSlashKept ? whole : whole.replace(/(?<=.)\/$/, '');
			const { handler, guards: wrappers } = linkLayers(draft.layers, file, code);
			const inherited = context.guards.filter(({ under }) => isUnder(path, under)).map(({ step }) => step);
			const guards = [...inherited, ...draft.guards, ...wrappers];
			return draft.methods.flatMap((method) => {
				const route = { method, path, line: draft.line, framework, handler, guards, name: draft.name };
				return linker.finish?.(route, { path: file, draft, code, routings }) ?? route;
			});
		});
	};

	const routes = new Map<string, Route[]>();
	const withSettings = springSettings(read);
	for (const [file, { routes: drafts }] of routings) {
		const unique = new Map<string, Route>();
		for (const draft of [...drafts].sort((one, other) => one.at - other.at)) {
			for (const route of withoutOptionalPrefixes(routesOf(file, draft))) {
				const key = `${route.line} ${route.method} ${route.path}`;
				if (!unique.has(key)) unique.set(key, closed(route));
			}
			await pace();
		}
		routes.set(file, await withSettings(file, [...unique.values()]));
	}
	return routes;
}

/** A route that is served both with and without a prefix from the settings is shown without it. */
function withoutOptionalPrefixes(routes: OpenRoute[]): OpenRoute[] {
	const paths = new Set(routes.map(({ path }) => path));
	return routes.filter(
		({ path }) => !path.startsWith('/${') || !paths.has(path.slice(path.indexOf('}') + 1)),
	);
}

function closed(route: OpenRoute): Route {
	const steps = route.guards.map((step) => (typeof step === 'string' ? { name: step } : step));
	const middleware = new Map<string, Middleware>();
	const guards = new Set<string>();
	for (const { isRoutine, ...step } of steps) {
		if (!middleware.has(step.name)) middleware.set(step.name, step);
		if (!isRoutine && !step.isAfter) guards.add(step.name);
	}
	return {
		...route,
		guards: [...guards],
		middleware: rankBy(middleware.values(), ({ isAfter }) => (isAfter ? 0 : 1)),
	};
}

function isUnder(path: string, prefix: string): boolean {
	return `${path}/`.startsWith(joinPaths('/', prefix).replace(/\/?\*?$/, '/'));
}

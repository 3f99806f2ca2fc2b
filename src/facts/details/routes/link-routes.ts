import type { Route } from '../details';
import type { LinkedCode } from '../linked-code';
import { FRAMEWORKS } from './frameworks';
import { linkLayers } from './handlers';
import { joinPaths, pathText } from './paths';
import { RouterGraph } from './router-graph';
import type { RouteDraft, Routing } from './routing';

/** Each file's routes, by its path. What was called on something that is no router is dropped here. */
export async function linkRoutes(
	routings: ReadonlyMap<string, Routing>,
	code: LinkedCode,
	pace: () => Promise<void>,
): Promise<Map<string, Route[]>> {
	const graph = new RouterGraph(routings, code);
	await graph.build(pace);

	const routesOf = (file: string, draft: RouteDraft): Route[] => {
		if (draft.forwardsTo && graph.isRouter(file, draft.forwardsTo)) return [];
		return graph.waysTo(file, draft.router, draft.at).flatMap((way) => {
			const framework = FRAMEWORKS.find(({ name }) => name === (way.framework ?? draft.assumed));
			if (!framework) return [];
			const whole = joinPaths(
				'/',
				joinPaths(draft.isAbsolute ? '' : way.path, pathText(draft.path, file, code)),
			);
			const path = framework.isSlashKept ? whole : whole.replace(/(?<=.)\/$/, '');
			const { handler, guards: wrappers } = linkLayers(draft.layers, file, code);
			const inherited = way.guards.filter(({ under }) => isUnder(path, under)).map(({ text }) => text);
			const guards = [...inherited, ...draft.guards, ...wrappers];
			return draft.methods.flatMap((method) => {
				const route = { method, path, line: draft.line, framework: framework.name, handler, guards };
				return framework.finish?.(route, { path: file, draft, code, routings }) ?? route;
			});
		});
	};

	const routes = new Map<string, Route[]>();
	for (const [file, { routes: drafts }] of routings) {
		const unique = new Map<string, Route>();
		for (const draft of [...drafts].sort((one, other) => one.at - other.at)) {
			for (const route of routesOf(file, draft)) {
				const key = `${route.line} ${route.method} ${route.path}`;
				if (!unique.has(key)) unique.set(key, { ...route, guards: [...new Set(route.guards)] });
			}
			await pace();
		}
		routes.set(file, [...unique.values()]);
	}
	return routes;
}

function isUnder(path: string, prefix: string): boolean {
	return `${path}/`.startsWith(joinPaths('/', prefix).replace(/\/?\*?$/, '/'));
}

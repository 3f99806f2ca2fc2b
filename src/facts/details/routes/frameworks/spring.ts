import { addTo } from '../../../../base/collections';
import { memoizeWeakly } from '../../../../base/memoize';
import { annotationNamed } from '../../code/annotations';
import { lastName, type Call } from '../../code/calls';
import { classesOf } from '../../code/classes';
import { itemsOf } from '../../code/literals';
import type { LinkedCode, Place } from '../../linked-code';
import { joinPaths, pathText } from '../paths';
import type { Framework } from '../route-reader';
import type { OpenRoute, RoutePlace } from '../routing';
import { addAction, guardsOn, orNone } from './controllers';
import { middlewareOf } from './spring-middleware';

export const MAPPING = /^(Get|Post|Put|Patch|Delete|Request)Mapping$/;
const GUARD = /Authorize|Secured|RolesAllowed|PermitAll|DenyAll|^Requires|Permission|RateLimit/;

export const spring: Framework = {
	name: 'Spring',
	languages: ['java', 'kotlin'],
	mayBeIn: ({ text }) => text.includes('Mapping') && text.includes('springframework'),
	read(reader) {
		for (const controller of classesOf(reader.file)) {
			// A client declares the routes that it calls in the same words.
			if (annotationNamed(controller.annotations, /Client$/)) continue;
			for (const [index, prefix] of pathsOf(annotationNamed(controller.annotations, MAPPING)).entries()) {
				const router = reader.create(
					`${controller.name}@${index}`,
					'Spring',
					reader.path(prefix),
					guardsOn(controller, GUARD),
				);
				for (const method of controller.methods) {
					const mapping = annotationNamed(method.annotations, MAPPING);
					if (!mapping) continue;
					const route = { router, methods: methodsOf(mapping), guards: guardsOn(method, GUARD) };
					for (const path of pathsOf(mapping))
						addAction(reader, [controller, method], mapping, { ...route, path: reader.path(path) });
				}
			}
		}
	},
};

/** The controllers of the source by each type that they extend or implement, themselves included. */
const controllersOf = memoizeWeakly((code: LinkedCode) => {
	const found = new Map<string, Place[]>();
	for (const { path, symbols, isTest } of code.files.values()) {
		for (const { name, decorators } of isTest ? [] : symbols) {
			if (!decorators?.some((one) => /^(\w*Controller|FeignClient)\b/.test(one))) continue;
			for (const type of code.lineage({ path, name }))
				addTo(found, `${type.path} ${type.name}`, { path, name });
		}
	}
	return found;
});

export function finishSpringRoute(route: OpenRoute, at: RoutePlace): OpenRoute[] {
	return servedRoutes(route, at).map((one) => ({
		...one,
		guards: [...middlewareOf(one.path, at), ...one.guards],
	}));
}

/** A mapping on an interface or a base class is served by each controller below it, under the nearest prefix. */
function servedRoutes(route: OpenRoute, { path, draft, code, routings }: RoutePlace): OpenRoute[] {
	const [, type = '', method = ''] = /^(.*)\.([^.]*)$/.exec(route.handler?.name ?? '') ?? [];
	const routersOf = (one: { path?: string; name: string }) =>
		(routings.get(one.path ?? '')?.routers ?? []).filter(({ id }) => id.startsWith(`${lastName(one.name)}@`));
	const controllers = controllersOf(code).get(`${path} ${type}`);
	const routes = controllers?.flatMap((controller): OpenRoute[] => {
		const handler = code.member(controller, method) ?? route.handler;
		const marks = (one: { path?: string; name: string } | undefined) => code.symbol(one)?.decorators ?? [];
		const own = handler?.name === route.handler?.name ? [] : marks(handler);
		if (
			[...marks(controller), ...own].some((one) => one.startsWith('FeignClient')) ||
			own.some((one) => MAPPING.test(one.replace(/\(.*/, '')))
		)
			return [];
		const guards = [...(controller.name === type ? [] : marks(controller)), ...own].filter((one) =>
			GUARD.test(one.replace(/\(.*/, '')),
		);
		const holder = code
			.lineage(controller)
			.find((one) => routersOf(one).some((router) => router.path.length > 0));
		const prefixes = holder
			? routersOf(holder).map((router) => pathText(router.path, holder.path ?? path, code))
			: [''];
		return prefixes.map((prefix) => ({
			...route,
			path: joinPaths('/', joinPaths(prefix, pathText(draft.path, path, code))),
			handler,
			guards: [...route.guards, ...guards],
		}));
	});
	return routes ?? [route];
}

export function pathsOf(mapping: Call | undefined) {
	const given = mapping?.named.get('value') ?? mapping?.named.get('path');
	return orNone(given ? itemsOf(given) : (mapping?.values.flatMap(itemsOf) ?? []));
}

export function methodsOf({ name, named }: Call): string[] {
	if (name !== 'RequestMapping') return [name.replace('Mapping', '').toUpperCase()];
	return orNone(itemsOf(named.get('method'))).map((method) => (method ? lastName(method.text) : 'ANY'));
}

import { dirname } from 'pathe';
import type { SyntaxNode } from '../../../syntax/syntax-node';
import { annotationNamed } from '../../code/annotations';
import { callAfter, callAt, lastName, type Call } from '../../code/calls';
import { classesOf, type Member } from '../../code/classes';
import { entriesOf, itemsOf, stringOf } from '../../code/literals';
import { imports } from '../../code/meaning';
import { wordsIn } from '../../code/search';
import type { Route } from '../../details';
import { guardOf } from '../handlers';
import { joinPaths, pathText } from '../paths';
import type { Framework, RouteReader } from '../route-reader';
import type { Filter, RoutePlace } from '../routing';
import { addAction, guardsOn, orNone } from './controllers';

const VERB = /^(Get|Post|Put|Patch|Delete|Head|Options|All|Sse)$/;
const GUARD = /^(?!Api|UseGuards$).*(Guard|Auth|Role|Permission|Public|Polic|Throttle|Scope)/;

export const nest: Framework = {
	name: 'NestJS',
	languages: ['javascript'],
	mayBeIn: (file) => imports(file, /^@nestjs\//),
	read(reader) {
		readControllers(reader);
		for (const word of wordsIn(reader.file, /\b(?:setGlobalPrefix|useGlobalGuards|apply|APP_GUARD)\b/g))
			reader.routing.filters.push(...filtersAt(word, reader));
	},
};

function readControllers(reader: RouteReader): void {
	for (const controller of classesOf(reader.file)) {
		const mark = annotationNamed(controller.annotations, /^Controller$/);
		if (!mark) continue;
		const [given] = mark.values;
		const prefixes = itemsOf(given?.type === 'object' ? entriesOf(given).get('path') : given);
		for (const [index, prefix] of orNone(prefixes).entries()) {
			const router = reader.create(
				`${controller.name}@${index}`,
				'NestJS',
				reader.path(prefix),
				guardsOf(controller),
			);
			for (const method of controller.methods) {
				const mapping = annotationNamed(method.annotations, VERB);
				if (!mapping) continue;
				const verb = { All: 'ANY', Sse: 'GET' }[mapping.name] ?? mapping.name.toUpperCase();
				const route = { router, methods: [verb], guards: guardsOf(method) };
				for (const path of orNone(itemsOf(mapping.values[0])))
					addAction(reader, [controller, method], mapping, { ...route, path: reader.path(path) });
			}
		}
	}
}

function guardsOf(member: Member): string[] {
	const listed = member.annotations
		.filter(({ name }) => name === 'UseGuards')
		.flatMap(({ values }) => values);
	return [...listed.map(guardOf), ...guardsOn(member, GUARD)];
}

function filtersAt(word: SyntaxNode, reader: RouteReader): Filter[] {
	if (word.text === 'APP_GUARD') {
		const provider = entriesOf(word.parent?.parent);
		const guard = provider.get('useClass') ?? provider.get('useExisting');
		return guard ? [{ guard: guard.text }] : [];
	}
	const call = callAt(word);
	if (!call) return [];
	if (call.name === 'useGlobalGuards') return call.values.map((guard) => ({ guard: guardOf(guard) }));
	if (call.name === 'setGlobalPrefix')
		return [
			{
				prefix: reader.path(call.values[0]),
				except: itemsOf(entriesOf(call.values[1]).get('exclude')).map(selectorOf),
			},
		];
	const chain: Call[] = [];
	for (let next = callAfter(call.node); next && next.name !== 'apply'; next = callAfter(next.node))
		chain.push(next);
	const [only, except] = ['forRoutes', 'exclude'].map((name) =>
		chain.find((one) => one.name === name)?.values.map(selectorOf),
	);
	return only ? call.values.map((guard) => ({ guard: guardOf(guard), only, except })) : [];
}

/** A controller's name, or a method and a path. A bare path is for all that lies below it. */
function selectorOf(node: SyntaxNode): string {
	const entries = entriesOf(node);
	const path = stringOf(entries.get('path') ?? node);
	return path === undefined
		? node.text
		: `${lastName(entries.get('method')?.text ?? 'BELOW')} ${joinPaths('/', path)}`;
}

function selects(selector: string, { method, path, handler }: Route): boolean {
	const [verb, pattern] = selector.split(' ');
	if (pattern === undefined) return handler?.name.startsWith(`${selector}.`) ?? false;
	const shape = (one: string) => `${one.replace(/:\w+/g, ':').replace(/\/$/, '')}/`;
	const [start = '', wildcard] = pattern.split(/\{?\*|\(\.\*\)/);
	const isOpen = verb === 'BELOW' || wildcard !== undefined;
	return (
		['ALL', 'BELOW', method].includes(verb ?? '') &&
		(isOpen ? shape(path).startsWith(shape(start)) : shape(path) === shape(start))
	);
}

/** An application is the folder of the file that starts it, which is `src` or lies in it. */
export function finishNestRoute(route: Route, { path: file, code, routings }: RoutePlace): Route[] {
	const guards: string[] = [];
	let { path } = route;
	for (const [home, { filters }] of routings) {
		if (
			filters.length === 0 ||
			!`./${file}`.startsWith(
				joinPaths('.', /^(.*\/)?src\//.exec(home)?.[0] ?? dirname(home).replace(/^\.$/, '')),
			)
		)
			continue;
		for (const { symbol, guard, prefix, only, except } of filters) {
			const matches = (selector: string) => selects(selector, route);
			if (symbol !== undefined || except?.some(matches) || only?.some(matches) === false) continue;
			if (prefix) path = joinPaths(joinPaths('/', pathText(prefix, home, code)), route.path.slice(1));
			if (guard) guards.push(guard);
		}
	}
	return [{ ...route, path, guards: [...guards, ...route.guards] }];
}

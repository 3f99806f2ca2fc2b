import { rankBy } from '../../../../base/collections';

import type { SyntaxNode } from '../../../syntax/syntax-node';
import { annotationNamed } from '../../code/annotations';
import { callAfter, callAt, lastName, type Call } from '../../code/calls';
import { classesOf, type Member } from '../../code/classes';
import { itemsIn, textWithGaps } from '../../code/constant';
import { entriesOf, itemsOf, stringOf } from '../../code/literals';
import { imports } from '../../code/meaning';
import { termOf } from '../../code/read-term';
import { wordsIn } from '../../code/search';
import { applicationFilters, stepsOf } from '../application-filters';
import { conditionOf, guardOf } from '../handlers';
import { joinPaths, pathText } from '../paths';
import type { Framework, RouteReader } from '../route-reader';
import type { Filter, OpenRoute, RoutePlace, Step } from '../routing';
import { addAction, guardsOn, orNone } from './controllers';
import { readModules } from './nest-modules';

const VERB = /^(Get|Post|Put|Patch|Delete|Head|Options|All|Sse)$/;
const GUARD = /^(?!Api|UseGuards$).*(Guard|Auth|Role|Permission|Public|Polic|Throttle|Scope)/;

export const nest: Framework = {
	name: 'NestJS',
	languages: ['javascript'],
	mayBeIn: (file) => imports(file, /^@nestjs\//),
	read(reader) {
		readControllers(reader);
		readModules(reader);
		for (const word of wordsIn(
			reader.file,
			/\b(?:setGlobalPrefix|enableVersioning|useGlobal(?:Guards|Interceptors|Pipes)|apply|(?<=app\.)use|APP_(?:GUARD|INTERCEPTOR|PIPE))\b/g,
		))
			for (const filter of filtersAt(word, reader))
				reader.routing.filters.push({ ...filter, framework: 'NestJS' });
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
			reader.mount({ parent: { id: controller.name }, child: router, path: [], at: 0 });
			for (const method of controller.methods) {
				const mapping = annotationNamed(method.annotations, VERB);
				if (!mapping) continue;
				const verb = { All: 'ANY', Sse: 'GET' }[mapping.name] ?? mapping.name.toUpperCase();
				const version =
					annotationNamed(method.annotations, /^Version$/)?.values[0] ?? entriesOf(given).get('version');
				const guards = [...guardsOf(method), ...[controller, method].flatMap(interceptorsOf)];
				const route = { router, methods: [verb], guards, versions: version && termOf(reader.file, version) };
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

function interceptorsOf({ annotations }: Member): Step[] {
	const listed = annotations.filter(({ name }) => /^Use(Interceptors|Pipes)$/.test(name));
	return listed.flatMap(({ values }) => values).map((node) => ({ name: guardOf(node), isRoutine: true }));
}

function filtersAt(word: SyntaxNode, reader: RouteReader): Filter[] {
	const isRoutine = /interceptor|pipe/i.test(word.text);
	if (word.text.startsWith('APP_')) {
		const provider = entriesOf(word.parent?.parent);
		const guard = provider.get('useClass') ?? provider.get('useExisting');
		return guard ? [{ guard: guard.text, isRoutine }] : [];
	}
	const call = callAt(word);
	if (!call) return [];
	if (call.name.startsWith('useGlobal'))
		return call.values.map((guard) => ({
			guard: guardOf(guard),
			isRoutine,
			condition: conditionOf(call.node),
		}));
	if (call.name === 'use')
		return call.values.length === 1
			? call.values.map((guard) => ({
					guard: guardOf(guard),
					condition: conditionOf(call.node),
					isFirst: true,
					isRoutine: true,
				}))
			: [];
	if (call.name === 'enableVersioning') {
		const options = entriesOf(call.values[0]);
		const [prefix, fallback] = ['prefix', 'defaultVersion'].map((key) =>
			options.has(key) ? termOf(reader.file, options.get(key)) : undefined,
		);
		if (options.get('type')?.text.endsWith('URI') === false) return [];
		return [
			{ versioning: { prefix: options.get('prefix')?.text === 'false' ? '' : (prefix ?? 'v'), fallback } },
		];
	}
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
	return only ? call.values.map((guard) => ({ guard: guardOf(guard), only, except, isFirst: true })) : [];
}

/** A controller's name, or a method and a path. A bare path is for all that lies below it. */
function selectorOf(node: SyntaxNode): string {
	const entries = entriesOf(node);
	const path = stringOf(entries.get('path') ?? node);
	return path === undefined
		? node.text
		: `${lastName(entries.get('method')?.text ?? 'BELOW')} ${joinPaths('/', path)}`;
}

function selects(selector: string, { method, path, handler }: OpenRoute): boolean {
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

/** Nest runs middleware, then guards, then interceptors and pipes, and of each the application's first. */
export function finishNestRoute(route: OpenRoute, at: RoutePlace): OpenRoute[] {
	const { path: file, draft, code } = at;
	const filters = applicationFilters('NestJS', at, (selector) => selects(selector, route));
	const middleware = rankBy(
		filters.filter(({ isFirst }) => isFirst),
		({ only }) => (only ? 0 : 1),
	);
	const inner = rankBy([...stepsOf(filters.filter(({ isFirst }) => !isFirst)), ...route.guards], (step) =>
		typeof step !== 'string' && step.isRoutine ? 0 : 1,
	);
	const guards = [...stepsOf(middleware), ...inner];
	const global = filters.findLast(({ prefix }) => prefix);
	const prefix = joinPaths('/', global?.prefix ? pathText(global.prefix, global.home, code) : '');
	const { versioning, home = file } = filters.find((filter) => filter.versioning) ?? {};
	const [term, from] = draft.versions === undefined ? [versioning?.fallback, home] : [draft.versions, file];
	const versions = (versioning && term !== undefined ? itemsIn(code.constants.value(from, term)) : []).map(
		textWithGaps,
	);
	return orNone(versions).map((version) => {
		const isNeutral = version === undefined || version.includes('VERSION_NEUTRAL');
		const start = joinPaths(
			prefix,
			isNeutral ? '' : pathText([versioning?.prefix ?? '', version], home, code),
		);
		return { ...route, path: joinPaths(start, route.path.slice(1)), guards };
	});
}

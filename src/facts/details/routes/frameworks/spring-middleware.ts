import { rankBy } from '../../../../base/collections';
import { annotationNamed } from '../../code/annotations';
import { callsAfter, callsNamed } from '../../code/chains';
import { classesOf } from '../../code/classes';
import { itemsOf } from '../../code/literals';
import { constantOf } from '../../code/meaning';
import type { ParsedFile } from '../../code/parsed-file';
import { applicationFilters, stepsOf } from '../application-filters';
import { conditionOf, guardOf } from '../handlers';
import type { Framework } from '../route-reader';
import type { Filter, RoutePlace, Step } from '../routing';

const FILTER_BASE = /(extends|implements|:)\s+(OncePerRequestFilter|GenericFilterBean|(Http|Web)?Filter)\b/;
/** The order of a filter that states none. */
const LAST = 2 ** 31;

/** Servlet filters that are beans, and the interceptors of a `WebMvcConfigurer`. */
export const springMiddleware: Framework = {
	name: 'Spring',
	languages: ['java', 'kotlin'],
	mayBeIn: ({ text }) => text.includes('InterceptorRegistry') || /doFilter|WebFilterChain/.test(text),
	read({ file, routing }) {
		for (const filter of [...servletFilters(file), ...interceptors(file)])
			routing.filters.push({ ...filter, framework: 'Spring' });
	},
};

function servletFilters(file: ParsedFile): Filter[] {
	return classesOf(file).flatMap(({ name, node, annotations, methods }) => {
		const head = node.text.slice(0, (node.get('body') ?? node.find('class_body') ?? node).start - node.start);
		if (!annotationNamed(annotations, /^Component$/) || !FILTER_BASE.test(head)) return [];
		const order = annotationNamed(annotations, /^Order$/)?.values[0]?.text ?? '';
		const isSkippable = methods.some((method) => method.name === 'shouldNotFilter');
		return {
			guard: name,
			condition: isSkippable ? 'unless shouldNotFilter' : undefined,
			isRoutine: true,
			order: order.includes('HIGHEST') ? -LAST : Number.parseInt(order) || (order === '0' ? 0 : LAST),
		};
	});
}

function interceptors(file: ParsedFile): Filter[] {
	return callsNamed(file, /(?<=\.)addInterceptor(?=\()/g).flatMap(({ node, values: [given] }) => {
		const limits = callsAfter(node);
		const [only, except] = ['addPathPatterns', 'excludePathPatterns'].map((name) =>
			limits.flatMap((one) => (one.name === name ? one.values.flatMap(itemsOf) : [])),
		);
		const unknown = [...(only ?? []), ...(except ?? [])].filter((one) => constantOf(file, one) === undefined);
		const known = (nodes: typeof only = []) => nodes.flatMap((one) => constantOf(file, one) ?? []);
		const conditions = [
			conditionOf(node),
			unknown.length > 0 && `depending on ${unknown.map(guardOf).join(', ')}`,
		];
		return given
			? {
					guard: guardOf(given),
					condition: conditions.filter(Boolean).join(' and ') || undefined,
					only: only?.length && !only.some((one) => unknown.includes(one)) ? known(only) : undefined,
					except: known(except),
					order: LAST + 1,
				}
			: [];
	});
}

/** The filters in their order, and then the interceptors. */
export function middlewareOf(path: string, at: RoutePlace): Step[] {
	const filters = applicationFilters('Spring', at, (pattern) => isMatch(pattern, path));
	return stepsOf(rankBy(filters, ({ order = 0 }) => -order));
}

/** `*` is one segment, and `**` is all the rest. */
function isMatch(pattern: string, path: string): boolean {
	const [wanted = [], given = []] = [pattern, path].map((one) => one.split('/').filter(Boolean));
	const rest = wanted.indexOf('**');
	if (rest < 0 && wanted.length !== given.length) return false;
	return wanted
		.slice(0, rest < 0 ? undefined : rest)
		.every(
			(segment, index) => segment === given[index] || (/^(\*|\{.*\})$/.test(segment) && index < given.length),
		);
}

import { annotationNamed } from '../code/annotations';
import type { Call } from '../code/calls';
import { classesOf } from '../code/classes';
import { itemsOf, stringOf } from '../code/literals';
import type { ParsedFile } from '../code/parsed-file';
import { termOf } from '../code/read-term';
import { joined, type Term } from '../code/term';
import { MAPPING, methodsOf, pathsOf } from '../routes/frameworks/spring';
import { type DeclaredRequest, METHOD } from './request-draft';

const UNKNOWN_BASE: Term = { kind: 'unknown', text: 'base' };

/** Interfaces that a library turns into clients: Feign, Spring's `@HttpExchange`, Retrofit and Refit. */
export function declaredRequests(file: ParsedFile): DeclaredRequest[] {
	if (
		!/^(java|kotlin|csharp)$/.test(file.language) ||
		!/Feign|feign|Exchange\b|retrofit|Refit/.test(file.text)
	)
		return [];
	const option = (mark: Call | undefined, ...keys: string[]) => {
		const given = keys.flatMap((key) => (key ? mark?.named.get(key) : mark?.values[0]) ?? []);
		return itemsOf(given[0])
			.slice(0, 1)
			.map((node) => termOf(file, node));
	};
	return classesOf(file).flatMap(({ annotations, methods }) => {
		const feign = annotationNamed(annotations, /FeignClient$/);
		const [url] = option(feign, 'url');
		const [service] = option(feign, 'name', 'value', '');
		const start = [
			url ?? (service === undefined ? UNKNOWN_BASE : joined(['http://', service])),
			...option(feign, 'path'),
			...option(annotationNamed(annotations, /^(HttpExchange|RequestMapping)$/), 'url', 'path', 'value', ''),
		];
		return methods.flatMap((member) =>
			member.annotations.flatMap((mark): DeclaredRequest[] => {
				const sent = (method: string, ...parts: Term[]) => ({
					line: member.line,
					method,
					parts: [...start, ...parts],
				});
				if (feign && MAPPING.test(mark.name)) {
					const [path] = pathsOf(mark);
					return [
						sent(methodsOf(mark)[0]?.replace('ANY', 'GET') ?? 'GET', ...(path ? [termOf(file, path)] : [])),
					];
				}
				const [verb = '', path = ''] =
					mark.name === 'RequestLine' ? (stringOf(mark.values[0])?.split(' ') ?? []) : [];
				if (METHOD.test(verb)) return [sent(verb, path)];
				const method = mark.name.replace(/Exchange$/, '').toUpperCase();
				const parts = option(mark, 'url', 'value', '');
				return METHOD.test(method) && (parts.length > 0 || mark.name.endsWith('Exchange'))
					? [sent(method, ...parts)]
					: [];
			}),
		);
	});
}

import { addTo, groupBy, unique } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { fileId, symbolId } from '../../codebase/ids';
import type { Request, Route } from '../../facts/details/details';
import type { FileFacts } from '../../facts/facts';
import { type Block, code, type Inline, reference, type Section, series } from '../../render/document';
import type { Wiki } from '../../wiki/wiki';
import { section } from '../sections';
import { codes, detailsIn, lineOf, shortTable } from './detail-tables';

interface Site {
	path: string;
	line: number;
	symbol?: string;
	certain: boolean;
}

const MAX_SITES = 4;
const MAX_ROWS = 40;

const keyOf = (file: string, { method, path }: Pick<Route, 'method' | 'path'>) => `${file} ${method} ${path}`;
const siteOf = ({ file, line, symbol, certain }: Request & { file: FileFacts }) => ({
	path: file.path,
	line,
	symbol,
	certain,
});

const indexOf = memoizeWeakly(({ codebase }: Wiki) => {
	const callers = new Map<string, Site[]>();

	for (const request of detailsIn(codebase.files, 'requests')) {
		if (request.route) addTo(callers, keyOf(request.route.file, request.route), siteOf(request));
	}
	const handled = detailsIn(codebase.files, 'events').flatMap((event) =>
		event.handlers.map((handler) => ({ handler, event: { ...event, handlers: [handler] } })),
	);
	return { callers, handled: groupBy(handled, ({ handler }) => handler.path) };
});

function sites(all: Site[]): Inline[] {
	const distinct = [...new Map(all.map((site) => [`${site.path} ${site.line}`, site])).values()];
	const [sure, possible] = [true, false].map((wanted) =>
		series(
			distinct.flatMap(({ path, line, symbol, certain }) =>
				certain === wanted ? lineOf(path, line, symbol) : [],
			),
			MAX_SITES,
		),
	);
	return [
		...(sure ?? []),
		...(possible?.length ? [sure?.length ? '; possibly ' : 'possibly ', ...possible] : []),
	];
}

/** The places, outside tests, that send a request to a route of this file. */
export function callersOf(wiki: Wiki, file: string, route: Pick<Route, 'method' | 'path'>): Inline[] {
	return sites(indexOf(wiki).callers.get(keyOf(file, route)) ?? []);
}

/** The addresses that no route of the source answers, by their host. */
export function serviceTable(files: readonly FileFacts[], most: number): Block[] {
	const outside = detailsIn(files, 'requests').filter(({ route }) => !route);
	const rows = [...groupBy(outside, ({ service }) => service)].map(([service, requests]) => [
		service === undefined ? ['not named'] : [code(service)],
		codes(unique(requests.map(({ method, address }) => `${method} ${address}`)), MAX_SITES),
		sites(requests.map(siteOf)),
	]);
	return shortTable(['Service', 'Requests', 'Called from'], rows, most);
}

export function eventTable(files: readonly FileFacts[], most: number): Block[] {
	return eventRows(detailsIn(files, 'events'), most);
}

function eventRows(events: ReturnType<typeof detailsIn<'events'>>, most: number): Block[] {
	const rows = [...groupBy(events, ({ name }) => name)].map(([name, sent]) => [
		[code(name)],
		sites(sent.map(({ file, line, symbol }) => ({ path: file.path, line, symbol, certain: true }))),
		sites(
			sent
				.flatMap(({ handlers }) => handlers.map((handler) => ({ ...handler, symbol: handler.name })))
				.sort((one, other) => Number(one.certain) - Number(other.certain)),
		),
	]);
	return shortTable(['Event', 'Sent from', 'Handled at'], rows, most);
}

/** For a file's note: the requests that it sends, and the events that it sends or handles. */
export function requestSections(file: FileFacts, wiki: Wiki): Section[] {
	const { handled } = indexOf(wiki);
	const sent = (file.details.requests ?? []).map(({ method, address, route, certain, line, symbol }) => [
		[code(`${method} ${route?.path ?? address}`)],
		route
			? [
					certain ? '' : 'possibly ',
					reference(route.handler ? symbolId(route.handler.path, route.handler.name) : fileId(route.file)),
				]
			: ['no route here'],
		[lineOf(file.path, line, symbol)],
	]);

	const events = [
		...detailsIn([file], 'events'),
		...(handled.get(file.path) ?? []).map(({ event }) => event),
	];
	return [
		section('requests', 'Requests it sends', shortTable(['Request', 'Answered by', 'At'], sent, MAX_ROWS)),

		section('events', 'Events', eventRows(events, MAX_ROWS)),
	];
}

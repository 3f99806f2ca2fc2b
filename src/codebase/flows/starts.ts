import { basename } from 'pathe';
import { groupBy, unique } from '../../base/collections';
import type { Route } from '../../facts/details/details';
import type { FileFacts } from '../../facts/facts';
import type { Codebase, Place } from '../codebase';

import { isMinorName, type Start } from '../hops';
import { symbolId } from '../ids';
import { centralFiles } from '../importance';
import { packageFinder, programsOf, startOf } from '../programs';
import { publicEntries } from '../public-api';
import { productFiles, roleOf } from '../roles';
import { isCallable, isInlineTest } from '../symbols';

/** A real way into the product. */
export interface WayIn {
	kind: 'program' | 'route' | 'job' | 'command' | 'call' | 'callback';
	title: string;
	/** As the code has it: `POST /orders`, a schedule, a command, a function's name. */
	trigger: string;
	start: Start;
	/** Code of this source that sends the request. */
	client?: Place;
	/** How likely it is to be what the product is for, before its code is weighed. */
	worth: number;
}

const METHOD_WORTH: Record<string, number> = { POST: 1.4, DELETE: 0.4, PUT: 0.8, PATCH: 0.8 };
const BARE_ACTION =
	/^(create|update|show|index|new|edit|destroy|delete|list|get|post|put|handle|run|perform|execute|call|store|invoke|serve http)$/;
const FILLER = / ?\b(handler|controller|view|endpoint|route|action|job|api|async)\b/g;
const MAX_LIBRARY_FILES = 60;
const SELF_TEST = /[a-z](Test|_test)$|^test[A-Z_]/;

export function waysIn(codebase: Codebase): WayIn[] {
	const files = productFiles(codebase);
	const programs = programsOf(codebase);
	const found = [
		...programStarts(codebase),
		...routeStarts(codebase),
		...files.flatMap((file) => declaredStarts(file, codebase)),
	];
	const isServed = found.some(({ kind }) => kind === 'route');
	const runs = programs.some(({ kind }) => kind !== 'library');
	const isLibrary = !runs || programs.some(({ kind }) => kind === 'library');
	return [
		...found,
		...(isLibrary ? libraryStarts(codebase, runs || isServed ? 0.4 : 1) : []),
		...(runs ? callbacks(codebase, isServed ? 0.2 : 0.7) : []),
	];
}

function programStarts(codebase: Codebase): WayIn[] {
	return programsOf(codebase).flatMap((program, index): WayIn[] => {
		const { kind, name, entry: file } = program;
		if (kind === 'library' || kind === 'web app') return [];

		const trigger = name ?? basename(file.path);
		const title = kind === 'server' ? 'Start the server' : `Run ${trigger}`;
		return [
			{
				kind: 'program',
				title,
				trigger,
				start: startOf(program),
				worth: (kind === 'server' ? 0.3 : 3) / (1 + index * 5),
			},
		];
	});
}

function routeStarts(codebase: Codebase): WayIn[] {
	const packageOf = packageFinder(codebase);
	const sent = codebase.facts.files.flatMap((file) =>
		(file.details.requests ?? []).map((request) => ({ ...request, file })),
	);
	const hasWebApp = programsOf(codebase).some(({ kind }) => kind === 'web app');
	const keyOf = (file: string, { method, path }: Pick<Route, 'method' | 'path'>) =>
		`${file} ${method} ${path}`;
	const senders = groupBy(
		sent.filter(({ certain }) => certain),
		({ route }) => route && keyOf(route.file, route),
	);
	return productFiles(codebase).flatMap((file) =>
		(file.details.routes ?? []).flatMap((route): WayIn[] => {
			const { method, path, handler, line } = route;
			const start = handler ? placeOf(handler, codebase) : inlineHandler(file, line);
			if (!start) return [];
			const own = senders.get(keyOf(file.path, route)) ?? [];
			// A client library beside its server is for other programs, and starts nothing here.
			const client = own.find(
				({ file: from }) =>
					roleOf(from.path, codebase) === 'product' &&
					from.language !== 'template' &&
					(hasWebApp || from.language !== file.language || packageOf(from.path) !== packageOf(file.path)),
			);
			const trigger = `${method} ${path}`;
			return [
				{
					kind: 'route',
					title: handler ? titleOf(handler.name) : trigger,
					trigger,
					start,
					client: client && { file: client.file, symbol: codebase.symbol(client.file, client.symbol ?? '') },
					worth: (METHOD_WORTH[method] ?? 1) * (path === '/' ? 1.5 : 1) * (1 + Math.log2(1 + own.length) / 8),
				},
			];
		}),
	);
}

/** Its lines reach to the next route. */
function inlineHandler(file: FileFacts, line: number): Start {
	const next = Math.min(
		...(file.details.routes ?? []).flatMap((route) => (route.line > line ? route.line : [])),
	);
	const symbol = file.symbols.findLast((own) => isCallable(own) && own.line <= line && own.endLine >= line);
	return { file, symbol, lines: [line, next - 1] };
}

function declaredStarts({ details: { jobs = [], commands = [] } }: FileFacts, codebase: Codebase): WayIn[] {
	return [
		...jobs.flatMap(({ handler, schedule }): WayIn[] => {
			const start = handler && placeOf(handler, codebase);
			return start
				? [{ kind: 'job', title: titleOf(handler.name), trigger: schedule, start, worth: 1.2 }]
				: [];
		}),
		...commands.flatMap(({ handler, name }): WayIn[] => {
			const start = handler && placeOf(handler, codebase);
			// One with no parent is the program itself, which has a way in of its own.
			const isProgram = !name.includes(' ') && programsOf(codebase).some(({ kind }) => kind !== 'library');
			return start && !isProgram
				? [{ kind: 'command', title: `Run ${name}`, trigger: name, start, worth: 1 }]
				: [];
		}),
	];
}

/** What an event loop, a table of commands or a page runs: it is handed over, and never called by its name. */
function callbacks(codebase: Codebase, worth: number): WayIn[] {
	return productFiles(codebase).flatMap((file) =>
		file.symbols.filter(isCallable).flatMap((symbol): WayIn[] => {
			const [{ path }, { name }] = [file, symbol];
			const isHandedOver =
				symbol.visibility !== 'public' ||
				codebase.referenceSites(path, name).length + codebase.possibleCallSites(path, name).length > 0;
			if (
				!isHandedOver ||
				codebase.callSites(path, name).length > 0 ||
				isMinorName(name) ||
				SELF_TEST.test(name) ||
				isInlineTest(file, name, symbol.endLine)
			)
				return [];
			return [{ kind: 'callback', title: name, trigger: name, start: { file, symbol }, worth }];
		}),
	);
}

/** A library is entered through its public API. What its README, its examples and its tests call is its main use. */
function libraryStarts(codebase: Codebase, worth: number): WayIn[] {
	const { facts } = codebase;
	const shown = facts.project.documents
		.filter(({ kind, path }) => kind === 'readme' && path === facts.project.readme)
		.map(({ text }) => text)
		.join('\n');
	const named = new Set(shown.match(/\w+(?=\()|(?<=<)[A-Z]\w+/g));
	// `shop.get(` is the function, and not a method of that name.
	const mention = (name: string) =>
		!named.has(name.split('.').at(-1) ?? '') ? 1 : name.includes('.') ? 1.5 : 3;
	const users = facts.files.filter(({ path }) => /test|example/.test(roleOf(path, codebase)));
	const uses = groupBy(
		users.flatMap(({ calls }) => calls.filter(({ certain }) => certain)),
		({ path, name }) => symbolId(path, name),
	);
	return publicFunctions(codebase).map(({ file, symbol }) => ({
		kind: 'call',
		title: symbol.name,
		trigger: symbol.name,
		start: { file, symbol },
		worth:
			worth *
			mention(symbol.name) *
			(0.4 + Math.log2(1 + (uses.get(symbolId(file.path, symbol.name))?.length ?? 0)) / 8),
	}));
}

/** Where no module declares the API, as in Go, Java and C: what is public in the central files. */
function publicFunctions(codebase: Codebase): Required<Place>[] {
	const entries = publicEntries(codebase);
	const declared = new Set(entries.map(({ id }) => id));
	const candidates =
		entries.length > 0
			? unique(entries.map(({ file }) => file))
			: productFiles(codebase).filter(({ path }) => !/(^|\/)_?internal\//.test(path));
	return centralFiles(codebase, candidates)
		.slice(0, MAX_LIBRARY_FILES)
		.flatMap((file) =>
			file.symbols
				.filter(
					(symbol) =>
						isCallable(symbol) &&
						symbol.kind !== 'constructor' &&
						symbol.visibility === 'public' &&
						!isMinorName(symbol.name),
				)
				.filter(
					({ name }) =>
						entries.length === 0 || declared.has(symbolId(file.path, name.split('.', 1)[0] ?? '')),
				)
				.map((symbol) => ({ file, symbol })),
		);
}

function placeOf({ path, name }: { path?: string; name: string }, codebase: Codebase): Place | undefined {
	return path === undefined ? undefined : codebase.place(symbolId(path, name));
}

/** `createFeedHandler` is "Create feed", and `StoriesController.create` is "Stories: create". */
function titleOf(name: string): string {
	const words = (text = '') =>
		text
			.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[_:]+/gu, ' ')
			.toLowerCase()
			.replace(FILLER, '')
			.trim();
	const [member, owner] = name.split('.').reverse().map(words);
	const title =
		owner && (!member || BARE_ACTION.test(member))
			? /^(|run|perform|handle|execute|call|invoke)$/.test(member ?? '')
				? owner
				: `${owner}: ${member}`
			: member || name;
	return title.replace(/^./, (first) => first.toUpperCase());
}

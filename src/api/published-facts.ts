import { findMap, groupBy, unique } from '../base/collections';
import { importCycles } from '../codebase/cycles';
import type { Entity } from '../facts/details/data-details';
import type { Facts, FileFacts } from '../facts/facts';
import type { SourceFacts } from './facts';

export function publishedFacts({ files, skipped, project, warnings }: Facts): SourceFacts {
	const templates = new Set(files.flatMap(({ path, language }) => (language === 'template' ? path : [])));
	return {
		files: files.map(({ path, language, lines, isTest }) => ({ path, language, lines, test: isTest })),
		symbols: files.flatMap(({ path, symbols }) =>
			symbols
				.flatMap((one) => [
					one,
					...(one.variants ?? []).map((variant) => ({
						...one,
						doc: undefined,
						decorators: undefined,
						...variant,
					})),
				])
				.map(({ name, kind, line, endLine, signature, visibility, doc, decorators, bases, fields }) => ({
					path,
					name,
					kind,
					line,
					endLine,
					signature,
					visibility,
					doc,
					decorators,
					bases,
					fields: fields?.map(({ name, type, line }) => ({ name, type, line })),
				})),
		),
		// Code that renders a template names it, and so has a reference.
		imports: files.flatMap(({ path: from, imports }) =>
			unique(imports.flatMap(({ path }) => path ?? []))
				.filter((to) => templates.has(from) || !templates.has(to))
				.map((to) => ({ from, to })),
		),
		calls: files.flatMap(({ path: from, calls }) =>
			calls.map(({ line, caller, path: to, name, certain, possible }) => ({
				from,
				line,
				caller,
				to,
				name,
				certain,
				possible,
			})),
		),
		references: files.flatMap(({ path: from, references = [] }) =>
			references.map(({ line, symbol, path: to, name }) => ({ from, line, symbol, to, name })),
		),
		implementations: files.flatMap(({ path, implementations = [] }) =>
			implementations.map((one) => ({ path, ...one })),
		),
		dependencies: project.dependencies.map(({ name, ecosystem, version, range, scope }) => ({
			name,
			ecosystem,
			version,
			range,
			scope,
		})),

		...publishedRequests(files),
		tables: publishedTables(files),
		settings: publishedSettings(files, project.environment),
		...publishedStartup(files),
		tests: files.flatMap(({ path, details: { tests = [] } }) =>
			tests.map(({ name, line, routes }) => ({
				name,
				path,
				line,
				handlers: routes?.flatMap(({ handler }) => handler ?? []),
			})),
		),
		cycles: importCycles({ files }),
		skipped,
		warnings,
	};
}

function publishedRequests(files: FileFacts[]): Pick<SourceFacts, 'routes' | 'requests' | 'events'> {
	return {
		routes: files.flatMap(({ path: file, details: { routes = [] } }) =>
			routes.map(({ method, path, line, handler, guards, middleware }) => ({
				method,
				route: path,
				handler,
				guards,
				middleware: middleware.map(({ name, condition, isAfter }) => ({ name, condition, after: isAfter })),
				path: file,
				line,
			})),
		),
		requests: files.flatMap(({ path: from, details: { requests = [] } }) =>
			requests.map(({ line, method, address, route, certain, service }) => ({
				from,
				line,
				method,
				route: route?.path ?? address,
				to: route ? (route.handler?.path ?? route.file) : null,
				certain,
				service,
			})),
		),
		events: files.flatMap(({ path: from, details: { events = [] } }) =>
			events.flatMap(({ line, name, handlers }) =>
				handlers.map(({ path: to, name: handler, certain }) => ({ from, line, name, to, handler, certain })),
			),
		),
	};
}

function publishedTables(files: FileFacts[]): SourceFacts['tables'] {
	const accesses = groupBy(
		files.flatMap(({ path, details: { tableAccesses = [] } }) =>
			tableAccesses.map((one) => ({ ...one, path })),
		),
		({ tablePath, table }) => `${tablePath}#${table}`,
	);
	const entities = groupBy(
		files.flatMap(({ path, details: { entities = [] } }) => entities.map((one) => ({ ...one, path }))),
		({ path, tablePath = path, table }) => `${tablePath}#${table}`,
	);
	return files.flatMap(({ path: file, details: { tables = [] } }) =>
		tables.map(({ name, line }) => ({
			name,
			path: file,
			line,
			...fieldsAndCallbacks(entities.get(`${file}#${name}`) ?? []),
			accesses: (accesses.get(`${file}#${name}`) ?? []).map(({ path, line, symbol, access }) => ({
				path,
				line,
				symbol,
				access,
			})),
		})),
	);
}

function fieldsAndCallbacks(entities: Entity[]): Pick<SourceFacts['tables'][number], 'fields' | 'callbacks'> {
	// Classes that share a table also share the callbacks of their base.
	const callbacks = new Map(
		entities
			.flatMap(({ callbacks = [] }) => callbacks)
			.map((one) => [`${one.path} ${one.line} ${one.handler?.name}`, one]),
	);
	return {
		fields: unique(entities.flatMap(({ fields }) => fields.map(({ name }) => name))),
		callbacks: [...callbacks.values()].map(({ event, handler, condition }) => ({
			event,
			handler,
			condition,
		})),
	};
}

/** Each setting and environment variable, once for each file that declares it or reads it from the environment. */
function publishedSettings(
	files: FileFacts[],
	listed: Facts['project']['environment'],
): SourceFacts['settings'] {
	const inCode = files.flatMap(({ path, isTest, details: { settings = [], environment = [] } }) => {
		const variables = groupBy(isTest ? [] : environment, ({ name }) => name);
		const fallbackOf = (name: string) => findMap(variables.get(name) ?? [], ({ fallback }) => fallback);
		return [
			...settings.map(({ name, line, fallback, readers }) => ({
				name,
				path,
				line,
				default: fallback ?? fallbackOf(name),
				readers,
			})),
			...[...variables].flatMap(([name, reads]) => {
				if (settings.some((one) => one.name === name)) return [];
				const readers = reads.map(({ line, symbol }) => ({ path, line, symbol }));
				return { name, path, line: reads[0]?.line, default: fallbackOf(name), readers };
			}),
		];
	});
	const known = new Set(inCode.map(({ name }) => name));
	return [
		...inCode,
		...listed.flatMap(({ name, path, fallback }) =>
			known.has(name) ? [] : { name, path, default: fallback, readers: [] },
		),
	];
}

function publishedStartup(files: FileFacts[]): Pick<SourceFacts, 'commands' | 'jobs'> {
	return {
		commands: files.flatMap(({ path, details: { commands = [] } }) =>
			commands.map(({ name, line, flags, handler }) => ({
				name,
				path,
				line,
				handler,
				flags: flags.map((flag) => flag.name),
			})),
		),
		jobs: files.flatMap(({ path, details: { jobs = [] } }) =>
			jobs.map(({ name, schedule, handler, line, declaredIn }) => ({
				name,
				schedule,
				handler,
				path: declaredIn ?? path,
				line,
			})),
		),
	};
}

import { groupBy, unique } from '../base/collections';
import { importCycles } from '../codebase/cycles';
import type { Facts, FileFacts } from '../facts/facts';
import type { SourceFacts } from './facts';

export function publishedFacts({ files, skipped, project, warnings }: Facts): SourceFacts {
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
		imports: files.flatMap(({ path: from, imports }) =>
			unique(imports.flatMap(({ path }) => path ?? [])).map((to) => ({ from, to })),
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
		...publishedStartup(files),
		cycles: importCycles({ files }),
		skipped,
		warnings,
	};
}

function publishedRequests(files: FileFacts[]): Pick<SourceFacts, 'routes' | 'requests' | 'events'> {
	return {
		routes: files.flatMap(({ path: file, details: { routes = [] } }) =>
			routes.map(({ method, path, line, guards, middleware }) => ({
				method,
				route: path,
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
	return files.flatMap(({ path: file, details: { tables = [] } }) =>
		tables.map(({ name, line }) => ({
			name,
			path: file,
			line,
			accesses: (accesses.get(`${file}#${name}`) ?? []).map(({ path, line, symbol, access }) => ({
				path,
				line,
				symbol,
				access,
			})),
		})),
	);
}

function publishedStartup(files: FileFacts[]): Pick<SourceFacts, 'settings' | 'commands' | 'jobs'> {
	return {
		settings: files.flatMap(({ path, details: { settings = [], environment = [] } }) => [
			...settings.map(({ name, line, fallback, readers }) => ({
				name,
				path,
				line,
				default: fallback,
				readers,
			})),
			...[...groupBy(environment, ({ name }) => name)].flatMap(([name, reads]) => {
				const [first] = reads;
				if (!first || settings.some((one) => one.name === name)) return [];
				const readers = reads.map(({ line, symbol }) => ({ path, line, symbol }));
				return { name, path, line: first.line, default: first.fallback, readers };
			}),
		]),
		commands: files.flatMap(({ path, details: { commands = [] } }) =>
			commands.map(({ name, line, flags }) => ({ name, path, line, flags: flags.map((flag) => flag.name) })),
		),
		jobs: files.flatMap(({ path, details: { jobs = [] } }) =>
			jobs.map(({ name, schedule, line, declaredIn }) => ({
				name,
				schedule,
				path: declaredIn ?? path,
				line,
			})),
		),
	};
}

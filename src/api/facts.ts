import { unique } from '../base/collections';
import type { Facts } from '../facts/facts';
import type { Host } from '../host/ports';
import type { Skipped } from '../source/snapshot';
import type { OpenOptions, SourceAccess } from '../source/source-kind';

/** Scripts rely on these fields, so they are named here and do not follow the engine's own types. */
export interface SourceFacts {
	files: { path: string; language: string; lines: number; test: boolean }[];
	symbols: {
		path: string;
		name: string;
		kind: string;
		line: number;
		endLine: number;
		signature: string;
		visibility: string;
		doc?: string;
		decorators?: string[];
		bases?: { name: string; path?: string }[];
		fields?: { name: string; type?: string; line: number }[];
	}[];
	imports: { from: string; to: string }[];
	calls: { from: string; line: number; caller?: string; to: string; name: string; certain: boolean }[];
	dependencies: { name: string; ecosystem: string; version?: string; range?: string; scope: string }[];
	routes: { method: string; route: string; guards: string[]; path: string; line: number }[];
	skipped: Skipped[];
	warnings: string[];
}

export type FactsOptions = SourceAccess & Pick<OpenOptions, 'ref' | 'exclude' | 'signal' | 'onStep'>;

/** What the parsers find in a source. It needs no vault. */
export async function readFacts(
	host: Host,
	source: string,
	options: FactsOptions = {},
): Promise<SourceFacts> {
	const [{ openSource }, { readCode }] = await Promise.all([
		import('../source/open'),
		import('../facts/read-code'),
	]);
	return published(await readCode(await openSource(source, host, options), host, options));
}

function published({ files, skipped, project, warnings }: Facts): SourceFacts {
	return {
		files: files.map(({ path, language, lines, isTest }) => ({ path, language, lines, test: isTest })),
		symbols: files.flatMap(({ path, symbols }) =>
			symbols.map(({ name, kind, line, endLine, signature, visibility, doc, decorators, bases, fields }) => ({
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
			calls.map(({ line, caller, path: to, name, certain }) => ({ from, line, caller, to, name, certain })),
		),
		dependencies: project.dependencies.map(({ name, ecosystem, version, range, scope }) => ({
			name,
			ecosystem,
			version,
			range,
			scope,
		})),
		routes: files.flatMap(({ path: file, details: { routes = [] } }) =>
			routes.map(({ method, path, line, guards }) => ({ method, route: path, guards, path: file, line })),
		),
		...(process.env.DETAILS && { details: Object.fromEntries(files.map((f) => [f.path, f.details])) }),
		skipped,
		warnings,
	};
}

import type { Host } from '../host/ports';
import type { Skipped } from '../source/snapshot';
import type { OpenOptions, SourceAccess } from '../source/source-kind';

/** `path` is absent where it is no symbol of the source. */
interface Handler {
	name: string;
	path?: string;
}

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
	calls: {
		from: string;
		line: number;
		caller?: string;
		to: string;
		name: string;
		certain: boolean;
		possible?: string;
	}[];
	references: { from: string; line: number; symbol?: string; to: string; name: string }[];
	implementations: { path: string; name: string; of: { path: string; name: string }; possible?: boolean }[];
	dependencies: { name: string; ecosystem: string; version?: string; range?: string; scope: string }[];
	routes: {
		method: string;
		route: string;
		handler?: Handler;
		guards: string[];
		middleware: { name: string; condition?: string; after?: boolean }[];
		path: string;
		line: number;
	}[];
	requests: {
		from: string;
		line: number;
		method: string;
		route: string;
		to: string | null;
		certain: boolean;
		service?: string;
	}[];
	events: { from: string; line: number; name: string; to: string; handler?: string; certain: boolean }[];
	tables: {
		name: string;
		path: string;
		line: number;
		/** As its schema or its classes name them. */
		fields: string[];
		callbacks: { event: string; handler?: Handler; condition?: string }[];
		accesses: { path: string; line: number; symbol?: string; access: 'read' | 'write' }[];
	}[];
	settings: {
		name: string;
		path: string;
		/** Absent where only a file such as `.env.example` lists it. */
		line?: number;
		default?: string;
		readers: { path: string; line: number; symbol?: string }[];
	}[];
	commands: { name: string; path: string; line: number; flags: string[]; handler?: Handler }[];
	jobs: { name?: string; schedule: string; path: string; line: number; handler?: Handler }[];
	tests: { name: string; path: string; line: number; handlers?: Handler[] }[];
	cycles: string[][];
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
	const [{ openSource }, { readCode }, { exclusionWarnings }, { publishedFacts }] = await Promise.all([
		import('../source/open'),
		import('../facts/read-code'),
		import('../source/exclusions'),
		import('./published-facts'),
	]);
	const snapshot = await openSource(source, host, options);
	const facts = await readCode(snapshot, host, options);
	const unused = exclusionWarnings(options.exclude ?? [], snapshot.skipped);
	return publishedFacts({ ...facts, warnings: [...unused, ...facts.warnings] });
}

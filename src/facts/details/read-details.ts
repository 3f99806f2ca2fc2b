import { RAILS_SCHEMA } from '../files/skip-reasons';
import { isTestFile } from '../files/test-files';
import type { SourceLines } from '../syntax/source-lines';
import type { ParsedFile } from './code/parsed-file';
import type { CodeDetails, TestDraft } from './details';
import type { EntityDraft } from './entities/entity-draft';
import { readPrisma } from './entities/prisma';
import { readRailsSchema } from './entities/rails-schema';
import { readEntities } from './entities/read-entities';
import { readSql, type SchemaChange } from './entities/sql';
import { entryPointOf } from './entry-points';
import { readEnvironment } from './environment/read-environment';
import { readErrors } from './errors';
import { readRoutes } from './routes/frameworks';
import type { Routing } from './routes/routing';
import { blockTests } from './tests/block-tests';
import { namedTests } from './tests/named-tests';
import { readTodos } from './todos';

/** A source file, as the worker has it. */
export interface OpenFile {
	path: string;
	language: string;
	source: SourceLines;
	/** Absent for a language with no parser. */
	syntax?: Pick<ParsedFile, 'root' | 'outline' | 'callNodes'>;
}

/** What one file says by itself. It is cached as JSON, and finished by `linkDetails`. */
export interface DetailsDraft extends Omit<CodeDetails, 'routes' | 'entities' | 'tests'> {
	tests?: TestDraft[];
	routing?: Routing;
	entities?: EntityDraft[];
	schema?: SchemaChange[];
}

const SCRIPTS = ['typescript', 'vue', 'svelte'];

/** Runs in the worker, once for each source file. */
export function readDetails({ path, language, source, syntax }: OpenFile): DetailsDraft | undefined {
	const { text } = source;
	const file = syntax && {
		...syntax,
		path,
		text,
		language: SCRIPTS.includes(language) ? 'javascript' : language,
	};
	const isTest = isTestFile(path);
	const draft: DetailsDraft = { todos: readTodos(source, syntax?.root) };
	if (file) {
		draft.environment = readEnvironment(file);
		draft.errors = readErrors(file);
		draft.tests = [...namedTests(file, isTest), ...(isTest ? blockTests(file) : [])].sort(
			(one, other) => one.line - other.line,
		);
	}
	// What a test sets up is no part of the program.
	if (!isTest) {
		draft.entryPoint = entryPointOf(path, text, file);
		if (file && RAILS_SCHEMA.test(path)) draft.schema = readRailsSchema(file);
		else if (file) Object.assign(draft, { routing: readRoutes(file), entities: readEntities(file) });
		else if (language === 'prisma') Object.assign(draft, readPrisma(source));
		else if (language === 'sql') draft.schema = readSql(path, source);
	}
	const kept = Object.entries(draft).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
	return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

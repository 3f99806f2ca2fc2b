import { groupBy } from '../../base/collections';
import type { ParsedFile } from './code/parsed-file';
import type { DataDetails } from './data-details';
import { linkCallbacks, type CallbackDraft } from './entities/callbacks';
import type { EntityDraft } from './entities/entity-draft';
import { readRepositories } from './entities/jpa';
import { finishEntities, linkClasses } from './entities/link-entities';
import { linkTables } from './entities/link-tables';
import { ORMS } from './entities/orms';
import { readPrisma } from './entities/prisma';
import { QueryLinker } from './entities/queries/link-queries';
import { builderQueries } from './entities/queries/query-builders';
import type { QueryDraft, Repository } from './entities/queries/query-draft';
import { queriesIn } from './entities/queries/sql-queries';
import { readEntities } from './entities/read-entities';
import { revisionOf } from './entities/schema/alembic';
import { applyChanges } from './entities/schema/apply-changes';
import { DOWN_FILE, isMigration, type Revision, type SchemaFile } from './entities/schema/migration-files';
import { readMigrations } from './entities/schema/read-migrations';
import type { SchemaStep } from './entities/schema/schema-change';
import { readSql } from './entities/schema/sql';
import { readSqlStrings, sqlTextOf, type SqlString } from './entities/sql-strings';
import type { LinkedCode } from './linked-code';
import { type OpenFile, partOf } from './open-file';

type Pace = () => Promise<void>;

const SEED_FILE = /(^|[/_.-])(seeds?|data|fixtures?|dump|samples?|import)[/_.-]/i;

export interface DataDraft {
	entities?: EntityDraft[];
	schema?: SchemaStep[];
	revision?: Revision;
	sql?: SqlString[];
	queries?: QueryDraft[];
	repositories?: Repository[];
	callbacks?: CallbackDraft[];
	/** The events whose callbacks this program runs from the last to the first. */
	reversedEvents?: string[];
}

export function readData({ path, language, source, isTest, parsed }: OpenFile): DataDraft {
	if (isTest || (DOWN_FILE.test(path) && (language === 'sql' || isMigration(path)))) return {};
	if (parsed) return readCode(parsed);
	if (language === 'prisma') return readPrisma(source);
	if (language !== 'sql') return {};
	const changes = readSql(source.text);
	if (changes.length > 0) return { schema: [{ at: 0, framework: 'SQL', changes }] };
	if (isMigration(path) || SEED_FILE.test(path)) return {};
	const firsts = groupBy(queriesIn(source.text), ({ table, access }) => `${access} ${table}`);
	return { queries: [...firsts.values()].flatMap((all) => all.slice(0, 1)) };
}

function readCode(file: ParsedFile): DataDraft {
	const orms = ORMS.filter(({ languages }) => languages.includes(file.language));
	// What a migration does to the rows happened once, and is no part of the running program.
	const queries = isMigration(file.path)
		? []
		: [
				...builderQueries(file),
				...orms.flatMap((orm) =>
					orm.queries(file).map((query) => ({ ...query, framework: orm.frameworks[0] })),
				),
			];
	return {
		entities: readEntities(file),
		schema: readMigrations(file),
		revision: revisionOf(file),
		sql: readSqlStrings(file),
		queries,
		repositories: readRepositories(file),
		callbacks: orms.flatMap((orm) => orm.callbacks?.(file) ?? []),
		reversedEvents: orms.flatMap((orm) => orm.reversedEvents?.(file) ?? []),
	};
}

export async function linkData(
	drafts: ReadonlyMap<string, DataDraft>,
	code: LinkedCode,
	pace: Pace,
): Promise<(path: string) => DataDetails> {
	const { files, queries } = await withSqlStrings(drafts, code, pace);
	const mapped = await linkClasses(partOf(drafts, 'entities'), code, pace);
	const { shown, tables } = await linkTables(await applyChanges(files, pace), mapped, code, pace);
	const reversed = [...partOf(drafts, 'reversedEvents').values()].flat();
	const callbacksOf = await linkCallbacks(partOf(drafts, 'callbacks'), reversed, code, pace);
	const entities = await finishEntities([...mapped, ...shown], callbacksOf, pace);
	const accesses = await new QueryLinker(tables, mapped, partOf(drafts, 'repositories'), code).link(
		queries,
		pace,
	);
	const tablesIn = groupBy(
		tables.sort((one, other) => one.line - other.line),
		({ path }) => path,
	);
	return (path) => ({
		entities: entities.get(path),
		tables: tablesIn.get(path)?.map(({ name, line }) => ({ name, line })),
		tableAccesses: accesses.get(path),
	});
}

/** Each file's schema changes and queries, with those of the SQL in its strings. */
async function withSqlStrings(drafts: ReadonlyMap<string, DataDraft>, code: LinkedCode, pace: Pace) {
	const files: SchemaFile[] = [];
	const queries = new Map<string, QueryDraft[]>();
	for (const [path, draft] of drafts) {
		const [steps, own] = [[...(draft.schema ?? [])], [...(draft.queries ?? [])]];
		for (const string of draft.sql ?? []) {
			const { at, line, endLine, symbol } = string;
			const users = string.users?.length ? string.users : [{ line, symbol }];
			const text = sqlTextOf(string, path, code);
			const changes = readSql(text, line).map((one) =>
				one.is === 'create' ? { ...one, line: Math.min(one.line, endLine) } : one,
			);
			if (changes.length > 0) steps.push({ at, framework: 'Embedded SQL', changes, symbol });
			else if (!isMigration(path))
				for (const query of queriesIn(text))
					own.push(...users.map((user) => ({ ...query, ...user, isConstant: !!string.users })));
			await pace();
		}
		if (steps.length > 0 || draft.revision)
			files.push({ path, steps: steps.sort((one, other) => one.at - other.at), revision: draft.revision });
		if (own.length > 0) queries.set(path, own);
	}
	return { files, queries };
}

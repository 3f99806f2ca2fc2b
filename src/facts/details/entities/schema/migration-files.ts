import { basename, dirname } from 'pathe';
import { groupBy } from '../../../../base/collections';
import type { SchemaStep } from './schema-change';

/** What one file does to tables. */
export interface SchemaFile {
	path: string;
	steps: SchemaStep[];
	revision?: Revision;
}

/** Where a migration names the ones before it, and its file's name says nothing of the order. */
export interface Revision {
	id: string;
	after: string[];
}

/** A file that undoes a migration. */
export const DOWN_FILE =
	/(^|[/._-])(down|undo|rollback|revert)\.(sql|[jt]s)$|\.undo\.|(^|\/)(U[\d._]+__|(revert|down|rollbacks?)\/)/i;
const MIGRATIONS =
	/^(?:.*\/)?(?:[\w.-]*migrat[\w-]*|alembic|drizzle|evolutions|changelog|upgrades?|patches)\/(?:(?:mysql|mariadb|postgres\w*|pg|sqlite3?|mssql|sqlserver|oracle|h2|clickhouse|cockroach\w*)\/)?/i;
const VERSIONED = /^v?\d|migrat/i;
const FLYWAY = /^V(\d+(?:[._]\d+)*)__/;
/** Rails writes these from the database, so they already hold what its migrations did. */
const DUMP = /(?<=^|\/)db\/(?:\w+_)?(?:schema\.rb|structure\.sql)$/;
/** Migrations that a newer first schema has replaced. */
const SUPERSEDED = /(^|\/)((old|legacy|archived?)[_-]migrations|migrations[/_-](old|legacy|archived?))\//i;
const NATURAL = new Intl.Collator('en', { numeric: true });

export function isMigration(path: string): boolean {
	const name = basename(path);
	return MIGRATIONS.test(path) || (name.endsWith('.sql') ? VERSIONED : /migrat/i).test(name);
}

/** The files that make one schema, each group in the order that it is applied. Migrations come last. */
export function schemaGroups(all: SchemaFile[]): { folder: string; files: SchemaFile[] }[] {
	const dumped = all.flatMap(({ path }) => (DUMP.test(path) ? `${dirname(path)}/` : []));
	const current = all.filter(({ path }) => !SUPERSEDED.test(path));
	const files = (current.length > 0 ? current : all).filter(
		({ path }) => !(isMigration(path) && dumped.some((folder) => path.startsWith(folder))),
	);
	const groups = groupBy(files, ({ path }) =>
		DUMP.test(path) ? path : (MIGRATIONS.exec(path)?.[0] ?? `${dirname(path)}/`),
	);
	return [...groups]
		.map(([folder, members]) => ({ folder, files: inOrder(members) }))
		.sort(
			(one, other) =>
				Number(MIGRATIONS.test(one.folder)) - Number(MIGRATIONS.test(other.folder)) ||
				NATURAL.compare(one.folder, other.folder),
		);
}

function inOrder(files: SchemaFile[]): SchemaFile[] {
	const keyed = files.map((file) => {
		const version = FLYWAY.exec(basename(file.path))?.[1];
		const creates = file.steps.some(({ changes }) => changes.some(({ is }) => is === 'create'));
		// A schema that is written whole comes before the files that change it.
		const isBase =
			creates && (!isMigration(file.path) || /^(schema|init(ial)?|base(line)?)\b/i.test(basename(file.path)));
		return { file, isBase, key: version ? `${version.replaceAll('_', '.')} ` : file.path };
	});
	keyed.sort(
		(one, other) => Number(other.isBase) - Number(one.isBase) || NATURAL.compare(one.key, other.key),
	);
	return afterParents(keyed.map(({ file }) => file));
}

function afterParents(files: SchemaFile[]): SchemaFile[] {
	const byId = new Map(files.flatMap((file) => (file.revision ? [[file.revision.id, file] as const] : [])));
	const [entered, ordered] = [new Set<SchemaFile>(), new Set<SchemaFile>()];
	const stack = [...files].reverse();
	for (let file = stack.at(-1); file; file = stack.at(-1)) {
		if (entered.has(file)) {
			ordered.add(file);
			stack.pop();
			continue;
		}
		entered.add(file);
		const parents = file.revision?.after.flatMap((id) => byId.get(id) ?? []) ?? [];
		stack.push(...parents.filter((parent) => !entered.has(parent)));
	}
	return [...ordered];
}

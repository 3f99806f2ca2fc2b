import { dirname, join } from 'pathe';
import { addTo, findMap, groupBy, rankBy } from '../../../base/collections';
import type { LinkedCode } from '../linked-code';
import { commonDepth, type LocatedEntity } from './entity-draft';
import { ormOf } from './orms';
import { bareName, qualified } from './schema/schema-change';

/** A table, with the file that declares it. */
export interface LocatedTable {
	name: string;
	path: string;
	line: number;
}

/** Two tables of one name that share this much of their columns are one, written for two databases or at two times. */
const SAME_SHAPE = 0.8;

/** Finds tables by name. Of several with one name, the nearest to the asking file is meant. */
export class TableIndex<Table extends { name: string; path: string }> {
	private readonly byName: Map<string, Table[]>;

	constructor(tables: Table[]) {
		this.byName = groupBy(tables, ({ name }) => bareName(name).toLowerCase());
	}

	find(name: string, from: string): Table | undefined {
		const all = this.byName.get(bareName(name).toLowerCase()) ?? [];
		const exact = all.filter((one) => one.name.toLowerCase() === name.toLowerCase());
		// A name without its schema is known only if one schema has it.
		const isPlain = !name.includes('.') && new Set(all.map((one) => one.name)).size === 1;
		return rankBy(exact.length === 0 && isPlain ? all : exact, ({ path }) => commonDepth(path, from))[0];
	}
}

/**
 * Gives each stored class its table, and lists the tables. `shown` are those of the schemas that no class stands for,
 * or whose class takes its columns from them.
 */
export async function linkTables(
	declared: LocatedEntity[],
	mapped: LocatedEntity[],
	code: LinkedCode,
	pace: () => Promise<void>,
): Promise<{ shown: LocatedEntity[]; tables: LocatedTable[] }> {
	const shown = new Set(withoutCopies(declared));
	const index = new TableIndex(
		[...shown].map((table) => ({ name: table.entity.name, path: table.path, table })),
	);
	// A project may split `GitHubUser` into words in its own way.
	const bySpelling = new Map([...shown].map(({ entity }) => [lettersOf(entity.name), entity.name]));
	const stored = mapped.filter(({ entity }) => entity.role === 'entity');
	const byPlace = new Map(stored.map((one) => [`${one.path}#${one.entity.name}`, one]));
	const hasSchema = declared.some(({ path }) => /\.rb$|(^|\/)db\//.test(path));
	const tables = new Map<string, LocatedTable>();
	const parentsOf = ({ path, entity }: LocatedEntity) =>
		code
			.lineage({ path, name: entity.name })
			.slice(1)
			.flatMap((base) => byPlace.get(`${base.path}#${base.name}`) ?? []);

	for (const own of rankBy(stored, (one) => -parentsOf(one).length)) {
		await pace();
		const { path, entity } = own;
		const orm = ormOf(entity.framework);
		const names = (
			entity.table ? [entity.table] : (orm?.tableNames({ path, name: entity.name }, entity.framework) ?? [])
		).map((name) => qualified(entity.schema, name));

		const spellings = entity.table ? [] : names.flatMap((name) => bySpelling.get(lettersOf(name)) ?? []);
		const found = findMap([...names, ...spellings], (name) => index.find(name, path))?.table;
		const [parent] = parentsOf(own);
		if (
			parent &&
			!entity.table &&
			(entity.isProxy || (orm?.sharesTables && !entity.splitsTables && (orm.takesColumns || !found)))
		) {
			Object.assign(entity, {
				table: parent.entity.table,
				tablePath: parent.entity.tablePath ?? parent.path,
			});
		} else if (orm?.takesColumns && (found || hasSchema)) {
			Object.assign(entity, {
				table: found?.entity.name,
				tablePath: found?.path,
				fields: found?.entity.fields ?? [],
			});
			if (found) found.entity.model ??= entity.name;
		} else if (names[0]) {
			if (found) shown.delete(found);
			entity.table = found?.entity.name ?? names[0];
			const joins = [
				...(entity.joinFields ?? []).map((field) => `${entity.table}_${field}`),
				...(entity.joinTables ?? []),
			];
			for (const name of [entity.table, ...joins.filter((one) => !index.find(one, path))])
				if (!tables.has(`${path}#${name}`)) tables.set(`${path}#${name}`, { name, path, line: entity.line });
		}
	}
	const mappedNames = new Set([...tables.values()].map(({ name }) => name.toLowerCase()));
	const generated = new Set(
		stored.flatMap(({ path, entity }) =>
			entity.framework === 'Prisma' ? join(dirname(path), 'migrations') : [],
		),
	);
	const rest = [...shown].filter(
		({ path, entity }) =>
			!mappedNames.has(entity.name.toLowerCase()) && !generated.has(dirname(dirname(path))),
	);
	return {
		shown: rest,
		tables: [...tables.values(), ...rest.map(({ path, entity: { name, line } }) => ({ name, path, line }))],
	};
}

const lettersOf = (name: string) => name.toLowerCase().replaceAll('_', '');

function withoutCopies(tables: LocatedEntity[]): LocatedEntity[] {
	const kept = new Map<string, LocatedEntity[]>();
	const columnsOf = ({ entity }: LocatedEntity) => entity.fields.map(({ name }) => name.toLowerCase());
	for (const table of rankBy(tables, ({ entity }) => entity.fields.length)) {
		const [name, columns] = [table.entity.name.toLowerCase(), columnsOf(table)];
		const isCopy = kept.get(name)?.some((other) => {
			const others = new Set(columnsOf(other));
			return columns.filter((column) => others.has(column)).length >= columns.length * SAME_SHAPE;
		});
		if (!isCopy) addTo(kept, name, table);
	}
	return [...kept.values()].flat();
}

import { addTo, findMap, groupBy } from '../../../../base/collections';
import { withSteps } from '../../code/origin';
import type { TableAccess } from '../../data-details';
import type { LinkedCode, Place } from '../../linked-code';
import { keyOf } from '../../place-key';
import type { LocatedEntity } from '../entity-draft';
import { TableIndex, type LocatedTable } from '../link-tables';
import type { Orm } from '../orm';
import { ormOf } from '../orms';
import type { QueryDraft, Repository } from './query-draft';

interface Site {
	from: string;
	line: number;
	symbol?: string;
}

/** How many members may stand between a name and the entity: `app.models.User`. */
const MAX_QUALIFIERS = 2;

/** Finds the table that each query is about. */
export class QueryLinker {
	private readonly tables: TableIndex<LocatedTable>;
	private readonly named: TableIndex<Place & { located: LocatedEntity }>;
	private readonly byPlace: Map<string, LocatedEntity>;
	private readonly repositories = new Map<string, LocatedEntity>();
	private readonly orms: Set<Orm | undefined>;
	private references: Map<string, Site[]> | undefined;

	constructor(
		tables: LocatedTable[],
		entities: LocatedEntity[],
		repositories: ReadonlyMap<string, Repository[]>,
		private readonly code: LinkedCode,
	) {
		const stored = entities.filter(({ entity }) => entity.table);
		this.tables = new TableIndex(tables);
		this.named = new TableIndex(
			stored.map((located) => ({ name: located.entity.name, path: located.path, located })),
		);
		this.byPlace = new Map(stored.map((one) => [keyOf({ path: one.path, name: one.entity.name }), one]));
		this.orms = new Set(stored.map(({ entity }) => ormOf(entity.framework)));
		for (const [path, all] of repositories) {
			for (const { symbol, entity } of all) {
				const located = this.entityAt(code.resolve(path, entity));
				if (located) this.repositories.set(keyOf({ path, name: symbol }), located);
			}
		}
	}

	/** By the path of the code. Each function is listed once for a table and a kind of access. */
	async link(
		queries: ReadonlyMap<string, QueryDraft[]>,
		pace: () => Promise<void>,
	): Promise<Map<string, TableAccess[]>> {
		const [accesses, seen] = [new Map<string, TableAccess[]>(), new Set<string>()];
		for (const [path, all] of queries) {
			for (const query of all.sort((one, other) => one.line - other.line)) {
				await pace();
				const table = this.tableOf(query, path);
				if (!table) continue;
				for (const { from, line, symbol } of this.sitesOf(query, path)) {
					const key = [from, symbol, keyOf(table), query.access].join('\n');
					if (seen.has(key)) continue;
					seen.add(key);
					addTo(accesses, from, {
						table: table.name,
						tablePath: table.path,
						access: query.access,
						line,
						symbol,
					});
				}
			}
		}
		return accesses;
	}

	/** SQL in a constant is run by the functions that name it. */
	private sitesOf({ line, symbol, isConstant }: QueryDraft, path: string): Site[] {
		const own = [{ from: path, line, symbol }];
		if (
			!isConstant ||
			symbol === undefined ||
			!/^(constant|variable)$/.test(this.code.symbol({ path, name: symbol })?.kind ?? '')
		)
			return own;
		this.references ??= groupBy(
			[...this.code.files.values()].flatMap(({ path: from, isTest, references = [] }) =>
				isTest ? [] : references.map((one) => ({ ...one, from })),
			),
			keyOf,
		);
		return this.references.get(keyOf({ path, name: symbol })) ?? own;
	}

	private tableOf(query: QueryDraft, path: string): Place | undefined {
		const orm = query.framework === undefined ? undefined : ormOf(query.framework);
		if (orm && !this.orms.has(orm)) return undefined;
		if ('table' in query) {
			const table = this.tables.find(query.table, path);
			// JPQL names an entity where SQL names a table.
			const located = table ? undefined : this.named.find(query.table, path)?.located;
			return table ?? (located?.entity.framework === 'JPA' ? tableOfEntity(located) : undefined);
		}
		const located =
			'entity' in query ? this.named.find(query.entity, path)?.located : this.follow(query, path);
		return located && ormOf(located.entity.framework) === orm ? tableOfEntity(located) : undefined;
	}

	private follow(query: Extract<QueryDraft, { root: unknown }>, path: string): LocatedEntity | undefined {
		const { steps, through } = query;
		const counts = Array.from({ length: Math.min(steps.length, MAX_QUALIFIERS) + 1 }, (_, count) => count);
		return findMap(counts, (count) => {
			const place = this.code.resolve(path, withSteps(query, count));
			let located =
				through === 'repository' ? place && this.repositories.get(keyOf(place)) : this.entityAt(place);
			for (const step of through === 'columns' ? [] : steps.slice(count))
				located &&= this.after(located, step);
			return located;
		});
	}

	/** The entity that a member leads to. */
	private after(located: LocatedEntity, step: string): LocatedEntity | undefined {
		const { path, entity } = located;
		// Django names the other side of a foreign key `post_set`.
		const target =
			entity.relations.find(({ field }) => field === step)?.target ?? /^(\w+)_set$/.exec(step)?.[1];
		if (target) return this.named.find(target, path)?.located;
		return entity.scopes?.includes(step) || ormOf(entity.framework)?.keepsEntity?.test(step)
			? located
			: undefined;
	}

	private entityAt(place: Place | undefined): LocatedEntity | undefined {
		return place && this.byPlace.get(keyOf(place));
	}
}

function tableOfEntity({ path, entity }: LocatedEntity): Place {
	return { name: entity.table ?? '', path: entity.tablePath ?? path };
}

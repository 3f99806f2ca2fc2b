import { addTo, groupBy } from '../../../base/collections';
import type { Callback, Entity } from '../data-details';
import type { LinkedCode, Place } from '../linked-code';
import type { EntityDraft, LocatedEntity, Relation } from './entity-draft';
import { ormOf } from './orms';
import { bareName } from './schema/schema-change';

type Pace = () => Promise<void>;

/** The classes and schema files' entities, with what they inherit. */
export async function linkClasses(
	drafts: Map<string, EntityDraft[]>,
	code: LinkedCode,
	pace: Pace,
): Promise<LocatedEntity[]> {
	const mapped = await withBases(drafts, code, pace);
	const entities = mapped.map(({ entity }) => entity);
	for (const [orm, own] of groupBy(entities, ({ framework }) => ormOf(framework))) orm?.relate?.(own);
	return mapped;
}

/** Each file's entities, by its path, with the entities that their keys point to. */
export async function finishEntities(
	all: LocatedEntity[],
	callbacksOf: (entity: Place) => Callback[],
	pace: Pace,
): Promise<Map<string, Entity[]>> {
	const stored = all
		.map(({ entity }) => entity)
		.filter(({ role, tablePath }) => role === 'entity' && !tablePath);
	const byTable = stored.map(({ name, table = name }) => [table, name] as const);
	const unqualified = [...groupBy(byTable, ([table]) => bareName(table))].flatMap(([bare, [only, other]]) =>
		only && !other ? [[bare, only[1]] as const] : [],
	);
	const names = new Map(
		[...unqualified, ...stored.map(({ name }) => [name, name] as const), ...byTable].map(([key, name]) => [
			normalize(key),
			name,
		]),
	);
	const entities = new Map<string, Entity[]>();
	for (const { path, entity } of [...all].sort((one, other) => one.entity.line - other.entity.line)) {
		const { name, line, role, framework, table, tablePath, model, fields } = entity;
		const callbacks = role === 'entity' ? callbacksOf({ path, name }) : [];
		addTo(entities, path, {
			name,
			line,
			role,
			framework,
			...(table && { table }),
			...(tablePath && { tablePath }),
			...(model && { model }),
			fields,
			relations: withKeys(entity, names),
			...(callbacks.length > 0 && { callbacks }),
		});
		await pace();
	}
	return entities;
}

async function withBases(
	drafts: Map<string, EntityDraft[]>,
	code: LinkedCode,
	pace: Pace,
): Promise<LocatedEntity[]> {
	const draftOf = ({ path = '', name }: { path?: string; name: string }) =>
		drafts.get(path)?.find((one) => one.name === name);
	const located: LocatedEntity[] = [];
	for (const { path, symbols, isTest } of drafts.size > 0 ? code.files.values() : []) {
		const derived = isTest
			? []
			: symbols.filter(({ name, bases }) => bases?.some((base) => base.path) && !draftOf({ path, name }));
		for (const { name, line } of [...(drafts.get(path) ?? []), ...derived]) {
			const own = draftOf({ path, name });
			const bases = code
				.lineage({ path, name })
				.slice(1)
				.flatMap((base) => draftOf(base) ?? []);
			const origin =
				own && !own.needsEntityBase ? own : bases.find((base) => base.isInherited && !base.needsEntityBase);
			if (!origin || own?.isAbstract) continue;
			const lineage = [...bases.reverse(), ...(own ? [own] : [])];
			const entity: EntityDraft = {
				name,
				line,
				role: (own ?? origin).role,
				framework: origin.framework,
				table: own?.table,
				schema: lineage.findLast(({ schema }) => schema)?.schema,
				isProxy: own?.isProxy,
				splitsTables: lineage.some(({ splitsTables }) => splitsTables),
				joinFields: lineage.flatMap((one) => (one === own || one.isAbstract ? (one.joinFields ?? []) : [])),
				joinTables: own?.joinTables,
				scopes: lineage.flatMap(({ scopes = [] }) => scopes),
				through: lineage.flatMap(({ through = [] }) => through),
				fields: lastPerField(lineage.flatMap(({ fields }) => fields)),
				relations: lastPerField(lineage.flatMap(({ relations }) => relations)),
				keys: lastPerField(lineage.flatMap(({ keys = [] }) => keys)),
			};
			if (entity.fields.length > 0 || entity.role === 'entity') located.push({ path, entity });
		}
		await pace();
	}
	return located;
}

/** The side that holds the foreign key is the many. A key that no relation is declared for is one itself. */
function withKeys({ name, relations, keys = [] }: EntityDraft, names: Map<string, string>): Relation[] {
	const held = keys.map(({ field, table, isUnique }): Relation => ({
		field,
		target: names.get(normalize(table)) ?? table,
		kind: isUnique ? 'one-to-one' : 'many-to-one',
	}));
	const declared = relations.map((relation) => {
		const isChildren = relation.target === name && relation.kind === 'one-to-many';
		const key =
			isChildren || relation.kind === 'many-to-many'
				? undefined
				: held.find(({ target }) => target === relation.target);
		return key ? { ...relation, kind: key.kind } : relation;
	});
	return [
		...declared,
		...held.filter((key) => !declared.some(({ target, kind }) => target === key.target && kind === key.kind)),
	];
}

/** One for each field of the class: a subclass's replaces its base's. */
function lastPerField<T extends { name: string } | { field: string }>(items: T[]): T[] {
	return [...new Map(items.map((item) => ['name' in item ? item.name : item.field, item])).values()];
}

/** `order_item` and `OrderItem` are one name. */
function normalize(name: string): string {
	return name.toLowerCase().replaceAll('_', '');
}

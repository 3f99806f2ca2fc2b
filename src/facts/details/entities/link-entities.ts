import { dirname, join } from 'pathe';
import { addTo } from '../../../base/collections';
import type { Entity } from '../data-details';
import type { LinkedCode } from '../linked-code';
import type { EntityDraft, Relation } from './entity-draft';
import { relatePrisma } from './prisma';
import type { SchemaChange } from './sql';
import { applyMigrations, type LocatedEntity } from './sql-schemas';

type Pace = () => Promise<void>;

/** Each file's entities, by its path, with what they inherit and the classes that their keys point to. */
export async function linkEntities(
	drafts: Map<string, EntityDraft[]>,
	changes: Map<string, SchemaChange[]>,
	code: LinkedCode,
	pace: Pace,
): Promise<Map<string, Entity[]>> {
	const mapped = await withBases(drafts, code, pace);
	relatePrisma(mapped.map(({ entity }) => entity).filter(({ framework }) => framework === 'Prisma'));
	const names = new Map<string, string>();
	for (const { entity } of mapped) {
		if (entity.role === 'entity')
			names.set(normalize(entity.name), entity.name).set(normalize(entity.table ?? entity.name), entity.name);
	}
	const tables = withoutDuplicates(await applyMigrations(changes, pace), mapped, names);
	for (const { entity } of tables) names.set(normalize(entity.name), entity.name);

	const entities = new Map<string, Entity[]>();
	for (const { path, entity } of [...mapped, ...tables].sort(
		(one, other) => one.entity.line - other.entity.line,
	)) {
		const { name, line, role, framework, table, fields } = entity;
		const relations = withKeys(entity, names);
		addTo(entities, path, { name, line, role, framework, ...(table && { table }), fields, relations });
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

/** Leaves out the tables that a class or a Prisma schema stands for, and copies for other databases. */
function withoutDuplicates(
	tables: LocatedEntity[],
	mapped: LocatedEntity[],
	names: Map<string, string>,
): LocatedEntity[] {
	const generated = new Set(
		mapped.flatMap(({ path, entity }) =>
			entity.framework === 'Prisma' ? join(dirname(path), 'migrations') : [],
		),
	);
	const seen = new Set<string>();
	return tables.filter(({ path, entity }) => {
		const shape = normalize([entity.name, ...entity.fields.map(({ name }) => name)].join());
		const isNew =
			!seen.has(shape) && !names.has(normalize(entity.name)) && !generated.has(dirname(dirname(path)));
		seen.add(shape);
		return isNew;
	});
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

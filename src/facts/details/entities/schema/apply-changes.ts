import { addTo } from '../../../../base/collections';
import { commonDepth, fieldOf, PRIMARY_KEY, type EntityDraft, type LocatedEntity } from '../entity-draft';
import { isMigration, schemaGroups, type SchemaFile } from './migration-files';
import { bareName, type SchemaChange, type SchemaStep } from './schema-change';

const REPLACED = { null: /^(not null$|null: |nullable=)/i, default: /^(server_)?default\b/i };
const UPGRADES = /migrat|upgrade|(^|\.)up($|[A-Z_])|v\d+$/i;

/** The tables of one group of files. */
class Schema {
	/** By their names without a schema, in lower case. */
	private readonly byName = new Map<string, LocatedEntity[]>();

	constructor(readonly folder: string) {}

	get tables(): LocatedEntity[] {
		return [...this.byName.values()].flat();
	}

	/** A name without a schema also finds the only table that has it. */
	find(name: string): LocatedEntity | undefined {
		const all = this.byName.get(bareName(name).toLowerCase()) ?? [];
		const only = all.length === 1 && !name.includes('.') ? all[0] : undefined;
		return all.find(({ entity }) => isSame(entity.name, name)) ?? only;
	}

	add(table: LocatedEntity): void {
		this.remove(table.entity.name);
		addTo(this.byName, bareName(table.entity.name).toLowerCase(), table);
	}

	remove(name: string): void {
		const key = bareName(name).toLowerCase();
		this.byName.set(key, this.byName.get(key)?.filter(({ entity }) => !isSame(entity.name, name)) ?? []);
	}
}

/** Applies each folder of migrations in order. A table belongs to the file that created it. */
export async function applyChanges(all: SchemaFile[], pace: () => Promise<void>): Promise<LocatedEntity[]> {
	const schemas: Schema[] = [];
	const bases: Schema[] = [];
	for (const { folder, files } of schemaGroups(all)) {
		const own = new Schema(folder);
		// Migrations may change a table that was made elsewhere, as by a first schema in another folder.
		const reach = files.some(({ path }) => isMigration(path)) ? [own, ...nearestFirst(bases, folder)] : [own];
		for (const file of files) {
			applyFile(file, own, reach);
			await pace();
		}
		schemas.push(own);
		if (!isMigration(folder)) bases.push(own);
	}
	const located = schemas.flatMap(({ tables }) => tables);
	for (const { entity } of located) markUniqueKeys(entity);
	return located;
}

function nearestFirst(schemas: Schema[], folder: string): Schema[] {
	return [...schemas].sort(
		(one, other) => commonDepth(other.folder, folder) - commonDepth(one.folder, folder),
	);
}

function applyFile({ path, steps }: SchemaFile, own: Schema, reach: Schema[]): void {
	const isVersioned = isMigration(path);
	const builds = ({ changes }: SchemaStep) => changes.some(({ is }) => is !== 'drop');
	const builders = new Set(steps.filter(builds).map(({ symbol }) => symbol));
	const made = new Set(
		steps.flatMap(({ changes }) => changes.flatMap((one) => (one.is === 'create' ? one.table : []))),
	);
	for (const { changes, framework, symbol } of steps) {
		// A function or a script that only drops tables resets the database, and is no step of the schema.
		const mayDrop = isVersioned || builders.has(symbol) || UPGRADES.test(symbol ?? '');
		for (const change of changes) {
			if (change.is === 'create') {
				create(change, path, framework, own);
				continue;
			}
			const isTableDrop = change.is === 'drop' && change.column === undefined;
			const holder = (isTableDrop && made.has(change.table) ? [own] : reach).find((one) =>
				one.find(change.table),
			);
			const table = holder?.find(change.table);
			if (!holder || !table) continue;
			if (isTableDrop) {
				if (mayDrop) holder.remove(table.entity.name);
			} else if (change.is === 'rename' && change.column === undefined) rename(table, change.to, holder);
			else changeColumn(table.entity, change);
		}
	}
}

function create(
	change: SchemaChange & { is: 'create' },
	path: string,
	framework: string,
	schema: Schema,
): void {
	const { table, line, like } = change;
	if (change.ifAbsent && isSame(schema.find(table)?.entity.name ?? '', table)) return;
	const fields = structuredClone((like && schema.find(like)?.entity.fields) || []);
	const entity: EntityDraft = { name: table, line, role: 'entity', framework, table, fields, relations: [] };
	for (const part of change.parts) changeColumn(entity, part);
	schema.add({ path, entity });
}

function rename(table: LocatedEntity, to: string, schema: Schema): void {
	const { entity } = table;
	schema.remove(entity.name);
	for (const other of [table, ...schema.tables])
		for (const key of other.entity.keys ?? []) if (isSame(key.table, entity.name)) key.table = to;
	entity.name = entity.table = to;
	schema.add(table);
}

function changeColumn(entity: EntityDraft, change: SchemaChange): void {
	const keys = (entity.keys ??= []);
	if (change.is === 'create') return;
	if (change.is === 'unrefer') {
		entity.keys = keys.filter(({ name, field, table }) => ![name, field, table].includes(change.key));
		return;
	}
	const column = change.is === 'add' ? change.field.name : (change.column ?? '');
	const field = entity.fields.find(({ name }) => isSame(name, column));
	const key = keys.find((one) => isSame(one.field, column));
	if (change.is === 'refer') {
		const made = { field: column, table: change.to, name: change.name, isUnique: false };
		entity.keys = [...keys.filter((one) => one !== key), made];
	} else if (!field) {
		if (change.is === 'add') entity.fields.push(structuredClone(change.field));
	} else if (change.is === 'add') {
		const kept = field.constraints.filter((one) => one === PRIMARY_KEY || /^unique\b/i.test(one));
		Object.assign(field, change.field, { constraints: [...new Set([...kept, ...change.field.constraints])] });
	} else if (change.is === 'retype') field.type = change.type;
	else if (change.is === 'constrain') {
		const { replaces, constraint } = change;
		const kept = field.constraints.filter((one) => !(replaces && REPLACED[replaces].test(one)));
		field.constraints = [
			...new Set([...kept, ...fieldOf(column, '', constraint ? [constraint] : []).constraints]),
		];
	} else if (change.is === 'rename') {
		field.name = change.to;
		if (key) key.field = change.to;
	} else {
		entity.fields = entity.fields.filter((one) => one !== field);
		entity.keys = keys.filter((one) => one !== key);
	}
}

export function markUniqueKeys({ fields, keys = [] }: EntityDraft): void {
	const primary = fields.filter(({ constraints }) => constraints.includes(PRIMARY_KEY));
	for (const key of keys) {
		const field = fields.find(({ name }) => isSame(name, key.field));
		key.isUnique =
			(primary.length === 1 && primary[0] === field) ||
			!!field?.constraints.some((one) => /^unique( key|=true)?$/i.test(one));
	}
}

function isSame(one: string, other: string): boolean {
	return one.toLowerCase() === other.toLowerCase();
}

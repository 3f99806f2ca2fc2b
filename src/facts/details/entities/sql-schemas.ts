import { dirname } from 'pathe';
import { PRIMARY_KEY, type EntityDraft } from './entity-draft';
import type { SchemaChange } from './sql';

export interface LocatedEntity {
	path: string;
	entity: EntityDraft;
}

const NUMBERED = new Intl.Collator('en', { numeric: true });

/** Applies each folder of migrations in order. A table belongs to the file that created it. */
export async function applyMigrations(
	changes: Map<string, SchemaChange[]>,
	pace: () => Promise<void>,
): Promise<LocatedEntity[]> {
	const schemas = new Map<string, Map<string, LocatedEntity>>();
	for (const [path, steps] of [...changes].sort(([one], [other]) => NUMBERED.compare(one, other))) {
		const folder = /^(.*\/)?migrat\w*\//i.exec(path)?.[0] ?? dirname(path);
		const tables = schemas.get(folder) ?? new Map<string, LocatedEntity>();
		schemas.set(folder, tables);
		for (const step of steps) applyChange(step, path, tables);
		await pace();
	}
	const located = [...schemas.values()].flatMap((tables) => [...tables.values()]);
	for (const { entity } of located) {
		const primary = entity.fields.filter(({ constraints }) => constraints.includes(PRIMARY_KEY));
		for (const key of entity.keys ?? []) {
			const field = entity.fields.find(({ name }) => isSame(name, key.field));
			key.isUnique =
				(primary.length === 1 && primary[0] === field) ||
				!!field?.constraints.some((one) => /^unique( key)?$/i.test(one));
		}
	}
	return located;
}

function applyChange(step: SchemaChange, path: string, tables: Map<string, LocatedEntity>): void {
	const { table } = step;
	if (step.is === 'create') {
		const entity: EntityDraft = {
			name: table,
			line: step.line,
			role: 'entity',
			framework: 'SQL',
			table,
			fields: [],
			relations: [],
		};
		tables.set(table.toLowerCase(), { path, entity });
		return;
	}
	const located = tables.get(table.toLowerCase());
	if (!located) return;
	const { entity } = located;
	if (step.is === 'add') entity.fields.push(step.field);
	else if (step.is === 'refer')
		(entity.keys ??= []).push({ field: step.column, table: step.to, isUnique: false });
	else if (step.column !== undefined) changeColumn(entity, step, step.column);
	else {
		tables.delete(table.toLowerCase());
		if (step.is !== 'rename') return;
		entity.name = entity.table = step.to;
		tables.set(step.to.toLowerCase(), located);
		for (const key of [...tables.values()].flatMap((other) => other.entity.keys ?? []))
			if (isSame(key.table, table)) key.table = step.to;
	}
}

function changeColumn(entity: EntityDraft, step: SchemaChange, column: string): void {
	const field = entity.fields.find(({ name }) => isSame(name, column));
	const key = entity.keys?.find((one) => isSame(one.field, column));
	if (!field) return;
	if (step.is === 'constrain') field.constraints.push(step.constraint);
	else if (step.is === 'rename') {
		field.name = step.to;
		if (key) key.field = step.to;
	} else {
		entity.fields = entity.fields.filter((one) => one !== field);
		entity.keys = entity.keys?.filter((one) => one !== key);
	}
}

function isSame(one: string, other: string): boolean {
	return one.toLowerCase() === other.toLowerCase();
}

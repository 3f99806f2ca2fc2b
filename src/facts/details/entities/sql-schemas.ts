import { dirname } from 'pathe';
import { PRIMARY_KEY, type EntityDraft } from './entity-draft';
import type { SchemaChange } from './sql';

export interface PlacedEntity {
	path: string;
	entity: EntityDraft;
}

const NUMBERED = new Intl.Collator('en', { numeric: true });

/** Plays each folder of migrations in order. A table stands in the file that made it. */
export async function playSchemas(
	changes: Map<string, SchemaChange[]>,
	pace: () => Promise<void>,
): Promise<PlacedEntity[]> {
	const schemas = new Map<string, Map<string, PlacedEntity>>();
	for (const [path, steps] of [...changes].sort(([one], [other]) => NUMBERED.compare(one, other))) {
		const home = /^(.*\/)?migrat\w*\//i.exec(path)?.[0] ?? dirname(path);
		const tables = schemas.get(home) ?? new Map<string, PlacedEntity>();
		schemas.set(home, tables);
		for (const step of steps) play(step, path, tables);
		await pace();
	}
	const placed = [...schemas.values()].flatMap((tables) => [...tables.values()]);
	for (const { entity } of placed) {
		const primary = entity.fields.filter(({ constraints }) => constraints.includes(PRIMARY_KEY));
		for (const key of entity.keys ?? []) {
			const field = entity.fields.find(({ name }) => isSame(name, key.field));
			key.isUnique =
				(primary.length === 1 && primary[0] === field) ||
				!!field?.constraints.some((one) => /^unique( key)?$/i.test(one));
		}
	}
	return placed;
}

function play(step: SchemaChange, path: string, tables: Map<string, PlacedEntity>): void {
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
	const placed = tables.get(table.toLowerCase());
	if (!placed) return;
	const { entity } = placed;
	if (step.is === 'add') entity.fields.push(step.field);
	else if (step.is === 'refer')
		(entity.keys ??= []).push({ field: step.column, table: step.to, isUnique: false });
	else if (step.column !== undefined) changeColumn(entity, step, step.column);
	else {
		tables.delete(table.toLowerCase());
		if (step.is !== 'rename') return;
		entity.name = entity.table = step.to;
		tables.set(step.to.toLowerCase(), placed);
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

import { RAILS_SCHEMA } from '../files/skip-reasons';
import type { DataDetails } from './data-details';
import type { EntityDraft } from './entities/entity-draft';
import { linkEntities } from './entities/link-entities';
import { readPrisma } from './entities/prisma';
import { readRailsSchema } from './entities/rails-schema';
import { readEntities } from './entities/read-entities';
import { readSql, type SchemaChange } from './entities/sql';
import type { LinkedCode } from './linked-code';
import { type OpenFile, partOf } from './open-file';

export interface DataDraft {
	entities?: EntityDraft[];
	schema?: SchemaChange[];
}

export function readData({ path, language, source, isTest, parsed }: OpenFile): DataDraft {
	if (isTest) return {};
	if (parsed)
		return RAILS_SCHEMA.test(path) ? { schema: readRailsSchema(parsed) } : { entities: readEntities(parsed) };
	if (language === 'prisma') return readPrisma(source);
	return language === 'sql' ? { schema: readSql(path, source) } : {};
}

export async function linkData(
	drafts: ReadonlyMap<string, DataDraft>,
	code: LinkedCode,
	pace: () => Promise<void>,
): Promise<(path: string) => DataDetails> {
	const entities = await linkEntities(partOf(drafts, 'entities'), partOf(drafts, 'schema'), code, pace);
	return (path) => ({ entities: entities.get(path) });
}

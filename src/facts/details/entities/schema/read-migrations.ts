import { RAILS_SCHEMA } from '../../../files/skip-reasons';
import { callsNamed } from '../../code/chains';
import { symbolAt, type ParsedFile } from '../../code/parsed-file';
import { alembic } from './alembic';
import { entityFramework } from './entity-framework';
import { knex } from './knex';
import { kysely } from './kysely';
import { laravel } from './laravel';
import { isUndoing, type MigrationTool } from './migration-tool';
import { rails } from './rails';
import type { SchemaStep } from './schema-change';
import { nodePgMigrate, sequelize } from './sequelize';

const TOOLS: MigrationTool[] = [
	alembic,
	entityFramework,
	knex,
	kysely,
	laravel,
	nodePgMigrate,
	rails,
	sequelize,
];

export function readMigrations(file: ParsedFile): SchemaStep[] {
	const likely = TOOLS.filter((tool) => tool.languages.includes(file.language) && tool.mayBeIn(file));
	return likely.flatMap((tool) =>
		callsNamed(file, tool.calls).flatMap((call) => {
			const changes = isUndoing(call.node) ? [] : tool.read(call, file);
			const framework = RAILS_SCHEMA.test(file.path) ? 'SQL' : tool.name;
			return changes.length > 0 ? { at: call.at, framework, changes, symbol: symbolAt(file, call.line) } : [];
		}),
	);
}

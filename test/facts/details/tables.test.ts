import { expect, test } from 'vitest';
import type { FileFacts } from '../../../src/facts/facts';
import { factsOf } from '../facts-of';
import { detailsOf, entitiesOf } from './details-of';

type Files = Record<string, string>;

const allTables = (files: FileFacts[]) =>
	files.flatMap(({ path, details }) => details.tables?.map(({ name }) => ({ name, path })) ?? []);
const ticks = (code: string) => code.replaceAll('´', '`');

/** Each as `table(columns)`, with `>` and its target after a foreign key. */
async function schemaOf(files: Files): Promise<string[]> {
	const found = await detailsOf(files, ({ entities }) =>
		entities?.map(({ table, fields, relations }) => {
			const target = (name: string) => relations.find(({ field }) => field === name)?.target;
			return `${table}(${fields.map(({ name }) => [name, target(name) ?? []].flat().join('>')).join(' ')})`;
		}),
	);
	return Object.values(found).flat();
}

test('schemas are kept apart', async () => {
	const { files } = await factsOf({
		'schema.sql': `CREATE TABLE shop.items (id int); CREATE TABLE archive.items (id int); CREATE TABLE public.users (id int);
			ALTER TABLE archive.items RENAME TO old_items; SET search_path TO shop; CREATE TABLE carts (id int);`,
	});
	expect(
		allTables(files)
			.map(({ name, path }) => `${name} ${path}`)
			.sort(),
	).toEqual([
		'archive.old_items schema.sql',
		'shop.carts schema.sql',
		'shop.items schema.sql',
		'users schema.sql',
	]);
});

test('SQL: versions in order, columns changed, and a first schema in another folder', async () => {
	const files = {
		'db/base.sql': 'CREATE TABLE people (id int, age int NOT NULL, nick text); CREATE TABLE kept (a int);',
		'db/teardown.sql': 'DROP TABLE kept;',
		'migration/V1_10__c.sql': `ALTER TABLE people CHANGE nick alias varchar(9), DROP INDEX age; DROP TABLE a, b CASCADE;
			CREATE TABLE IF NOT EXISTS posts (other int);`,
		'migration/V1.2__b.sql': `ALTER TABLE people ALTER COLUMN age TYPE bigint USING age, ALTER age DROP NOT NULL, ALTER age SET DEFAULT 0;
			DO $$ BEGIN ALTER TABLE posts ADD CONSTRAINT fk FOREIGN KEY (by) REFERENCES people (id); END $$;`,
		'migration/V1__a.sql': 'CREATE TABLE posts (by int); CREATE TABLE a (x int); CREATE TABLE b (x int);',
	};
	expect(await entitiesOf(files)).toEqual([
		['SQL entity people in people', 'id: int', 'age: bigint | DEFAULT 0', 'alias: varchar(9)'],
		['SQL entity kept in kept', 'a: int'],
		['SQL entity posts in posts', 'by: int', 'by many-to-one people'],
	]);
});

test.each<[string, Files, string[]]>([
	[
		'SQL in Go, with a constant of another file',
		{
			'go.mod': 'module shop',
			'names.go': 'package shop\nconst Orders = "orders"',
			'db.go': ticks(`package shop
				import "fmt"
				var steps = []Step{
					{Up: ´CREATE TABLE tokens (id int); CREATE TABLE users (id int, old text)´, Down: ´DROP TABLE users´},
					{Up: "ALTER TABLE users " + "DROP COLUMN old;\\nDROP TABLE tokens"},
					{Up: fmt.Sprintf("CREATE TABLE %s (by int REFERENCES users)", Orders)},
				}
				func reset() { exec("DROP TABLE users") }
				func shard(n string) { exec("CREATE TABLE log_" + n + " (id int)"); fail("could not create table notes (code 1)") }`),
		},
		['users(id)', 'orders(by>users)'],
	],
	[
		'SQL in Python, but not in a doc comment or a template',
		{
			'db.py': `def init(db):\n    """CREATE TABLE shown (a int)"""\n    db.execute("CREATE TABLE notes ("\n "id int)")\nTEMPLATE = "CREATE TABLE %(name)s (a int)"`,
		},
		['notes(id)'],
	],
	[
		'Rails migrations',
		{
			'db/migrate/1_a.rb': `class A < ActiveRecord::Migration[7.1]
				def change
					create_table(:people) { |t| t.string :name, :nick }
					create_table :posts do |t|
						t.references :person, foreign_key: true
						t.timestamps
					end
				end
			end`,
			'db/migrate/2_b.rb': `class B < ActiveRecord::Migration[7.1]
				def up
					rename_column :people, :name, :title
					remove_timestamps :posts
					execute <<~SQL
						ALTER TABLE people DROP COLUMN nick
					SQL
				end
				def down
					drop_table :people
				end
			end`,
		},
		['people(id title)', 'posts(id person_id>people)'],
	],
	[
		'a Rails dump, which already holds its migrations',
		{
			'db/schema.rb': 'create_table "posts" do |t|\nt.text "body"\nend',
			'db/migrate/1_a.rb': 'class A < ActiveRecord::Migration[7.1]\ndef change\ncreate_table :gone\nend\nend',
		},
		['posts(id body)'],
	],
	[
		'Alembic, by revision',
		{
			'alembic/versions/a.py': `from alembic import op\nrevision = "a"\ndown_revision = "z"\ndef upgrade():
    with op.batch_alter_table("users") as batch:
        batch.alter_column("name", new_column_name="title")
        batch.add_column(sa.Column("boss", sa.Integer(), sa.ForeignKey("users.id")))\ndef downgrade():\n    op.drop_table("users")`,
			'alembic/versions/z.py': `from alembic import op\nrevision = "z"\ndown_revision = None\ndef upgrade():\n    op.create_table("users", sa.Column("name", sa.Text()))`,
		},
		['users(title boss>users)'],
	],
	[
		'Knex',
		{
			'migrations/9_a.js': `exports.up = (knex) => knex.schema.createTable('users', (t) => { t.increments(); t.text('old'); t.index('old'); })
				.createTable('posts', (t) => t.integer('by').references('users.id'));
				exports.down = (knex) => knex.schema.dropTable('users');`,
			'migrations/10_b.js': `export async function up(knex) { await knex.schema.table('users', (t) => { t.dropColumn('old'); }); }`,
		},
		['users(id)', 'posts(by>users)'],
	],
	[
		'Kysely',
		{
			'migrations/1.ts': `import { Kysely } from 'kysely';
				export const up = (db: Kysely<any>) => db.schema.createTable('pets').addColumn('mother', 'int', (c) => c.references('pets.id')).execute();`,
		},
		['pets(mother>pets)'],
	],
	[
		'Sequelize',
		{
			'migrations/1.js': `module.exports = { async up(queryInterface, S) {
				await queryInterface.createTable('Users', { id: { type: S.INTEGER }, old: S.TEXT });
				await queryInterface.addColumn('Users', 'boss', { type: S.INTEGER, references: { model: 'Users' } });
				await queryInterface.removeColumn('Users', 'old');
			}, down: (queryInterface) => queryInterface.dropTable('Users') };`,
		},
		['Users(id boss>Users)'],
	],
	[
		'Laravel',
		{
			'migrations/1.php': `<?php return new class extends Migration {
				function up() { Schema::create('users', function (Blueprint $table) { $table->id(); $table->foreignId('user_id')->constrained(); $table->softDeletes(); }); }
				function down() { Schema::dropIfExists('users'); } };`,
		},
		['users(id user_id>users deleted_at)'],
	],
	[
		'Entity Framework',
		{
			'Migrations/1.cs': `class A : Migration { void Up(MigrationBuilder b) {
				b.CreateTable(name: "Pets", schema: "zoo", columns: table => new { Id = table.Column<int>(nullable: false).Annotation("a", "b") });
				b.AddColumn<string>(name: "Name", schema: "zoo", table: "Pets"); }
				void Down(MigrationBuilder b) { b.DropTable(name: "Pets", schema: "zoo"); } }`,
		},
		['zoo.Pets(Id Name)'],
	],
])('tables from %s', async (_, files, expected) => {
	expect(await schemaOf(files)).toEqual(expected);
});

test('Drizzle, without the SQL that it generates', async () => {
	const files = {
		'drizzle/0000.sql': 'CREATE TABLE "hives" ("id" serial);',
		'schema.ts':
			ticks(`import { integer, pgSchema, pgTable, pgTableCreator, serial, text } from 'drizzle-orm/pg-core';
			const named = { label: text('label').notNull() };
			export const hives = pgTable('hives', { id: serial('id').primaryKey(), ...named });
			const yard = pgSchema('yard');
			export const frames = yard.table('frames', (t) => ({ hiveId: t.integer().references(() => hives.id) }));
			const table = pgTableCreator((name) => ´bee_\${name}´);
			export const queens = table('queen', { hive: integer().unique() }, (t) => [foreignKey({ columns: [t.hive], foreignColumns: [hives.id] })]);`),
	};
	expect(await entitiesOf(files)).toEqual([
		['Drizzle entity hives in hives', 'id: serial | primary key', 'label: text | NOT NULL'],
		['Drizzle entity frames in yard.frames', 'hiveId: integer', 'hiveId many-to-one hives'],
		['Drizzle entity queens in bee_queen', 'hive: integer | UNIQUE', 'hive one-to-one hives'],
	]);
});

test('Active Record: associations, and columns from the schema', async () => {
	const files = {
		'app/models/application_record.rb':
			'class ApplicationRecord < ActiveRecord::Base\nprimary_abstract_class\nend',
		'app/models/person.rb': `class Person < ApplicationRecord
			has_many :stories
			has_many :editors, through: :stories, source: :checker
		end`,
		'app/models/poll.rb': 'class Poll < Story\nend',
		'app/models/story.rb': `class Story < ApplicationRecord
			belongs_to :checker, class_name: "Person"
			belongs_to :subject, polymorphic: true
		end`,
		'db/schema.rb': 'create_table "people"\ncreate_table "stories"',
	};
	const id = 'id: bigint | primary key';
	expect((await entitiesOf(files)).slice(0, 3)).toEqual([
		['Active Record entity Person in people', id, 'stories one-to-many Story', 'editors many-to-many Person'],
		['Active Record entity Poll in stories', 'checker many-to-one Person'],
		['Active Record entity Story in stories', id, 'checker many-to-one Person'],
	]);
	expect(allTables((await factsOf(files)).files).map(({ path }) => path)).toEqual([
		'db/schema.rb',
		'db/schema.rb',
	]);
});

import { expect, test } from 'vitest';
import { entitiesOf } from './details-of';

test('TypeORM and class-validator, with inherited fields', async () => {
	const files = {
		'base.ts': `import { PrimaryGeneratedColumn } from 'typeorm';\nexport abstract class Base { @PrimaryGeneratedColumn('uuid') id: string; }`,
		'dto.ts': `import { IsEmail, MinLength } from 'class-validator';
			export class SignUp { @ApiProperty() @IsEmail() email: string; @MinLength(8) password: string; }
			export class Invite extends SignUp {}
			export class Plain { name: string; }`,
		'user.ts': `import { Column, Entity } from 'typeorm';
			import { Base } from './base';
			@Entity({ name: 'users' })
			export class User extends Base {
				@Column({ unique: true, length: 80, comment: 'To log in' }) email: string;
				@Column({ default: 'letmein' }) password: string;
				@OneToMany(() => Post, (post) => post.author) posts: Post[];
				@ManyToOne('Team', { onDelete: 'CASCADE' }) team: Relation<Team>;
				unmapped: number;
			}`,
	};
	const signUp = ['email: string | IsEmail', 'password: string | MinLength(8)'];
	expect(await entitiesOf(files)).toEqual([
		['class-validator dto SignUp', ...signUp],
		['class-validator dto Invite', ...signUp],
		[
			'TypeORM entity User in users',
			'id: string | primary key | generated | uuid',
			'email: string | unique: true | length: 80',
			'password: string | default: ***masked***',
			'posts: Post[]',
			"team: Relation<Team> | onDelete: 'CASCADE'",
			'posts one-to-many Post',
			'team many-to-one Team',
		],
	]);
});

test('Pydantic, through bases in other files', async () => {
	const files = {
		'base.py': `from pydantic import BaseModel\nclass Base(BaseModel):\n    model_config = {}`,
		'user.py': `from base import Base
class User(Base):
    name: Annotated[str, Field(max_length=9, description="Shown")]
    age: int = Field(..., ge=0)
    role: str = "guest"
    _cache: dict
class Admin(User): pass
class Point(NamedTuple):
    x: int`,
	};
	const fields = ['name: str | max_length=9', 'age: int | ge=0', 'role: str | default="guest"'];
	expect(await entitiesOf(files)).toEqual([
		['Pydantic dto User', ...fields],
		['Pydantic dto Admin', ...fields],
	]);
});

test('Django models, and neither forms nor migrations', async () => {
	const files = {
		'forms.py': `from django import forms\nfrom django.db import models\nclass Search(forms.Form):\n    text = forms.CharField()`,
		'migrations/0001.py': `from django.db import migrations, models\nclass Migration(migrations.Migration):\n    operations = [models.CharField()]`,
		'models.py': `from django.db import models
class Dated(models.Model):
    made = models.DateField(auto_now_add=True)
    class Meta:
        abstract = True
class Post(Dated):
    slug = models.SlugField("Slug", primary_key=True, help_text="Short")
    parent = models.ForeignKey("self", models.CASCADE, null=True)
    tags = models.ManyToManyField(to="tags.Tag")
    objects = models.Manager()
    class Meta:
        db_table = "posts"`,
	};
	expect(await entitiesOf(files)).toEqual([
		[
			'Django entity Post in posts',
			'made: DateField | auto_now_add=True',
			'slug: SlugField | primary key',
			'parent: ForeignKey | null=True',
			'tags: ManyToManyField',
			'parent many-to-one Post',
			'tags many-to-many Tag',
		],
	]);
});

test('SQLAlchemy: the foreign key tells the kind of a relation', async () => {
	const files = {
		'models.py': `import sqlalchemy as sa
class Base(DeclarativeBase):
    id: Mapped[int] = mapped_column(primary_key=True)
class User(Base):
    __tablename__ = "people"
    posts: Mapped[list["Post"]] = relationship(back_populates="author")
    card: Mapped[Optional["Card"]] = relationship()
class Post(Base):
    __tablename__ = "posts"
    author_id = sa.Column(sa.Integer, sa.ForeignKey("people.id"), nullable=False)
    author = relationship("User")
    tags = relationship("Tag", secondary=tagged)
class Card(Base):
    __tablename__ = "cards"
    owner: Mapped[int] = mapped_column(ForeignKey("people.id"), unique=True)`,
	};
	const id = 'id: int | primary key';
	expect(await entitiesOf(files)).toEqual([
		[
			'SQLAlchemy entity User in people',
			id,
			'posts: list["Post"]',
			'card: Optional["Card"]',
			'posts one-to-many Post',
			'card one-to-one Card',
		],
		[
			'SQLAlchemy entity Post in posts',
			id,
			'author_id: Integer | ForeignKey("people.id") | nullable=False',
			'author: ?',
			'tags: ?',
			'author many-to-one User',
			'tags many-to-many Tag',
		],
		[
			'SQLAlchemy entity Card in cards',
			id,
			'owner: int | ForeignKey("people.id") | unique=True',
			'owner one-to-one User',
		],
	]);
});

test('JPA in Java and Kotlin, and Bean Validation', async () => {
	const files = {
		'Base.java': `import jakarta.persistence.*;\n@MappedSuperclass class Base { private Long id; @Id @GeneratedValue Long getId() {} }`,
		'Owner.java': `import jakarta.persistence.*;
			@Entity @Table(name = "owners") class Owner extends Base {
				static final int MOST = 1;
				@Transient int age;
				@Column(name = "full_name", nullable = false) @Size(max = 9) String name;
				@OneToMany(mappedBy = "owner") List<Pet> pets;
			}`,
		'Pet.kt': `import jakarta.persistence.*\n@Entity\nclass Pet(@Id val id: Long, @ManyToOne var owner: Owner? = null) {\n@field:NotBlank var name: String = ""\nval isNew: Boolean get() = id == 0L\n}`,
		'SignUp.java': `import jakarta.validation.constraints.*;\nrecord SignUp(@Email String email, int age) {}`,
	};
	expect(await entitiesOf(files)).toEqual([
		[
			'JPA entity Owner in owners',
			'id: Long | primary key | generated',
			'name: String | nullable=false | Size(max = 9)',
			'pets: List<Pet>',
			'pets one-to-many Pet',
		],
		[
			'JPA entity Pet in pet',
			'id: Long | primary key',
			'owner: Owner?',
			'name: String | NotBlank',
			'owner many-to-one Owner',
		],
		['Bean Validation dto SignUp', 'email: String | Email', 'age: int'],
	]);
});

test('Prisma, over two files, without the SQL that it generates', async () => {
	const files = {
		'prisma/post.prisma': `// model Old { id Int }
			enum State { DRAFT }
			model Post {
				id     Int   @id @default(autoincrement()) // The key }
				state  State
				author User? @relation(fields: [by], references: [id])
				fans   User[] @relation("likes")
				@@map("posts")
			}`,
		'prisma/user.prisma': `model User {\n id Int\n posts Post[]\n likes Post[] @relation(name: "likes")\n @@id([id])\n}`,
		'prisma/migrations/1/migration.sql': 'CREATE TABLE "_likes" ("A" INT);',
	};
	expect(await entitiesOf(files)).toEqual([
		[
			'Prisma entity Post in posts',
			'id: Int | primary key | @default(autoincrement())',
			'state: State',
			'author: User? | @relation(fields: [by], references: [id])',
			'fans: User[] | @relation("likes")',
			'author many-to-one User',
			'fans many-to-many User',
		],
		[
			'Prisma entity User in User',
			'id: Int | primary key',
			'posts: Post[]',
			'likes: Post[] | @relation(name: "likes")',
			'posts one-to-many Post',
			'likes many-to-many Post',
		],
	]);
});

test('SQL: migrations are applied in order', async () => {
	const files = {
		'migrations/2_begin.sql': `-- CREATE TABLE commented (a INT);
			CREATE TABLE IF NOT EXISTS public."people" (
				id SERIAL PRIMARY KEY,
				name VARCHAR(80) NOT NULL DEFAULT 'a;b' CHECK (name <> ''),
				key VARCHAR(9),
				old TEXT,
				KEY by_name (name)
			);
			CREATE TABLE [cards] (owner INT REFERENCES people (id) ON DELETE SET NULL, CONSTRAINT one UNIQUE (owner));
			CREATE TABLE gone (a INT);
			CREATE TEMP TABLE scratch (a INT);
			CREATE FUNCTION f() AS $$ BEGIN; DROP TABLE cards; END $$;
			-- +goose Down
			DROP TABLE people;`,
		'migrations/10_change.sql': `ALTER TABLE ONLY people DROP COLUMN old, ADD COLUMN boss INT;
			ALTER TABLE people ADD CONSTRAINT fk FOREIGN KEY (boss) REFERENCES people (id);
			ALTER TABLE people RENAME COLUMN key TO code;
			ALTER TABLE people RENAME TO users;
			DROP TABLE IF EXISTS gone;`,
		'migrations/11.undo.cards.sql': 'DROP TABLE cards;',
		'migrations/U12__cards.sql': 'DROP TABLE cards;',
		'migrations/10_change.down.sql': 'DROP TABLE cards;',
	};
	expect(await entitiesOf(files)).toEqual([
		[
			'SQL entity users in users',
			'id: SERIAL | primary key',
			"name: VARCHAR(80) | NOT NULL | DEFAULT 'a;b' | CHECK (name <> '')",
			'code: VARCHAR(9)',
			'boss: INT',
			'boss many-to-one users',
		],
		['SQL entity cards in cards', 'owner: INT | ON DELETE SET NULL | UNIQUE', 'owner one-to-one users'],
	]);
});

test('a broken schema gives what can be read', async () => {
	const files = {
		'a.sql': "CREATE TABLE a (id INT, ); CREATE TABLE ; ALTER TABLE; CREATE TABLE b (c TEXT DEFAULT 'x",
		'a.prisma': 'model {\n}\n}\nmodel C {\n id Int @default(',
	};
	expect((await entitiesOf(files)).map(([heading]) => heading)).toEqual([
		'Prisma entity C in C',
		'SQL entity a in a',
		'SQL entity b in b',
	]);
});

test('Rails keeps its tables in db/schema.rb, which is generated', async () => {
	const schema = `# This file is auto-generated from the current state of the database.
ActiveRecord::Schema[8.0].define(version: 1) do
  create_table "categories", id: :uuid, force: :cascade do |t|
    t.string "name", limit: 25, null: false
    t.index ["name"], name: "by_name", unique: true
  end
  create_table "tags", id: false do |t|
    t.bigint "category_id"
    t.bigint "owner"
    t.index ["category_id", "owner"], unique: true
  end
  add_foreign_key "tags", "categories"
  add_foreign_key "tags", "users", column: "owner"
end`;
	expect(await entitiesOf({ 'db/schema.rb': schema })).toEqual([
		[
			'SQL entity categories in categories',
			'id: uuid | primary key',
			'name: string | limit: 25 | null: false | unique',
		],
		[
			'SQL entity tags in tags',
			'category_id: bigint',
			'owner: bigint',
			'category_id many-to-one categories',
			'owner many-to-one users',
		],
	]);
});

test('the tags of Go structs', async () => {
	const code = `package shop
type Tag struct { ID uint ´gorm:"primaryKey"´ }
type Post struct {
	Slug string ´gorm:"column:slug;unique" json:"slug"´
	Author users.User
	AuthorID uint
	Tags []Tag ´gorm:"many2many:post_tags"´
	Score int ´gorm:"-"´
}
type Login struct { Email string ´json:"email" binding:"required,email"´ }
type Plain struct { Name string ´json:"name"´ }`;
	expect(await entitiesOf({ 'shop.go': code.replaceAll('´', '`') })).toEqual([
		['GORM entity Tag in tags', 'ID: uint | primary key'],
		[
			'GORM entity Post in posts',
			'Slug: string | unique',
			'Author: users.User',
			'AuthorID: uint',
			'Tags: []Tag | many2many:post_tags',
			'Author many-to-one User',
			'Tags many-to-many Tag',
		],
		['Go validator dto Login', 'Email: string | required | email'],
	]);
});

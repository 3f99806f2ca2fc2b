import { expect, test } from 'vitest';
import { detailsOf } from './details-of';

type Files = Record<string, string>;

const schema = { 'schema.sql': 'CREATE TABLE users (id int); CREATE TABLE posts (id int);' };
const ticks = (code: string) => code.replaceAll('´', '`');

test.each<[string, Files, string[]]>([
	[
		'SQL, and no sentence that looks like it',
		{
			...schema,
			'a.go': ticks(`package a
				const all = "SELECT * FROM users u, posts p"
				func list() { query(all) }
				func move() { exec(´WITH users AS (SELECT 1) INSERT INTO posts SELECT * FROM users´) }
				func prune(where string) { exec("delete from users " + where); fail("update posts failed"); fail("Select one from posts") }`),
		},
		['list read users', 'list read posts', 'move write posts', 'prune write users'],
	],
	[
		'a function in a constant, which is not its users',
		{
			...schema,
			'a.js': "export const save = checked(() => run('UPDATE users SET a = 1'));",
			'b.js': "import { save } from './a.js';\nexport function page() { return form(save); }",
			'c.rs': 'fn clear() { run("DELETE FROM \\\n  posts"); }',
		},
		['save write users', 'clear write posts'],
	],
	[
		'a record that a filter has loaded, and a virtual table',
		{
			'db/schema.rb': 'create_table "posts"\ncreate_virtual_table "words", "fts5", ["body", "content=\'\'"]',
			'post.rb': 'class Post < ApplicationRecord\nend',
			'web.rb':
				'class Web\ndef blank\n@post = Post.new\nend\ndef load\n@post = find_post\nend\ndef edit\n@post.save\nrun("DELETE FROM words")\nend\nend',
		},
		['Web.edit write posts', 'Web.edit write words'],
	],
	[
		'query builders',
		{
			...schema,
			'a.js': `function a() { return knex('users').join('posts', 'a', 'b').where({}); }
				function b() { return db.insertInto('posts').values({}); }
				function c() { return Buffer.from('users'); }`,
		},
		['a read users', 'a read posts', 'b write posts'],
	],
	[
		'Active Record',
		{
			'post.rb':
				'class Post < ActiveRecord::Base\nscope :hot, -> { 1 }\ndef hide\nupdate!(hidden: true)\nend\nend',
			'user.rb': 'class User < ActiveRecord::Base\nhas_many :posts\nend',
			'web.rb': `class Web
				def index = Post.hot
				def create
					@user = User.find(1)
					@user.posts.create!
				end
				def other = User.find(1).name.delete("a")
				def blank = Post.new
			end`,
		},
		[
			'Post.hide write posts',
			'Web.index read posts',
			'Web.create write posts',
			'Web.create read users',
			'Web.other read users',
		],
	],
	[
		'Django',
		{
			'blog/models.py':
				'from django.db import models\nclass Post(models.Model):\n    title = models.TextField()',
			'blog/views.py': `from blog import models\nfrom blog.models import Post
def show(id): return get_object_or_404(Post, id=id)
def hide(): models.Post.objects.filter().update(title="")
def touch():
    for post in Post.objects.all(): post.save()
def merge(posts: dict[str, Post]): posts.update({})`,
		},
		['show read blog_post', 'hide write blog_post', 'touch read blog_post', 'touch write blog_post'],
	],
	[
		'SQLAlchemy',
		{
			'a.py': `from sqlalchemy import select\nclass User(Base):\n    __tablename__ = "people"
def names(session): return session.scalars(select(User.name))
def add(session):
    user = User()
    session.add(user)
def seen(users: set, user: User): users.add(user)`,
		},
		['names read people', 'add write people'],
	],
	[
		'Prisma and Drizzle',
		{
			'a.prisma': 'model BlogPost {\n id Int\n @@map("posts")\n}',
			'b.ts': `import { pgTable } from 'drizzle-orm/pg-core';\nexport const hives = pgTable('hive', {});`,
			'c.ts': `import * as schema from './b';
				function a() { prisma.blogPost.upsert({}); db.select().from(schema.hives); }
				function b() { db.delete(schema.hives); cache.delete(schema.hives); }
				function c() { db.query.hives.findMany(); }`,
		},
		['a write posts', 'a read hive', 'b write hive', 'c read hive'],
	],
	[
		'TypeORM',
		{
			'a.ts': `import { Entity, Repository } from 'typeorm';
				@Entity() class BlogPost {}
				class Posts { constructor(private posts: Repository<BlogPost>) {}
					all() { return this.posts.find(); }
					add() { return this.posts.save({}); }
					pick(list: BlogPost[]) { return list.find(isNew); }
				}`,
		},
		['Posts.all read blog_post', 'Posts.add write blog_post'],
	],
	[
		'Spring Data',
		{
			'Owner.java': 'import jakarta.persistence.*;\n@Entity @Table(name = "owners") class Owner {}',
			'Owners.java':
				'interface Owners extends JpaRepository<Owner, Long> {\n@Query("SELECT o FROM Owner o") List<Owner> rich();\n}',
			'Web.java': `class Web { private final Owners ownerRepository;
				void show(Owner owner) { this.ownerRepository.findById(1); }
				void add(Owner owner) { owner.getName(); ownerRepository.save(owner); } }`,
		},
		['Owners.rich read owners', 'Web.show read owners', 'Web.add write owners'],
	],
	[
		'GORM',
		{
			'a.go': `package a\ntype Person struct { gorm.Model }
				func all() { var people []Person; db.Where("a").Find(&people) }
				func hide() { db.Model(&Person{}).Update("hidden", true) }`,
		},
		['all read people', 'hide write people'],
	],
])('reads and writes through %s', async (_, files, expected) => {
	const found = await detailsOf(files, ({ tableAccesses }) =>
		tableAccesses?.map(({ symbol, access, table }) => `${symbol} ${access} ${table}`),
	);
	expect(Object.values(found).flat().sort()).toEqual(expected.sort());
});

const post = `class Post < ActiveRecord::Base
	include Stamped
	after_commit :mail, :index, on: :create
	before_save :slug, if: :titled?, unless: -> { draft }
	before_save :lock, prepend: true
	before_validation { trim }
	def slug; end
end`;
const rails = {
	'post.rb': post,
	'stamped.rb': 'module Stamped\nincluded do\nbefore_save :stamp\nend\ndef stamp; end\nend',
};
const beforeCommit = [
	'before_validation',
	'before_save lock',
	'before_save Stamped.stamp',
	'before_save Post.slug if: :titled?, unless: -> { draft }',
];
const [mail, index] = ['after_commit mail on: :create', 'after_commit index on: :create'] as const;

test.each<[string, Files, string[]]>([
	['Rails', rails, [...beforeCommit, mail, index]],
	[
		'Rails before 7.1',
		{ ...rails, 'config/application.rb': 'config.load_defaults 7.0' },
		[...beforeCommit, index, mail],
	],
	[
		'Django',
		{
			'models.py': 'from django.db import models\nclass Post(models.Model): pass',
			'signals.py': `from models import Post\n@receiver([post_save, post_delete], sender=Post)\ndef index(): pass\ndef slug(): pass\npre_save.connect(slug, sender=Post)`,
		},
		['pre_save slug', 'post_save index', 'post_delete index'],
	],
	[
		'SQLAlchemy',
		{
			'a.py': `from sqlalchemy import event\nclass User(Base):\n    __tablename__ = "u"\n    @validates("email")\n    def check(self): pass\n@event.listens_for(User, "before_insert")\ndef stamp(): pass`,
		},
		['validates User.check email', 'before_insert stamp'],
	],
	[
		'TypeORM',
		{
			'a.ts': `import { Entity } from 'typeorm';\n@Entity()\nclass A {\n@AfterInsert() b() {}\n@BeforeInsert() c() {}\n}`,
		},
		['BeforeInsert A.c', 'AfterInsert A.b'],
	],
	[
		'JPA',
		{
			'A.java':
				'import jakarta.persistence.*;\n@Entity @EntityListeners(Audit.class)\nclass A {\n@PrePersist void own() {}\n}',
			'Audit.java': 'class Audit {\n@PrePersist void log() {}\n}',
		},
		['PrePersist Audit.log', 'PrePersist A.own'],
	],
	[
		'GORM',
		{
			'a.go':
				'package a\ntype A struct { gorm.Model }\nfunc (a *A) BeforeCreate(tx *gorm.DB) {}\nfunc (a *A) BeforeSave(tx *gorm.DB) {}',
		},
		['BeforeSave A.BeforeSave', 'BeforeCreate A.BeforeCreate'],
	],
])('callbacks of %s, in order', async (_, files, expected) => {
	const found = await detailsOf(files, ({ entities }) =>
		entities?.flatMap(({ callbacks = [] }) => callbacks),
	);
	expect(
		Object.values(found)
			.flat()
			.map(({ event, handler, condition }) => [event, handler?.name, condition].filter(Boolean).join(' ')),
	).toEqual(expected);
});

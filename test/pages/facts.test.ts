import { expect, test } from 'vitest';
import { distinctNames } from '../../src/codebase/file-names';
import { readmeSentence } from '../../src/pages/parts/readme-opening';
import { plainText } from '../../src/render/walk';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';

/** Gives the facts-only note whose path ends so, with each link as its label alone. */
async function notesOf(files: Record<string, string>) {
	const vault = new TestVault();
	await vault.generate(makeFolder(files));
	const notes = Object.entries(vault.notes());
	return (ending: string) =>
		notes.find(([path]) => path.endsWith(`/${ending}.md`))[1].replace(/\[\[[^|\]]*\|/g, '[[');
}

test('namesakes are told apart outside their module, and a package shows what is used of it', async () => {
	const note = await notesOf({
		'go.mod': 'module shop\nrequire gorm.io/gorm v1.25.0',
		'main.go':
			'package main\nimport ("shop/users"; "shop/posts")\nfunc main() { users.Open(); posts.Open() }',
		'users/doc.go': '// Package users keeps accounts.\npackage users',
		'users/models.go': 'package users\nimport "gorm.io/gorm"\nfunc Open() *gorm.DB { return gorm.Open() }',
		'posts/models.go': 'package posts\nfunc Open() { panic("no") }',
		'posts/list.go': 'package posts\nfunc List() { Open() }',
	});
	expect(note('main.go')).toContain('**Uses:** [[users/models.go]], [[posts/models.go]]');
	expect(note('list.go')).toContain('**Uses:** [[models.go]]');
	expect(note('users/users')).toContain('| `doc.go` | Package users keeps accounts. |');
	expect(note('gorm.io-gorm')).toContain('| `gorm.Open` | [[users/models.go]] |\n| `gorm.DB` |');
});

test('a file is introduced by its own code, not by its tests or by lines for tools', async () => {
	const note = await notesOf({
		'src/walk.rs':
			'/// Fills a [`Batch`], as `a[i]` or `[x]`.\n#[derive(Debug)]\npub struct Walk;\npub fn go() {}\n#[cfg(test)]\nmod tests {\n#[test]\nfn walks() {}\n}',
		'src/story.rb': '# typed: false\n\nclass Story\nend',
		'src/db.cc': 'static int Size() { return 1; }\nint Db::Get() {\nreturn Size();\n}',
	});
	expect(note('walk.rs')).toContain('\nFills a `Batch`, as `a[i]` or `[x]`.\n');
	expect(note('walk.rs')).toContain(
		'- **`Walk`** (line 3): `#[derive(Debug)]` `pub struct Walk`\n- **`go`**',
	);
	expect(note('story.rb')).toContain('(working copy)\n\n## Definitions');
	expect(note('db.cc')).toMatch(/`Db.Get`[^]*`Size`/);
});

test('a name has as many folders as set it apart', () => {
	const paths = ['a.ts', 'x/a.ts', 'x/y/b.ts', 'z/y/b.ts', 'z/c.ts'];
	expect([...distinctNames(paths).values()]).toEqual(['a.ts', 'x/a.ts', 'x/y/b.ts', 'z/y/b.ts', 'c.ts']);
});

test.each([
	['# Shop\n\n[![CI](a)](b)\n\nThis is archived.\n\n**Shop** is a [till](c). It adds up.', 'Shop is a till.'],
	['Billing is what it does.', ''],
])('what a README says the project is: %j', (readme, sentence) => {
	expect(plainText(readmeSentence(readme, 'acme--shop'))).toBe(sentence);
});

test("the overview opens with the README's sentence, and says where it is from", async () => {
	const note = await notesOf({ 'README.md': 'Shop is a till. It adds up.', 'a.py': 'def add(): pass' });
	expect(note('_shop_overview')).toContain('\nShop is a till. *(README.md)*\n');
});

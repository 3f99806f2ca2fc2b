import { expect, test } from 'vitest';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';

/** With each link as its label. */
const plain = (note: string) => note.replace(/\[\[[^\]]*\|([^\]]*)\]\]/g, '$1');

test('a model is shown once, with its columns, its users and its callbacks; a setting with its readers', async () => {
	const vault = new TestVault();
	const files = {
		'db/schema.rb': 'create_table "posts" do |t|\nt.text "body"\nend',
		'app/post.rb': 'class Post < ActiveRecord::Base\nbefore_save :trim, if: :body?\ndef trim\nend\nend',
		'app/web.rb': 'class Web\ndef index\nPost.all\nend\ndef create\nPost.create!\nend\nend',
		'env.js': `import { cleanEnv, num } from 'envalid';\nexport default cleanEnv(process.env, { PORT: num({ default: 80 }) });`,
		'serve.js': `import env from './env';\nexport function serve() { return env.PORT; }`,
	};
	await vault.generate(makeFolder(files, 'blog'));
	const model = plain(vault.read('Wiki/blog/system/data-model.md'));
	expect(model).toContain('declares 1 stored entity');
	expect(model).toContain('| `body` | `text` |');
	expect(model).toMatch(/Read by:\*\* `?Web\.index.*\n.*Written by:\*\* `?Web\.create/);
	expect(model).toMatch(/`before_save` \| `?Post\.trim`? \| `if: :body\?`/);
	expect(plain(vault.read('Wiki/blog/system/configuration.md'))).toMatch(/`PORT` \| `80` \| `?serve/);
});

import { expect, test } from 'vitest';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';

test("a library's API is what its entry declares and passes on, and not what it only uses", async () => {
	const source = makeFolder(
		{
			'package.json': JSON.stringify({ name: 'lamp', exports: './distribution/index.js' }),
			'source/index.ts': `import { wire } from './wire.js';
export { Bulb } from './bulb.js';
export function light() { return wire(); }`,
			'source/wire.ts': 'export function wire() { return 1; }',
			'source/bulb.ts': 'export class Bulb {}\nexport class Socket {}',
		},
		'lamp',
	);
	const vault = new TestVault();
	await vault.generate(source);
	const rows = vault.read('Wiki/lamp/system/api.md').matchAll(/^\| \[\[.*?\\\|(\w+)\]\]/gm);
	expect([...rows].map(([, name]) => name)).toEqual(['light', 'Bulb']);
});

test("two relations between one pair of entities are both drawn, and a client's version is named as such", async () => {
	const source = makeFolder(
		{
			'requirements.txt': 'Django==4.2.1\npsycopg2==2.9.9',
			'models.py': `from django.db import models
class User(models.Model):
    name = models.TextField()
class Message(models.Model):
    sender = models.ForeignKey(User, on_delete=models.CASCADE)
    recipient = models.ForeignKey(User, on_delete=models.CASCADE)`,
		},
		'post',
	);
	const vault = new TestVault();
	await vault.generate(source);
	const labels = vault.read('Wiki/post/system/data-model.md').matchAll(/^ +n\d .* n\d : "(\w+)"/gm);
	expect([...labels].map(([, label]) => label)).toEqual(['sender', 'recipient']);
	expect(vault.read('Wiki/post/technology-choices.md')).toMatch(/PostgreSQL.* \| psycopg2 2\.9\.9 \|/);
});

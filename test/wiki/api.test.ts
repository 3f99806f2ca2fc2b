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

import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { commandLine } from '../harness/cli';
import { SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { filesIn } from '../harness/vault';

test('on the command line: drawings on request, and an export that replaces only an unedited one', async () => {
	const cli = commandLine();
	const source = makeFolder(SHOP);
	const vault = makeFolder({ '.obsidian/community-plugins.json': '["obsidian-excalidraw-plugin"]' }, 'vault');
	const wiki = join(vault, 'Codebase Wiki/shop');
	const run = (...args: string[]) => cli(...args, '--vault', vault);
	await run('generate', source, '--excalidraw', '--yes');
	expect(filesIn(wiki)['architecture.md']).toContain(
		'![[Codebase Wiki/shop/drawings/architecture.excalidraw|',
	);

	const file = join(wiki, 'interactive-overview.html');
	expect(JSON.parse((await run('export', 'shop', '--json')).stdout)).toEqual({ file, modules: 3 });
	const first = readFileSync(file, 'utf8');
	for (const secret of [source, vault, 'c0rrect-h0rse', 'hunter2']) expect(first).not.toContain(secret);

	writeFiles(source, { 'src/stock/stock.ts': 'export const stock = 1;\n' });
	expect((await run('export', 'shop')).stdout).toContain(file);
	expect(readFileSync(file, 'utf8')).toContain('src/stock/stock.ts');

	const edited = first.replace('<body>', '<body><h1>Mine</h1>');
	writeFiles(wiki, { 'interactive-overview.html': edited });
	expect((await run('export', 'shop')).stdout).toContain('interactive-overview 2.html');
	expect(await run('export', 'shop', '--out', file)).toMatchObject({
		code: 1,
		stderr: expect.stringContaining('name another file'),
	});
	expect(readFileSync(file, 'utf8')).toBe(edited);
	expect((await run('export', 'shop', '--out', 'site/index.html')).code).toBe(0);
	expect(filesIn(cli.home)['site/index.html']).toBe(filesIn(wiki)['interactive-overview 2.html']);
});

// Makes the module `virtual:engine-version`, by which a cache tells that another build wrote it.
import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { virtualModule } from './virtual-module.mjs';

const root = join(import.meta.dirname, '..');

async function makeModule() {
	const entries = await readdir(join(root, 'src'), { recursive: true, withFileTypes: true });
	const sources = entries
		.filter((entry) => entry.isFile())
		.map(({ parentPath, name }) => join(parentPath, name));
	const hash = createHash('sha256');
	for (const path of [join(root, 'package-lock.json'), ...sources.sort()]) hash.update(await readFile(path));
	return { code: `export const engineVersion = "${hash.digest('hex').slice(0, 32)}";` };
}

export const { esbuild: esbuildEngineVersion, vite: viteEngineVersion } = virtualModule(
	'engine-version',
	makeModule,
);

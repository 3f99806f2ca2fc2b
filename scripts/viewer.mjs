// Makes the module `virtual:viewer`: the script and the styles of an exported overview, as text.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { join } from 'node:path';

const MODULE = 'virtual:viewer';

async function bundle(name) {
	const { outputFiles } = await build({
		entryPoints: [join(import.meta.dirname, '../src/viewer', name)],
		bundle: true,
		write: false,
		minify: true,
		format: 'iife',
		target: 'es2022',
	});
	return outputFiles[0].text.trim();
}

async function moduleText() {
	const [script, style] = await Promise.all(['main.mts', 'viewer.css'].map(bundle));
	const scriptHash = createHash('sha256').update(script).digest('base64');
	return Object.entries({ script, scriptHash, style })
		.map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};`)
		.join('\n');
}

export const esbuildViewer = {
	name: 'viewer',
	setup(bundler) {
		bundler.onResolve({ filter: new RegExp(`^${MODULE}$`) }, ({ path }) => ({ path, namespace: 'viewer' }));
		bundler.onLoad({ filter: /./, namespace: 'viewer' }, async () => ({ contents: await moduleText() }));
	},
};

export const viteViewer = {
	name: 'viewer',
	resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
	load: (id) => (id === `\0${MODULE}` ? moduleText() : null),
};

// Makes the module `virtual:viewer`: the script and the styles of an exported overview, as text.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { licenceComment, noticesIn } from './licences.mjs';

const MODULE = 'virtual:viewer';
const root = join(import.meta.dirname, '..');

async function bundle(name) {
	const { outputFiles, metafile } = await build({
		absWorkingDir: root,
		entryPoints: [join(root, 'src/features/export/viewer', name)],
		bundle: true,
		write: false,
		metafile: true,
		minify: true,
		format: 'iife',
		target: 'es2022',
	});
	// Inside the text, so that each exported file has them too.
	const notices = noticesIn(metafile);
	return (outputFiles[0].text + (notices.length > 0 ? licenceComment(notices) : '')).trim();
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

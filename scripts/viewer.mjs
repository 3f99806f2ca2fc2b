// Makes the module `virtual:viewer`: the script and the styles of an exported overview, as text.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { licenceComment, noticesIn } from './licences.mjs';
import { virtualModule } from './virtual-module.mjs';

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

async function makeModule() {
	const [script, style] = await Promise.all(['main.mts', 'viewer.css'].map(bundle));
	const scriptHash = createHash('sha256').update(script).digest('base64');
	const code = Object.entries({ script, scriptHash, style })
		.map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};`)
		.join('\n');
	return { code };
}

export const { esbuild: esbuildViewer, vite: viteViewer } = virtualModule('viewer', makeModule);

import { build } from 'esbuild';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { atMost, milliseconds, under } from './figures.mjs';
import { installed, PROJECT } from './programs.mjs';
import { DJANGO } from './speed.mjs';

export async function ui() {
	const { measureResponsiveness } = await importTypeScript('test/browser/responsiveness.ts');
	const { loadMilliseconds, blocks } = await measureResponsiveness(installed(DJANGO.path, DJANGO.name));
	for (const block of blocks) {
		const time = `${milliseconds(block.milliseconds)} (CPU ${milliseconds(block.cpuMilliseconds)})`;
		console.error(`Blocked for ${time}: ${block.causes.join(', ')}`);
	}
	return {
		title: 'Responsiveness: the plugin in Chromium',
		rows: [
			under('Loading the plugin', loadMilliseconds, 50, milliseconds),
			atMost(`Longest block of the UI thread, ${DJANGO.name}`, blocks[0].milliseconds, 100, milliseconds),
		],
	};
}

/** Node 20 runs no TypeScript. The scripts that it imports stay where they are, since they find files from there. */
async function importTypeScript(path) {
	const outfile = join(PROJECT, 'test/.output/bench/imported.mjs');
	await build({
		absWorkingDir: PROJECT,
		entryPoints: [path],
		outfile,
		bundle: true,
		format: 'esm',
		platform: 'node',
		packages: 'external',
		external: [join(PROJECT, '*.mjs')],
	});
	return import(pathToFileURL(outfile).href);
}

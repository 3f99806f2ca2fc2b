import { build } from 'esbuild';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { esbuildEngineVersion } from '../../scripts/engine-version.mjs';
import { esbuildParserAssets } from '../../scripts/parser-assets.mjs';
import { esbuildPriceList } from '../../scripts/price-list.mjs';
import { esbuildViewer } from '../../scripts/viewer.mjs';
import { PROJECT } from './programs.mjs';

/** For the CommonJS packages in the bundle. */
const REQUIRE = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

/** Node 20 runs no TypeScript. The scripts that it imports stay where they are, since they find files from there. */
export async function importTypeScript(path) {
	const outfile = join(PROJECT, 'test/.output/bench', `${basename(path, '.ts')}.mjs`);
	await build({
		absWorkingDir: PROJECT,
		entryPoints: [path],
		outfile,
		bundle: true,
		format: 'esm',
		platform: 'node',
		mainFields: ['module', 'main'],
		banner: { js: REQUIRE },
		external: ['esbuild', 'typescript', join(PROJECT, 'test/*.mjs'), join(PROJECT, 'scripts/*.mjs')],
		define: { 'import.meta.dirname': JSON.stringify(join(PROJECT, dirname(path))) },
		plugins: [esbuildEngineVersion, esbuildParserAssets, esbuildPriceList, esbuildViewer],
	});
	return import(pathToFileURL(outfile).href);
}

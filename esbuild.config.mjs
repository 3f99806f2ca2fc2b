// Usage: node esbuild.config.mjs [plugin|cli|mermaid|api] [--out DIR]
import { build } from 'esbuild';
import { appendFile, chmod, stat } from 'node:fs/promises';
import { builtinModules } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { esbuildEngineVersion } from './scripts/engine-version.mjs';
import { noticeOf, noticesIn, sharedTermsComment } from './scripts/licences.mjs';
import { esbuildParserAssets } from './scripts/parser-assets.mjs';
import { esbuildPriceList } from './scripts/price-list.mjs';
import { esbuildViewer } from './scripts/viewer.mjs';
import { virtualNoticesIn } from './scripts/virtual-module.mjs';

const root = import.meta.dirname;

const targets = {
	plugin: {
		entry: 'src/main.ts',
		file: 'main.js',
		// Obsidian Sync leaves out a larger file.
		maxBytes: 5_000_000,
		// As `node`, libraries would bring in code that starts processes and threads.
		options: {
			platform: 'browser',
			external: ['obsidian', '@codemirror/*', 'electron', 'node:*', ...builtinModules],
		},
	},
	mermaid: {
		entry: 'src/cli/mermaid/bundle.mts',
		file: 'dist/mermaid.js',
		options: { platform: 'node', alias: { dompurify: './src/cli/mermaid/no-sanitiser.mts' } },
	},
	cli: {
		entry: 'src/cli/main.mts',
		file: 'dist/cli.js',
		isProgram: true,
		options: { platform: 'node', mainFields: ['module', 'main'], banner: { js: '#!/usr/bin/env node' } },
	},
	api: {
		entry: 'src/api/index.ts',
		file: 'dist/api.js',
		options: { platform: 'node', mainFields: ['module', 'main'] },
	},
};

const { values, positionals } = parseArgs({ options: { out: { type: 'string' } }, allowPositionals: true });

for (const name of positionals.length > 0 ? positionals : Object.keys(targets)) {
	if (!Object.hasOwn(targets, name))
		throw new Error(`There is no target "${name}": use ${Object.keys(targets).join(', ')}.`);
	const { entry, file, maxBytes = Infinity, isProgram, options } = targets[name];
	const outfile = values.out ? resolve(values.out, basename(file)) : join(root, file);
	const { metafile } = await build({
		absWorkingDir: root,
		entryPoints: [entry],
		outfile,
		bundle: true,
		metafile: true,
		minify: true,
		format: 'cjs',
		target: 'es2022',
		logLevel: 'warning',
		plugins: [esbuildEngineVersion, esbuildParserAssets, esbuildPriceList, esbuildViewer],
		...options,
	});
	const notices = [noticeOf(root), ...noticesIn(metafile), ...virtualNoticesIn(metafile)];
	await appendFile(outfile, sharedTermsComment(notices));
	const { size } = await stat(outfile);
	if (size >= maxBytes) throw new Error(`${file} has ${size} bytes, and must stay under ${maxBytes}.`);
	if (isProgram) await chmod(outfile, 0o755);
}

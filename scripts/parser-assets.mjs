// Makes the module `virtual:parser-assets`: the parser worker's script, and the grammars that it loads.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import { mitLicence, noticeOf, noticesIn } from './licences.mjs';
import { splitLexers } from './split-lexers.mjs';
import { virtualModule } from './virtual-module.mjs';

const root = join(import.meta.dirname, '..');
const packages = join(root, 'node_modules');
const cache = join(packages, '.cache', 'parser-assets');

/** With the holders of each grammar's MIT licence, which the package that collects them leaves out. */
const collected = {
	typescript: ['2017 Max Brunsfeld'],
	tsx: ['2017 Max Brunsfeld'],
	javascript: ['2014 Max Brunsfeld'],
	python: ['2016 Max Brunsfeld'],
	go: ['2014 Max Brunsfeld'],
	rust: ['2017 Maxim Sokolov'],
	java: ['2017 Ayman Nadeem'],
	c_sharp: ['2014-2023 Max Brunsfeld, Damien Guard, Amaan Qureshi, and contributors.'],
	c: ['2014 Max Brunsfeld'],
	cpp: ['2014 Max Brunsfeld'],
	ruby: ['2016 Rob Rix'],
	php: ['2017 Josh Vera, GitHub', '2019 Max Brunsfeld, Amaan Qureshi, Christian Frøystad, Caleb White'],
	swift: ['2021 alex-pinkus'],
	dart: ['2020-2023 UserNobody14 and others'],
};
const binaries = {
	runtime: 'web-tree-sitter/web-tree-sitter.wasm',
	kotlin: '@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm',
	...Object.fromEntries(
		Object.keys(collected).map((name) => [name, `@repomix/tree-sitter-wasms/out/tree-sitter-${name}.wasm`]),
	),
};

export const binaryPath = (name) => join(packages, binaries[name]);

const digest = (content) => createHash('sha256').update(content).digest('hex').slice(0, 32);

/** Brotli's quality 11 takes three times as long as 10 to save a twentieth, so the two largest grammars go without. */
const qualityOf = (name) => (['c_sharp', 'cpp'].includes(name) ? 10 : 11);
const SPLITTERS = ['split-lexers.mjs', 'wasm-bytes.mjs'];

async function compress(name) {
	const bytes = await readFile(binaryPath(name));
	const quality = qualityOf(name);
	const scripts = await Promise.all(SPLITTERS.map((script) => readFile(join(import.meta.dirname, script))));
	const cachePath = join(cache, `${digest(Buffer.concat([bytes, ...scripts]))}-${quality}.br`);
	const cached = await readFile(cachePath).catch(() => null);
	if (cached) return cached;
	const params = { [constants.BROTLI_PARAM_QUALITY]: quality, [constants.BROTLI_PARAM_LGWIN]: 24 };
	const compressed = await promisify(brotliCompress)(splitLexers(bytes), { params });
	await mkdir(cache, { recursive: true });
	// Another build may be reading it.
	await writeFile(`${cachePath}.${process.pid}`, compressed);
	await rename(`${cachePath}.${process.pid}`, cachePath);
	return compressed;
}

async function bundleWorker() {
	const { outputFiles, metafile } = await build({
		absWorkingDir: root,
		entryPoints: ['src/facts/worker/main.ts'],
		bundle: true,
		write: false,
		metafile: true,
		minify: !process.env.READABLE_WORKER,
		format: 'iife',
		platform: 'browser',
		target: 'es2022',
		// Fields that are defined before they are assigned make each of a million nodes slower to build.
		tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
		// Hides Node from tree-sitter's loader, so that one script runs alike in every host.
		define: { process: 'undefined', 'globalThis.process': 'undefined', 'import.meta.url': '""' },
		logOverride: { 'direct-eval': 'silent' },
	});
	return { workerScript: outputFiles[0].text, notices: noticesIn(metafile) };
}

function grammarNotices() {
	return [
		...['@repomix/tree-sitter-wasms', '@tree-sitter-grammars/tree-sitter-kotlin'].map((name) =>
			noticeOf(join(packages, name)),
		),
		...Object.entries(collected).map(([name, holders]) => ({
			name: `tree-sitter-${name}`,
			text: mitLicence(...holders),
		})),
	];
}

async function makeModule() {
	const [{ workerScript, notices }, ...entries] = await Promise.all([
		bundleWorker(),
		...Object.keys(binaries).map(async (name) => [name, (await compress(name)).toString('base64')]),
	]);
	const compressed = JSON.stringify(Object.fromEntries(entries));
	const code = [
		`export const workerScript = ${JSON.stringify(workerScript)};`,
		`export const compressedBinaries = ${compressed};`,
		`export const readerVersion = "${digest(workerScript + compressed)}";`,
	].join('\n');
	return { code, notices: [...notices, ...grammarNotices()] };
}

export const { esbuild: esbuildParserAssets, vite: viteParserAssets } = virtualModule(
	'parser-assets',
	makeModule,
);

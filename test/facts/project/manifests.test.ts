import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dependenciesOf, projectOf } from './project-of';
import { SAMPLES } from './samples';

const SAVED_AS = {
	'a byte-order mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
	'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
	'Windows-1252': (text) => Buffer.from(text, 'latin1'),
	'spaces at line ends': (text) => Buffer.from(`\n${text.replace(/(?<!\\)\n/g, '  \n')}`),
};

describe.each(Object.entries(SAMPLES))('%s', (_, { files, dependencies }) => {
	test('gives its dependencies, however it was saved', async () => {
		const clean = await projectOf(files);
		expect(clean.warnings).toEqual([]);
		expect(dependenciesOf(clean)).toEqual(dependencies);
		for (const [way, save] of Object.entries(SAVED_AS)) {
			const saved = Object.entries(files).map(([path, text]) => [path, save(text)]);
			expect(await projectOf(Object.fromEntries(saved)), way).toEqual(clean);
		}
	});
});

test.each([
	['package.json', '{\n"dependencies": {\n"a" "1" } }', 'is not valid JSON (line 3)'],
	['package.json', '', 'is not valid JSON (line 1)'],
	['composer.json', '[]', 'is not valid JSON'],
	['composer.json', '['.repeat(100_000), 'is nested over 100 deep'],
	['pyproject.toml', '[project]\nname = shop', 'is not valid TOML (line 2)'],
	['pom.xml', '<project>\n<a></b>', 'is not valid XML (line 2)'],
	['pubspec.yaml', 'name: shop\n\tversion: 1: 2', 'is not valid YAML (line'],
	['setup.cfg', '[metadata]\n<<<<<<< HEAD', 'is not valid INI (line 2)'],
	['requirements.txt', 'flask\n<<<<<<< HEAD', 'is not valid for pip (line 2)'],
	['go.mod', 'module shop\nrequire (\n', 'is not valid for Go (line 2)'],
	['build.gradle', '\ndependencies {', 'is not valid Gradle (line 2)'],
	['Package.swift', '('.repeat(100_000), 'is not valid Swift (line 1)'],
	['Cargo.toml', '# padding\n'.repeat(60_000), 'is over 500 kB'],
	['Gemfile', new Uint8Array([1, 0, 0, 2, 0, 0, 0, 3]), 'cannot be read as text'],
])('a broken %s is a warning, and the rest is still read (%#)', async (name, text, fault) => {
	const project = await projectOf({
		[`server/${name}`]: text,
		'package.json': { dependencies: { vue: '^3' } },
	});
	expect(project.warnings).toEqual([expect.stringContaining(`server/${name} ${fault}`)]);
	expect(dependenciesOf(project)).toEqual(['vue ^3 - runtime']);
});

test('a manifest that is cut off anywhere is read or reported, and never stops the run', async () => {
	const files = {};
	for (const [index, cut] of fc.sample(fc.nat(), { seed: 7, numRuns: 12 }).entries()) {
		for (const [kind, sample] of Object.entries(SAMPLES)) {
			for (const [path, text] of Object.entries(sample.files))
				files[`cut${index}/${kind}.d/${path}`] = text.slice(0, cut % text.length);
		}
	}
	const { warnings, dependencies } = await projectOf(files);
	expect(dependencies.length).toBeGreaterThan(20);
	expect(warnings.length).toBeGreaterThan(20);
	for (const warning of warnings) expect(files).toHaveProperty([warning.split(' ')[0]]);
});

test('values of the wrong shape read as absent', async () => {
	const project = await projectOf({
		'package.json':
			'{ "name": 5, "scripts": [1], "bin": null, "dependencies": { "a": {}, "__proto__": "1" }, "exports": [[7]] }',
	});
	expect(project.manifests).toEqual([{ path: 'package.json', ecosystem: 'npm', scripts: [] }]);
	expect(dependenciesOf(project)).toEqual(['__proto__ 1 - runtime', 'a - - runtime']);
});

test('a workspace lists its members, and not as dependencies', async () => {
	const project = await projectOf({
		'package.json': {
			name: 'shop',
			version: '1.2.0',
			scripts: { build: 'tsc -b' },
			devDependencies: { zod: '^4' },
		},
		'pnpm-workspace.yaml': 'packages: [packages/*]\ncatalog:\n  zod: ^3.24.0\n',
		'packages/money/package.json': { name: '@shop/money', dependencies: { zod: 'catalog:' } },
		'packages/web/package.json': { name: 'web', dependencies: { '@shop/money': '*', other: 'workspace:^' } },
	});
	expect(project.manifests[0]).toEqual({
		path: 'package.json',
		ecosystem: 'npm',
		name: 'shop',
		version: '1.2.0',
		scripts: [{ name: 'build', command: 'tsc -b' }],
		workspaces: ['packages/*'],
	});
	expect(dependenciesOf(project)).toEqual(['zod ^3.24.0 - runtime']);
	expect(project.dependencies[0].manifests).toEqual(['package.json', 'packages/money/package.json']);
});

test('fixtures and examples are not the project, and its docs and tests are for development', async () => {
	const needs = (name) => ({ dependencies: { [name]: '1' } });
	const project = await projectOf({
		'package.json': needs('koa'),
		'src/index.js': 'export {};',
		'examples/blog/package.json': needs('react'),
		'examples/blog/main.js': "import 'react';",
		'src/__fixtures__/broken/package.json': '{',
		'test/monorepo/package.json': needs('left-pad'),
		'testdata/go.mod': 'module x\nrequire example.com/y v1.0.0',
		'docs/package.json': needs('vitepress'),
		'e2e/package.json': needs('cypress'),
	});
	expect(dependenciesOf(project)).toEqual(['cypress 1 - dev', 'koa 1 - runtime', 'vitepress 1 - dev']);
	expect(project.warnings).toEqual([]);
});

test('a project that is all in a folder called demo is still the project', async () => {
	const project = await projectOf({
		'demo/package.json': { dependencies: { koa: '2' } },
		'demo/src/index.js': '',
	});
	expect(dependenciesOf(project)).toEqual(['koa 2 - runtime']);
});

test.each([
	['a key that is indented', '  h2Version=2.3.232'],
	['a space as the separator', 'h2Version 2.3.232'],
	['a continued line', 'h2Version=2.3.\\\n    232'],
	['a Windows path before it', 'sdk=C:\\users\\me\nh2Version=2.3.232'],
])('gradle.properties gives a version with %s', async (_, properties) => {
	const project = await projectOf({
		'build.gradle': 'dependencies { implementation "com.h2database:h2:$h2Version" }',
		'gradle.properties': properties,
	});
	expect(dependenciesOf(project)).toEqual(['com.h2database:h2 2.3.232 - runtime']);
});

describe('npm lock files', () => {
	const padding = (entry) => Array.from({ length: 600 }, (_, index) => entry(`other${index}`)).join('');
	const berry = (name, range, version) => `"${name}@npm:${range}":\n  version: ${version}\n\n`;
	const files = {
		'package.json': { dependencies: { '@acme/ui': '^1.0.0' } },
		'old/package.json': { dependencies: { ms: '^0.7.0' } },
	};

	test.each([
		[
			'pnpm-lock.yaml',
			`importers:\n  .:\n    dependencies:\n      '@acme/ui':\n        version: 1.10.0(patch_hash=ab)(ms@2.0.0)\n` +
				padding((name) => `  ${name}:\n    dependencies:\n      ms:\n        version: 2.1.3\n`) +
				'  old:\n    dependencies:\n      ms:\n        version: 0.7.3\npackages:\n  ms@2.1.3: {}\n',
		],
		[
			'yarn.lock',
			'# yarn lockfile v1\n\n"@acme/ui@^1.0.0", "@acme/ui@^1.2.0":\n  version "1.10.0"\n\nms@^0.7.0:\n  version "0.7.3"\n\nms@^2:\n  version "2.1.3"\n',
		],
		[
			'yarn.lock',
			`__metadata:\n  version: 8\n\n${berry('@acme/ui', '^1.0.0', '1.10.0')}${padding((name) => berry(name, '1', '1.0.0'))}${berry('ms', '^0.7.0', '0.7.3')}`,
		],
		['bun.lock', '{ "packages": { "@acme/ui": ["@acme/ui@1.10.0", ""], "ms": ["ms@0.7.3", ""], } }'],
		['package-lock.json', { dependencies: { '@acme/ui': { version: '1.10.0' }, ms: { version: '0.7.3' } } }],
		[
			'package-lock.json',
			{
				packages: {
					'node_modules/@acme/ui': { version: '1.10.0' },
					'node_modules/ms': { version: '2.1.3' },
					'old/node_modules/ms': { version: '0.7.3' },
				},
			},
		],
	])("%s gives each member's own version (%#)", async (name, lock) => {
		const project = await projectOf({ ...files, [name]: lock });
		expect(dependenciesOf(project)).toEqual(['@acme/ui ^1.0.0 1.10.0 runtime', 'ms ^0.7.0 0.7.3 runtime']);
	});

	test('a fault late in a long one is named by its line, and costs only the versions', async () => {
		const lock = `__metadata:\n  version: 8\n\n${padding((name) => berry(name, '1', '1.0.0'))}a: b: c\n`;
		const project = await projectOf({ ...files, 'yarn.lock': lock });
		expect(project.warnings).toEqual(['yarn.lock is not valid YAML (line 1804), so it was left out.']);
		expect(dependenciesOf(project)).toEqual(['@acme/ui ^1.0.0 - runtime', 'ms ^0.7.0 - runtime']);
	});

	test("a version that the range rules out is another package's", async () => {
		const project = await projectOf({
			...files,
			'package-lock.json': { packages: { 'node_modules/ms': { version: '2.1.3' } } },
		});
		expect(dependenciesOf(project)).toContain('ms ^0.7.0 - runtime');
	});
});

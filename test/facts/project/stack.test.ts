import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ECOSYSTEMS } from '../../../src/facts/project/ecosystems/ecosystems';
import { WELL_KNOWN } from '../../../src/facts/project/well-known';
import { projectOf } from './project-of';
import { SAMPLES } from './samples';

/** Nothing in it needs escaping, in a URL or in a Markdown link. */
function isPlainAddress(address) {
	return /^https:\/\/[\w.~/@:#-]+$/.test(address) && new URL(address).href === address;
}

test('the stack is languages by size, then what the project is made with', async () => {
	const { stack, dependencies } = await projectOf({
		'package.json': { dependencies: { pg: '8', express: '5' }, devDependencies: { vitest: '3', koa: '2' } },
		'src/app.ts': 'export const app = 1;\n'.repeat(200),
		'src/job.py': 'job = 1\n'.repeat(100),
		'run.sh': 'ls',
		'examples/big.rb': 'puts 1\n'.repeat(2000),
		'compose.yml': 'services:\n  cache:\n    image: docker.io/library/redis:7',
	});
	expect(stack.map(({ category, name }) => `${category} ${name}`)).toEqual([
		'language TypeScript',
		'language Python',
		'framework Express',
		'database PostgreSQL',
		'database Redis',
		'testing Vitest',
		'tool Docker Compose',
	]);
	expect(stack[2]).toMatchObject({ dependency: 'express', docsUrl: 'https://expressjs.com/' });
	expect(dependencies.find(({ name }) => name === 'pg')).not.toHaveProperty('docsUrl');
});

test('each ecosystem has its registry', async () => {
	const files = Object.entries(SAMPLES).flatMap(([kind, sample]) =>
		Object.entries(sample.files).map(([path, text]) => [`${kind}.d/${path}`, text]),
	);
	const { dependencies } = await projectOf(Object.fromEntries(files));
	expect(dependencies.map(({ registryUrl }) => registryUrl)).toEqual(
		expect.arrayContaining([
			'https://www.npmjs.com/package/chalk',
			'https://jsr.io/@std/path',
			'https://pypi.org/project/flask/',
			'https://pkg.go.dev/github.com/gin-gonic/gin',
			'https://crates.io/crates/rand',
			'https://central.sonatype.com/artifact/com.google.guava/guava',
			'https://www.nuget.org/packages/Serilog',
			'https://packagist.org/packages/monolog/monolog',
			'https://rubygems.org/gems/rack',
			'https://hex.pm/packages/plug',
			'https://pub.dev/packages/http',
			'https://swiftpackageindex.com/apple/swift-log',
		]),
	);
});

test('what is no name is not listed, and a git dependency gets no registry address', async () => {
	const { dependencies } = await projectOf({
		'package.json': {
			homepage: 'https://example.com',
			dependencies: { '../../x': '1', 'a) [b](c': '1', 'a?b': '1', fork: 'github:acme/fork' },
		},
	});
	expect(dependencies).toMatchObject([{ name: 'fork', range: 'github:acme/fork' }]);
	expect(JSON.stringify(dependencies)).not.toContain('https:');
});

test.each(ECOSYSTEMS.filter(({ addresses }) => addresses))(
	'every valid $name name gives a plain address',
	(ecosystem) => {
		const names = fc.sample(fc.stringMatching(ecosystem.validName), { seed: 3, numRuns: 500 });
		const awkward = ['a/../b', '@a/..', 'a/.', 'a:..', 'a.b/c\\d', 'a b', 'a\n'].filter((name) =>
			ecosystem.validName.test(name),
		);
		const addresses = [...names, ...awkward].flatMap((name) => Object.values(ecosystem.addresses(name)));
		expect(addresses.length).toBeGreaterThan(10);
		expect(addresses.filter((address) => !isPlainAddress(address))).toEqual([]);
	},
);

test('every well-known site is a plain address', () => {
	const rows = WELL_KNOWN.flatMap(([, table]) => table.split('\n'));
	expect(rows.filter((row) => !isPlainAddress(`https://${row.split(' | ')[1]}`))).toEqual([]);
});

test('entry points lead from built files back to their source', async () => {
	const { entryPoints } = await projectOf({
		'package.json': {
			name: '@acme/shop',
			bin: './dist/cli.js',
			exports: {
				'.': { types: './dist/index.d.ts', import: './dist/esm/index.mjs' },
				'./tax': './out/js/tax.js',
				'./gone': './dist/gone.js',
			},
			scripts: { start: 'node -r ./src/trace.ts dist/server' },
		},
		'tsconfig.json': { compilerOptions: { outDir: 'out/js', rootDir: 'code' } },
		...Object.fromEntries(
			['src/cli.ts', 'src/index.ts', 'src/server.ts', 'src/trace.ts', 'code/tax.ts', 'dist/cli.js'].map(
				(path) => [path, ''],
			),
		),
	});
	expect(entryPoints).toEqual([
		{ path: 'src/cli.ts', reason: 'the command shop' },
		{ path: 'src/index.ts', reason: 'the main module of @acme/shop' },
		{ path: 'src/server.ts', reason: 'run by the start script' },
		{ path: 'code/tax.ts', reason: 'exported as @acme/shop/tax' },
	]);
});

test.each([
	['pyproject.toml', '[project.scripts]\nshop = "shop.cli:main"', 'src/shop/cli.py'],
	[
		'setup.cfg',
		'[options]\n[options.entry_points]\nconsole_scripts =\n  shop = shop:main',
		'shop/__init__.py',
	],
	['Cargo.toml', '[package]\nname = "shop"', 'src/bin/seed/main.rs'],
	[
		'pom.xml',
		'<project><properties><start-class>com.example.App</start-class></properties></project>',
		'src/main/java/com/example/App.java',
	],
	['build.gradle.kts', 'application { mainClass = "acme.MainKt" }', 'src/main/kotlin/acme/Main.kt'],
	['Shop.csproj', '<Project Sdk="Microsoft.NET.Sdk.Web" />', 'Program.cs'],
	['composer.json', '{ "bin": ["bin/shop.php"] }', 'bin/shop.php'],
	['shop.gemspec', 's.name = "shop"', 'lib/shop.rb'],
	['mix.exs', '[mod: {MyShop.Application, []}]', 'lib/my_shop/application.ex'],
	['pubspec.yaml', 'name: shop', 'lib/main.dart'],
	['Package.swift', '.executableTarget(name: "Shop")', 'Sources/Shop/main.swift'],
])('%s names an entry point', async (manifest, text, source) => {
	const { entryPoints } = await projectOf({ [`app/${manifest}`]: text, [`app/${source}`]: '' });
	expect(entryPoints.map(({ path }) => path)).toEqual([`app/${source}`]);
});

test('the README is the Markdown one in the root', async () => {
	expect(
		(await projectOf({ README: '', 'README.de.md': '', 'docs/README.md': '', 'readme.md': '' })).readme,
	).toBe('readme.md');
});

test("the language's own SQLite counts where the product uses it", async () => {
	const names = async (path) =>
		(await projectOf({ 'app.py': 'a = 1', [path]: 'import sqlite3' })).stack.map(({ name }) => name);
	expect(await names('store.py')).toEqual(['Python', 'SQLite']);
	expect(await names('tests/test_store.py')).toEqual(['Python']);
});

test('a package that is imported for its types alone is not needed at run time', async () => {
	const { dependencies } = await projectOf({
		'app.py': 'import typing\nimport yaml\nif typing.TYPE_CHECKING:\n    import typing_extensions\n',
	});
	expect(dependencies.map(({ scope }) => scope === 'runtime').sort()).toEqual([false, true]);
});

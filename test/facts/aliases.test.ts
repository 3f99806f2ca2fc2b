import { expect, test } from 'vitest';
import { callsOf, factsOf, importsOf } from './facts-of';

const CONFIGS: [file: string, specifier: string, text: string][] = [
	['svelte.config.js', '$charts/curve', "export default { kit: { alias: { $charts: 'code/charts' } } };"],
	['svelte.config.js', '$lib/curve', "export default { kit: { files: { lib: 'code/charts' } } };"],
	[
		'vite.config.ts',
		'art/curve',
		"export default { resolve: { alias: { art: fileURLToPath(new URL('./code/charts', import.meta.url)) } } };",
	],
	[
		'vite.config.ts',
		'~art/curve',
		'const top: string = path.resolve(__dirname, "code")\nconst alias = [{ find: /^~art\\//, replacement: `${top}/charts/` }]\nexport default { resolve: { alias } }',
	],
	[
		'vite.config.mjs',
		'@art/curve',
		"const shared = { '@art': '/code/charts' };\nexport default { resolve: { alias: { ...shared } } };",
	],
	[
		'build/webpack.base.js',
		'curve',
		"function at(dir) {\n  return path.join(__dirname, '..', dir)\n}\nmodule.exports = { test: /['(]/, resolve: { alias: { curve$: at('code/charts/curve.ts') } } }",
	],
	[
		'webpack.config.js',
		'charts/curve',
		"module.exports = { resolve: { modules: [__dirname + '/code', 'node_modules'] } };",
	],
	[
		'vue.config.js',
		'art/curve',
		"const at = (dir) => path.join(__dirname, dir);\nconfig.resolve.alias\n.set('a', at('a'))\n.set('art', at('code/charts'));",
	],
	[
		'next.config.js',
		'art/curve',
		"config.resolve.alias['art'] = path.join(process.cwd(), 'code', 'charts');",
	],
	[
		'nuxt.config.ts',
		'art/curve',
		"export default defineNuxtConfig({ srcDir: 'code', alias: { art: '~/charts' } });",
	],
	['nuxt.config.ts', '~~/code/charts/curve', 'export default defineNuxtConfig({});'],
	['.babelrc', 'charts/curve', '{ "plugins": [["module-resolver", { "root": ["./code"] }]] }'],
	[
		'babel.config.js',
		'@x/curve',
		"module.exports = { plugins: [['module-resolver', { alias: { '^@x/(.+)': './code/charts/\\\\1' } }]] };",
	],
	['package.json', '#art/curve', '{ "imports": { "#art/*": "./code/charts/*.js" } }'],
	[
		'package.json',
		'art/curve',
		'{ "jest": { "moduleNameMapper": { "^art/(.*)$": "<rootDir>/code/charts/$1" } } }',
	],
	['package.json', 'art/curve', '{ "dependencies": { "art": "link:code/charts" } }'],
	['jsconfig.json', 'art/curve', '{ "compilerOptions": { "paths": { "art/*": ["./code/charts/*"] } } }'],
	['deno.json', 'art/curve.ts', '{ "importMap": "./code/map.json" }'],
];

test('aliases hold in the package whose tool declares them', async () => {
	const files = CONFIGS.flatMap(([file, specifier, text], at) =>
		Object.entries({
			'package.json': '{}',
			'code/map.json': '{ "imports": { "art/": "./charts/" } }',
			'code/charts/curve.ts': 'export function curve() {}',
			'pages/main.ts': `import { curve } from '${specifier}';`,
			[file]: text,
		}).map(([path, content]) => [`app${at}/${path}`, content]),
	);
	const facts = await factsOf({ ...Object.fromEntries(files), 'other.ts': "import 'art/curve';" });
	expect(CONFIGS.flatMap((_, at) => importsOf(facts, `app${at}/pages/main.ts`))).toEqual(
		CONFIGS.map((_, at) => `app${at}/code/charts/curve.ts`),
	);
	expect(importsOf(facts, 'other.ts')).toEqual(['package art']);
});

test('a mock takes the place of a package only in tests, and what is computed is not guessed', async () => {
	const facts = await factsOf({
		'jest.config.js': "module.exports = { moduleNameMapper: { '^axios$': '<rootDir>/__mocks__/axios.js' } };",
		'vite.config.js':
			"const a = b, b = a;\nexport default { resolve: { alias: { ui: process.env.UI ? './ui' : './old', loop: a } } };",
		'__mocks__/axios.js': '',
		'ui/index.js': '',
		'a.js': "import 'axios';\nimport 'ui';",
		'a.test.js': "import 'axios';",
	});
	expect(importsOf(facts, 'a.js')).toEqual(['package axios', 'package ui']);
	expect(importsOf(facts, 'a.test.js')).toEqual(['__mocks__/axios.js']);
});

test("a pin of the app's own file is no package", async () => {
	const facts = await factsOf({
		'config/importmap.rb':
			'pin "application"\npin "menu", to: "parts/menu.js"\npin "trix"\npin_all_from "app/javascript/controllers", under: "controllers"',
		'app/javascript/admin.js':
			'import "application"\nimport "menu"\nimport "trix"\nimport "controllers"\nimport "controllers/cart"',
		...Object.fromEntries(
			['application', 'parts/menu', 'controllers/index', 'controllers/cart'].map((name) => [
				`app/javascript/${name}.js`,
				'',
			]),
		),
		'vendor/javascript/trix.js': '',
	});
	expect(importsOf(facts, 'app/javascript/admin.js').filter((one) => one.startsWith('app/'))).toHaveLength(4);
	expect(facts.project.dependencies.map(({ name }) => name)).toEqual(['trix']);
});

test('the members of a Python workspace share a namespace', async () => {
	const facts = await factsOf({
		'units/pyproject.toml': '[project]\nname = "orchard-units"',
		'units/src/orchard/weight.py': 'def to_kilos(): pass',
		'units/src/orchard/requests/__init__.py': 'import requests',
		'units/src/scales.py': '',
		'harvest/pyproject.toml': '[project]\nname = "harvest"\ndependencies = ["orchard_units"]',
		'harvest/src/orchard/tally.py':
			'from orchard.weight import to_kilos\nfrom orchard import weight\nimport scales, requests\nweight.to_kilos()',
		'shop/pyproject.toml': '[project]\nname = "shop"',
		'shop/main.py': 'import scales',
	});
	const weight = 'units/src/orchard/weight.py';
	expect(importsOf(facts, 'harvest/src/orchard/tally.py')).toEqual([
		weight,
		weight,
		'units/src/scales.py',
		'package requests',
	]);
	expect(callsOf(facts, 'harvest/src/orchard/tally.py')).toEqual([`(top) > ${weight}#to_kilos`]);
	expect(importsOf(facts, 'shop/main.py')).toEqual(['package scales']);
});

test.each([
	['pyproject.toml', '[tool.setuptools.package-dir]\nfruit = "code/inner"', 'fruit.pear'],
	['pyproject.toml', '[tool.poetry]\npackages = [{ include = "inner", from = "code" }]', 'inner.pear'],
	['pyproject.toml', '[tool.hatch.build.targets.wheel]\npackages = ["code/inner"]', 'inner.pear'],
	['setup.cfg', '[options]\npackage_dir =\n    = code', 'inner.pear'],
	['setup.py', 'from setuptools import setup\nsetup(package_dir={"fruit": "code/inner"})', 'fruit.pear'],
	['pytest.ini', '[pytest]\npythonpath = . code/inner', 'pear'],
])('%s says where Python modules are: %s', async (file, text, module) => {
	const facts = await factsOf({ [file]: text, 'code/inner/pear.py': '', 'run/main.py': `import ${module}` });
	expect(importsOf(facts, 'run/main.py')).toEqual(['code/inner/pear.py']);
});

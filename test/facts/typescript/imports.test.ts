import { expect, test } from 'vitest';
import { callsOf, factsOf, fileOf, importsOf } from '../facts-of';

const importing = (...specifiers: string[]) => specifiers.map((one) => `import '${one}';`).join('\n');

test('relative imports find files as the compiler does', async () => {
	const facts = await factsOf({
		'src/main.ts': importing(
			'./a.js',
			'./b',
			'./c',
			'./d.mjs',
			'..',
			'./gone',
			'./a?raw',
			'node:fs',
			'path',
			'@s/p/deep',
		),
		'src/a.ts': '',
		'src/b.tsx': '',
		'src/c/index.js': '',
		'src/d.mts': '',
		'index.ts': '',
	});
	expect(importsOf(facts, 'src/main.ts')).toEqual([
		'src/a.ts',
		'src/b.tsx',
		'src/c/index.js',
		'src/d.mts',
		'index.ts',
		'unresolved ./gone',
		'src/a.ts',
		'built-in fs',
		'built-in path',
		'package @s/p',
	]);
});

test('paths are inherited through extends, from a tsconfig with comments and trailing commas', async () => {
	const facts = await factsOf({
		'config/base.json': `\ufeff{
			// Shared
			"compilerOptions": { "baseUrl": "..", "paths": { "@lib/*": ["gone/*", "lib/*"], "exact": ["lib/b.ts"], }, },
		}`,
		'app/tsconfig.json': '{ "extends": ["../config/base"] }',
		'app/main.ts': importing('@lib/a', 'exact', 'lib/a'),
		'lib/a.ts': '',
		'lib/b.ts': '',
	});
	expect(importsOf(facts, 'app/main.ts')).toEqual(['lib/a.ts', 'lib/b.ts', 'lib/a.ts']);
	expect(facts.warnings).toEqual([]);
});

test('a broken tsconfig is a warning that names it, and a loop of extends ends', async () => {
	const facts = await factsOf({
		'tsconfig.json': '{ "extends": "./tsconfig.json",\n oops }',
		'a.ts': importing('./b'),
		'b.ts': '',
	});
	expect(facts.warnings).toEqual([expect.stringContaining('tsconfig.json is not valid JSON (line 2)')]);
	expect(importsOf(facts, 'a.ts')).toEqual(['b.ts']);
});

test('workspace packages resolve through exports to their source', async () => {
	const exports = {
		'.': { types: './dist/index.d.ts', import: './dist/index.js' },
		'./x/*': './src/extra/*.ts',
	};
	const facts = await factsOf({
		'packages/core/package.json': JSON.stringify({ name: '@shop/core', exports }),
		'packages/core/src/index.ts': '',
		'packages/core/src/extra/tax.ts': '',
		'packages/web/package.json': JSON.stringify({ name: 'web', imports: { '#db': './src/db.js' } }),
		'packages/web/src/db.ts': '',
		'packages/web/src/main.ts': importing('@shop/core', '@shop/core/x/tax', '#db', '@/db'),
	});
	expect(importsOf(facts, 'packages/web/src/main.ts')).toEqual([
		'packages/core/src/index.ts',
		'packages/core/src/extra/tax.ts',
		'packages/web/src/db.ts',
		'packages/web/src/db.ts',
	]);
});

test('names are followed through barrels, loops of them included', async () => {
	const facts = await factsOf({
		'lib/index.ts':
			"export * from './more';\nexport { default as make } from './make';\nexport * as tax from './tax';\nexport * from './tax';",
		'lib/more.ts': "export * from './index';\nexport { round as nearest } from './price';",
		'lib/price.ts': 'export function round() {}',
		'lib/make.ts': 'export default function create() {}',
		'lib/tax.ts': 'export function rate() {}\nexport type Rate = number;',
		'main.ts': `import { nearest, make, tax, gone } from './lib';
import type { Rate } from './lib/tax';
nearest(); make(); tax.rate(); gone();
const { round } = await import('./lib/price');
round();`,
		'other.ts':
			"import { rate } from './lib/index';\nimport { rate as again } from './lib/more';\nrate();\nagain();",
	});
	expect(callsOf(facts, 'other.ts')).toEqual(['(top) > lib/tax.ts#rate', '(top) > lib/tax.ts#rate']);
	expect(fileOf(facts, 'main.ts').imports).toMatchObject([
		{ path: 'lib/index.ts', declaredIn: ['lib/make.ts', 'lib/price.ts', 'lib/tax.ts'] },
		{ path: 'lib/tax.ts', names: ['Rate'], typeOnly: true },
		{ path: 'lib/price.ts', names: ['round'], line: 4 },
	]);
	expect(callsOf(facts, 'main.ts').map((call) => call.slice('(top) > '.length))).toEqual([
		'lib/price.ts#round',
		'lib/make.ts#create',
		'lib/tax.ts#rate',
		'lib/price.ts#round',
	]);
	expect(facts.files.filter(({ hasNoCode }) => hasNoCode).map(({ path }) => path)).toEqual([
		'lib/index.ts',
		'lib/more.ts',
	]);
});

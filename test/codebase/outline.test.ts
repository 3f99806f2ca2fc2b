import { expect, test } from 'vitest';
import { readOutline } from '../../src/api/index';
import { commandLine } from '../harness/cli';
import { seededRandom } from '../harness/random';
import { makeFolder, testHost } from '../harness/sources';
import { BREWERY } from './brewery';
import { adjustedRandIndex } from './flattened';

const outlineOf = (files) => readOutline(testHost(), makeFolder(files, 'brewery'));
const ownerIn = ({ subsystems }, path) => subsystems.find(({ files }) => files.includes(path));

test('what runs, the subsystems, their links, the main flow and the key files', async () => {
	const outline = await outlineOf(BREWERY);
	expect(outline.programs.map(({ kind, path }) => `${kind} ${path}`).sort()).toEqual([
		'server api/http/server.ts',
		'web app web/main.tsx',
	]);
	expect(outline.subsystems.map(({ title, role }) => `${role} ${title}`).sort()).toEqual([
		'example examples',
		'migration migrations',
		'product checkout',
		'product http',
		'product store',
		'product web',
		'test tests',
		'tooling tooling',
	]);
	expect(outline.links.map(({ from, to, label }) => `${from} > ${to}: ${label}`).sort()).toEqual([
		'checkout > store: saveOrder',
		'http > checkout: placeOrder',
		'web > http: HTTP, 1 route',
	]);
	expect(outline.outside).toEqual([
		{ from: 'store', name: 'PostgreSQL', label: '1 table' },
		{ from: 'checkout', name: 'pay.example.net', label: 'HTTP' },
	]);
	expect(outline.flows[0]).toEqual({
		title: 'Create order',
		trigger: 'POST /orders',
		steps: [
			'web/client.ts#buy',
			'api/http/orders.ts#createOrder',
			'api/checkout/place.ts#placeOrder',
			'api/checkout/cart.ts#Cart.total',
			'api/checkout/pay.ts#charge',
			'api/store/orders.ts#saveOrder',
		],
	});
	expect(outline.keyFiles.slice(0, 3)).toContain('api/checkout/place.ts');
	expect(outline.keyFiles.slice(0, 8)).not.toContain('api/http/logger.ts');
	expect(outline.keyFiles.filter((path) => ownerIn(outline, path).role !== 'product')).toEqual([]);
});

test('every source file is in one subsystem, and in one of its modules', async () => {
	const { subsystems } = await outlineOf(BREWERY);
	const sources = Object.keys(BREWERY).filter((path) => !/\.(md|json)$/.test(path));
	expect(subsystems.flatMap(({ files }) => files).sort()).toEqual(sources.sort());
	for (const { files, modules } of subsystems)
		expect(modules.flatMap((module) => module.files).sort()).toEqual(files);
});

test.each([
	[
		'a script that the product imports',
		{ 'scripts/tax.js': 'export const tax = 1;', 'src/b.js': "import '../scripts/tax.js';" },
		'scripts/tax.js',
		'product',
	],
	[
		'a command that the manifest ships',
		{ 'package.json': '{"name":"a","bin":"tools/cli.js"}', 'tools/cli.js': 'run();' },
		'tools/cli.js',
		'product',
	],
	[
		'a folder with a licence that imports nothing of ours',
		{ 'zip/LICENSE': 'MIT', 'zip/zip.js': 'zip();', 'src/b.js': 'b();' },
		'zip/zip.js',
		'vendored',
	],
	[
		'a file that .gitattributes marks',
		{ '.gitattributes': 'src/b.js linguist-generated', 'src/b.js': 'b();' },
		'src/b.js',
		'generated',
	],
	['a folder named for a kind of test', { 'src/tests_e2e/page.js': 'b();' }, 'src/tests_e2e/page.js', 'test'],
	[
		'a helper that only such tests import',
		{
			'src/tests_e2e/page.js': "import { b } from '../tests/helper.js';\nb();",
			'src/tests/helper.js': 'export function b() {}',
		},
		'src/tests/helper.js',
		'test',
	],
])('evidence gives its role to %s', async (_, files, path, role) => {
	expect(ownerIn(await outlineOf({ 'src/a.js': 'a();', ...files }), path).role).toBe(role);
});

test('a flat folder of C files is parted by its calls and words, each header with its source, the same each time', async () => {
	const random = seededRandom(1);
	const subjects = ['socket', 'parser', 'buffer', 'window', 'cipher', 'journal'];
	// The names of the files give nothing away.
	const nameOf = (subject, number) => `f${number * 6 + subjects.indexOf(subject)}`;
	const files = {};
	const truth = new Map();
	for (const subject of subjects)
		for (let number = 0; number < 10; number++) {
			const used = [subject, subject, subject, random.pick(subjects)].map((other) => [
				other,
				random.below(10),
			]);
			const name = nameOf(subject, number);
			files[`${name}.h`] = `void ${subject}_step${number}(void);\n`;
			files[`${name}.c`] =
				`${[[subject, number], ...used].map((own) => `#include "${nameOf(...own)}.h"\n`).join('')}void ${subject}_step${number}(void) {\n${used.map((own) => `\t${own.join('_step')}();\n`).join('')}}\n`;
			truth.set(`${name}.c`, subject);
		}
	const outline = await outlineOf(files);
	const idOf = (path) => ownerIn(outline, path).id;
	expect(adjustedRandIndex([...truth.keys()], (path) => truth.get(path), idOf)).toBeGreaterThan(0.8);
	for (const path of truth.keys()) expect(idOf(path.replace(/c$/, 'h'))).toBe(idOf(path));
	expect(await outlineOf(files)).toEqual(outline);
});

test("Rust's inline tests start no flow", async () => {
	const { flows } = await outlineOf({
		'Cargo.toml': '[package]\nname = "a"\n',
		'src/main.rs':
			'fn main() { run(); }\nfn run() { walk(); }\nfn walk() {}\n#[test]\nfn runs() { other(); }\nfn other() { walk(); }\n',
	});
	expect(flows.map(({ title }) => title)).toEqual(['Run a']);
});

test('the command prints it for a script, and for a person', async () => {
	const [cli, source] = [commandLine(), makeFolder(BREWERY, 'brewery')];
	expect(JSON.parse((await cli('outline', source, '--json')).stdout)).toEqual(await outlineOf(BREWERY));
	const { code, stdout } = await cli('outline', source);
	expect(code).toBe(0);
	expect(stdout).toContain(
		'  checkout (3 files)\n    uses: store (saveOrder)\n    talks to: pay.example.net (HTTP)\n',
	);
});

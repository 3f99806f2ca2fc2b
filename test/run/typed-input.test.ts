import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';

const SOURCE = { 'app.py': 'a = 1\n', 'private/p.py': 'p = 1\n', 'legacy/l.py': 'l = 1\n' };
const SETTINGS = 'Wiki/shop/_settings.md';

async function smallWiki() {
	const vault = new TestVault();
	await vault.generate(makeFolder(SOURCE));
	return vault;
}

test('an exclusion applies where its meaning is plain, and is named where it matches nothing', async () => {
	const vault = await smallWiki();
	const text = vault.read(SETTINGS);
	const planned = async (typed: string, options = {}) => {
		vault.write(
			SETTINGS,
			text.replace('exclude: []', () => typed),
		);
		const [{ project, proposal }] = (await vault.prepare([{ wiki: NOTES.wiki }], options)).wikis;
		return [project.wiki.codebase.files.map(({ path }) => path).join(), ...proposal.warnings];
	};
	for (const typed of [
		'exclude: private, legacy',
		'exclude:\n  -private\n  -legacy',
		'exclude: []\nExclude: private; legacy',
	])
		expect(await planned(typed), typed).toEqual(['app.py']);
	expect(await planned('', { choices: { exclude: ['private,legacy'] } })).toEqual(['app.py']);
	for (const typed of [
		'exclude: private\\p.py',
		'exclude: “private”',
		'exclude: -private',
		'excludes: [private]',
	])
		expect(await planned(typed), typed).toEqual(['app.py,legacy/l.py']);
	expect(await planned('exclude: private, Legacy\ngranulraity: module\ntags: mine')).toEqual([
		'app.py,legacy/l.py',
		expect.stringContaining('"granulraity", which has no effect; "granularity" may be meant'),
		expect.stringContaining('The exclusion "Legacy" matches nothing'),
	]);
});

test('a settings note that cannot be read gives the line, the cause and the mend', async () => {
	const vault = await smallWiki();
	const text = vault.read(SETTINGS);
	const line = text.split('\n').indexOf('exclude: []') + 2;
	for (const [saved, message] of [
		[
			text.replace('exclude: []', 'exclude:\n  - **/private'),
			`line ${line} has a value that YAML reads as markup, such as one that begins with *`,
		],
		[text.replace('exclude: []', 'exclude:\n\t- private'), `line ${line} has a tab; indent with spaces`],
		[
			text.replace('exclude: []', 'exclude: []\nexclude: [a]'),
			`line ${line} has a property that is there already`,
		],
		[`\n${text}`, 'has a blank line or a space before its properties'],
		[Buffer.from(`\ufeff${text}`, 'utf16le'), 'is saved as UTF-16; save it as UTF-8'],
	]) {
		writeFileSync(vault.path(SETTINGS), saved);
		await expect(vault.refresh(NOTES.wiki)).rejects.toThrow(message);
	}
});

test.each(['tsconfig.json', 'package.json', 'deno.json', 'composer.json'])(
	'a %s nested 5,000 deep is named in a warning',
	async (name) => {
		const files = {
			'a.ts': "import './b';\n",
			'b.ts': 'export const b = 1;\n',
			'c.php': '<?php function c() {}\n',
		};
		const source = makeFolder({ ...files, [name]: `{"exports":${'{"a":'.repeat(5000)}1${'}'.repeat(5001)}` });
		const {
			warnings,
			files: { covered },
		} = await new TestVault().generate(source);
		expect([covered, warnings.join()]).toEqual([
			3,
			expect.stringContaining(`${name} is nested over 100 deep`),
		]);
	},
);

test("an unforeseen error in one source does not end another's", async () => {
	const vault = new TestVault();
	const { disk } = vault.workspace.host;
	const realPath = (path: string) => (path.endsWith('/bad') ? Promise.resolve(7) : disk.realPath(path));
	vault.workspace.host = { ...vault.workspace.host, disk: { ...disk, realPath } };
	const { wikis, failedSources } = await vault.run([
		{ source: makeFolder(SOURCE, 'bad') },
		{ source: makeFolder(SOURCE, 'good') },
	]);
	expect(wikis.map(({ project }) => project)).toEqual(['good']);
	expect(failedSources).toEqual([
		{ source: expect.stringMatching(/bad$/), reason: expect.stringMatching(/^Internal error/) },
	]);
});

test("a user's note in Windows-1252 that links a renamed file keeps its bytes, with a warning", async () => {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source);
	const bytes = Buffer.from('Café: [[gateway.ts]]', 'latin1');
	writeFileSync(vault.path('Diary.md'), bytes);
	renameSync(`${source}/src/billing/gateway.ts`, `${source}/src/billing/bank.ts`);
	expect(await vault.refresh(NOTES.wiki)).toMatchObject({
		outcome: 'done',
		warnings: [expect.stringMatching(/^Diary.md links a note that has moved, but is not UTF-8/)],
	});
	expect(readFileSync(vault.path('Diary.md'))).toEqual(bytes);
});

test('a note that would be over 150 KB is split, with nothing left out, and joined again when the code shrinks', async () => {
	const times = (count: number, line: (index: number) => string) =>
		Array.from({ length: count }, (_, index) => line(index)).join('\n');
	const source = makeFolder({
		'many.py': times(
			2500,
			(index) => `def function_${index}(alpha, beta):\n    """Does thing number ${index}, at some length."""`,
		),
		'schema.sql': times(
			700,
			(index) => `CREATE TABLE table_${index} (id int primary key, name text not null, created timestamp);`,
		),
	});
	const vault = new TestVault();
	await vault.generate(source);
	const notes = vault.notes();
	const all = Object.values(notes).join();
	expect(Math.max(...Object.values(notes).map((text) => Buffer.byteLength(text)))).toBeLessThan(150_000);
	expect([/function_\d+/g, /table_\d+/g].map((name) => new Set(all.match(name)).size)).toEqual([2500, 700]);
	expect(vault.readNamed('many.py')).toMatch(/## Continued\n\n.*many\.py 2\|part 2\]\]/);
	expect(await audit(notes, { diagrams: false })).toEqual([]);
	expect((await vault.refresh(NOTES.wiki)).notes.updated).toBe(0);
	writeFileSync(`${source}/many.py`, 'def function_0(): pass\n');
	await vault.refresh(NOTES.wiki);
	expect(Object.keys(vault.notes()).filter((path) => path.includes('many.py 2'))).toEqual([]);
});

test('a quote that is cut says how much is left, and a build file is no documentation', async () => {
	const source = makeFolder({
		'a.py': `def long():\n${'    print(1)\n'.repeat(39)}`,
		'CMakeLists.txt': 'project(a)\n',
	});
	const vault = new TestVault();
	const { files } = await vault.generate(source, { choices: { granularity: 'symbol' } });
	expect(vault.readNamed('long')).toContain('`a.py:1-15` (working copy, 25 more lines not shown)');
	expect(files.skipped).toEqual([{ path: 'CMakeLists.txt', reason: 'configuration or data' }]);
});

test('a folder that is mistyped like a repository is named as the likely cause', async () => {
	const vault = new TestVault();
	vault.workspace.host = { ...vault.workspace.host, fetch: () => Promise.reject(new Error('offline')) };
	vault.workspace.base = makeFolder({});
	await expect(vault.generate('src/flask')).rejects.toThrow(
		/^There is no folder "src\/flask"; if you meant one, give its full path/,
	);
});

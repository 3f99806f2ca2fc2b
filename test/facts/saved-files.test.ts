import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { makeFolder, testHost } from '../harness/sources';
import { callsOf, factsIn, factsOf, fileOf } from './facts-of';

const project = (word: string) => ({
	'tsconfig.json': `{ // ${word}\n"compilerOptions": { "paths": { "@${word}/*": ["lib/*"] } } }\n`,
	'lib/größe.ts': `/** ${word} one\n * two */\nexport function size(unit = '${word}') {}\n`,
	'main.ts': `import { size } from '@${word}/other';\nsize();\n`,
	'lib/other.ts': `// ${word}\n\nexport function size() {}\n`,
	'a.py': `def size():\n    """${word} one\n    two"""\n    size()\n`,
});

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
const SHIFT_JIS = Buffer.of(0x82, 0xa8, 0x95, 0x5c).toString('latin1');

test.each([
	['a byte-order mark', 'café😀', (text: string) => `\ufeff${text}`],
	['CRLF', 'café', (text: string) => text.replaceAll('\n', '\r\n')],
	['UTF-16', 'café😀', utf16],
	['big-endian UTF-16', 'café', (text: string) => utf16(text).swap16()],
	['Windows-1252', 'café€', (text: string) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
	// The last byte of this kanji is a backslash.
	['Shift-JIS', 'お表', (text: string) => Buffer.from(text.replaceAll('お表', SHIFT_JIS), 'latin1')],
])('files saved with %s give the same facts', async (_, word, save) => {
	const files = project(word);
	const clean = await factsOf(files);
	expect(callsOf(clean, 'main.ts')).toEqual(['(top) > lib/other.ts#size']);
	expect(fileOf(clean, 'lib/größe.ts').symbols).toMatchObject([
		{ line: 3, doc: `${word} one\ntwo`, signature: `export function size(unit = '${word}')` },
	]);
	const saved = Object.entries(files).map(([path, text]) => [path, save(text)] as const);
	expect(await factsOf(Object.fromEntries(saved))).toEqual(clean);
});

test('an import finds a name that the disk holds with its accents apart', async () => {
	const stored = 'größe.ts'.normalize('NFD');
	const facts = await factsOf({
		[stored]: 'export function size() {}',
		'a.ts': "import { size } from './größe';\nsize();",
	});
	expect(callsOf(facts, 'a.ts')).toEqual([`(top) > ${stored}#size`]);
});

test('secrets reach neither the facts nor the cache', async () => {
	const key = `ghp_${'a1B2'.repeat(9)}`;
	const host = testHost();
	const folder = makeFolder({
		'a.ts': `/** Try ${key}. */\nexport function open(token = '${key}') {}\nexport const password = 'h7Gq2-x9Lm4';`,
		'a.py': `@login("${key}")\nclass Client:\n    """postgres://me:h7Gq2-x9Lm4@db/shop"""\n    key = "${key}"`,
	});
	const facts = await factsIn(folder, host);
	expect(fileOf(facts, 'a.ts').symbols[0]?.signature).toBe("export function open(token = '***masked***')");
	expect(fileOf(facts, 'a.py').symbols[0]?.fields).toMatchObject([{ value: '"***masked***"' }]);
	const root = join(host.folders.cache, 'facts');
	const cached = readFileSync(join(root, readdirSync(root)[0] ?? '', '0'), 'utf8');
	expect(cached).toContain('Client');
	expect(JSON.stringify(facts) + cached).not.toMatch(/a1B2|h7Gq2/);
});

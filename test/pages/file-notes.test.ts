import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { quotesIn } from '../../src/api/note-parts';
import { check } from '../features/check/checked';
import { audit } from '../harness/audit';
import { formatVault } from '../harness/formatters';
import { git, makeFolder, makeRepository, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const numbered = (length: number, text: (index: number) => string) =>
	Array.from({ length }, (_, index) => text(index)).join('\n');

/** Many small functions, and last in the file and in the alphabet, the class that matters. */
const TILL = `${numbered(14, (index) => `function a${index}() {}`)}
/** A till.
 *
 * Takes the money of one shop. */
export class Till {
	close(): void {}

	/** Charges for a cart. */
	sell(cart: string[]): number {
${numbered(12, (index) => `\t\ta${index}();`)}
		return cart.length;
	}
}
`;
const FILES = {
	'src/money.ts': TILL,
	'src/main.ts': "import { Till } from './money';\nnew Till().sell([]);\n",
};

const noteOf = (vault: TestVault, name: string) =>
	Object.keys(vault.notes()).find((path) => path.endsWith(`/${name}.md`));

async function wikiOf(source: string, options = {}) {
	const vault = new TestVault();
	await vault.generate(source, options);
	return { vault, read: (name: string) => vault.readNamed(name) };
}

test('a file note shows its main definitions first, and folds all of them', async () => {
	const { read } = await wikiOf(makeFolder(FILES));
	expect(read('money.ts')).toContain(
		'## Definitions\n\n- **`Till`** (line 18)\n  - `sell` — Charges for a cart. (line 22)\n  - `close` `(): void` (line 19)\n',
	);
	const [shown, fold] = read('money.ts').split('> [!note]- All 17 definitions');
	expect(shown).not.toContain('a13');
	expect(fold).toContain('> - **`a13`** (line 14): `function a13()`');
});

test("a file opens with the project's own words, and with nothing where it has none", async () => {
	const { read } = await wikiOf(
		makeFolder({
			'src/README.md':
				'- `cart.c`: Holds what is chosen.\n\n`tax.c` works out the tax.\n\n### pay.c\n\nTalks to the bank.\n\nWe also like plain.c a lot.',
			'src/cart.c': 'int add() { return 1; }',
			'src/tax.c': 'int rate() { return 1; }',
			'src/pay.c': 'int charge() { return 1; }',
			'src/plain.c': 'int one() { return 1; }',
			'src/stamped.c': '/* $OpenBSD: stamped.c,v 1.2 2020/01/01 al Exp $ */\n\nint two() { return 1; }',
			'src/named.py': '"""The named module."""\ndef three(): pass',
			'src/linked.py': '"""See https://example.com/why"""\ndef four(): pass',
		}),
	);
	const opening = (name: string) => read(name).split('(working copy)\n\n')[1].split('\n')[0];
	expect(['cart.c', 'tax.c', 'pay.c'].map(opening)).toEqual([
		'Holds what is chosen. *(src/README.md)*',
		'`tax.c` works out the tax. *(src/README.md)*',
		'Talks to the bank. *(src/README.md)*',
	]);
	for (const name of ['plain.c', 'stamped.c', 'named.py', 'linked.py'])
		expect(opening(name)).toBe('## Definitions');
});

test.each(['wikilinks', 'relative'] as const)('a note leads to its code, with %s', async (links) => {
	const source = makeRepository(FILES);
	git(source, 'remote', 'add', 'origin', 'https://github.com/acme/shop');
	git(source, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
	writeFiles(source, { 'src/new.ts': 'export const a = 1;' });
	const vault = new TestVault();
	vault.workspace.links = links;
	await vault.generate(source, { choices: { granularity: 'symbol' } });
	const read = (name: string) => vault.read(noteOf(vault, name));
	const url = `https://github.com/acme/shop/blob/${git(source, 'rev-parse', 'HEAD')}/src/money.ts`;
	expect(quotesIn(read('money.ts'))).toEqual([{ path: 'src/money.ts', url }]);
	expect(read('money.ts')).toContain(`([line 22](${url}#L22))`);
	expect(quotesIn(read('Till.sell'))[0]).toEqual({ path: 'src/money.ts', line: 22, url: `${url}#L22` });
	expect(quotesIn(read('new.ts'))).toEqual([{ path: 'src/new.ts' }]);
	expect(JSON.stringify(vault.notes())).not.toContain(source);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
});

test('folds survive a formatter, the loss of stored replies, and an edit inside them', async () => {
	const server = await standIn();
	// Only a function of some length is given a sentence.
	const long = TILL.replaceAll('() {}', '() {\n\tlet sum = 0;\n\tsum++;\n}');
	const source = makeFolder({ ...FILES, 'src/money.ts': long });
	const { vault, read } = await wikiOf(source, { model: server.model });
	const note = noteOf(vault, 'money.ts');
	const written = read('money.ts');
	expect(written).toMatch(/## What each part does\n\n- `a0`[^#]*> \[!note\]- 4 more\n>\n> - /);

	rmSync(vault.path('Wiki/shop/.state'), { recursive: true });
	await vault.refresh('Wiki/shop');
	expect(read('money.ts')).toBe(written);

	await formatVault(vault, 'prettier');
	expect((await check(vault)).findings).toEqual([]);

	vault.edit(note, '`function a13()`', '$& Mine.');
	writeFiles(source, { 'src/money.ts': `${long}export function refund() {}\n` });
	await vault.refresh('Wiki/shop');
	expect(read('money.ts')).toMatch(/status: needs-review[^]*> - .*a13.* Mine\./);
});

test('words written where a note has no opening stay when prose comes', async () => {
	const { vault, read } = await wikiOf(makeFolder(FILES));
	vault.edit(noteOf(vault, 'main.ts'), '(working copy)\n\n', '$&Mine.\n\n');
	const { model } = await standIn();
	for (let run = 0; run < 2; run++) await vault.refresh('Wiki/shop', { model });
	expect(read('main.ts')).toMatch(/status: complete[^]*\(working copy\)\n\nMine\.\n\n\w/);
});

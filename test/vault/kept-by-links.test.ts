import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { undoLastRun } from '../../src/run/undo';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { TestVault } from '../harness/vault';

const CART = 'Wiki/shop/modules/cart';
const code = (name) => `export function ${name}() {\n\treturn 1;\n}\n`;

test('a note whose source is gone stays for a Markdown link, however its address is spelled', async () => {
	const names = ['[id]', '[slug]', '[page]', 'größe', 'unlinked'];
	const files = Object.fromEntries(names.map((name, index) => [`src/cart/${name}.ts`, code(`f${index}`)]));
	const [vault, source] = [new TestVault(), makeFolder({ ...SHOP, ...files })];
	await vault.generate(source, { choices: { grouping: 'folders' } });
	vault.write(
		'Mine.md',
		[
			`[escaped](./${CART}/%28id%29.ts.md)`,
			`[plain](${CART}/(slug).ts.md "A title")`,
			`[angled](<${CART}/(page).ts.md>)`,
			`[accented](${CART}/gr%C3%B6%C3%9Fe.ts.md#Symbols)`,
		].join('\n'),
	);
	for (const path of Object.keys(files)) rmSync(`${source}/${path}`);
	await vault.refresh(NOTES.wiki);
	const notes = ['(id)', '(slug)', '(page)', 'größe', 'unlinked'];
	expect(notes.filter((name) => vault.has(`${CART}/${name}.ts.md`))).toEqual(notes.slice(0, -1));
});

test("an undo keeps a note that is on the user's canvas, and has a card follow a note back", async () => {
	const [vault, source] = [new TestVault(), makeFolder(SHOP)];
	await vault.generate(source);
	rmSync(`${source}/src/cart/price.ts`);
	writeFiles(source, {
		'src/cart/money.ts': SHOP['src/cart/price.ts'],
		'src/cart/shown.ts': code('shown'),
		'src/cart/unshown.ts': code('unshown'),
	});
	await vault.refresh(NOTES.wiki);
	const board = (...files) =>
		JSON.stringify({
			nodes: files.map((file) => ({ id: 'a', type: 'file', file, x: 0, y: 0, width: 9, height: 9 })),
		});
	vault.write('board.canvas', board(`${CART}/shown.ts.md`, `${CART}/money.ts.md`));

	const { kept } = await undoLastRun(vault.workspace, NOTES.wiki);
	expect(kept).toEqual([`${CART}/shown.ts.md`]);
	expect(vault.read(`${CART}/shown.ts.md`)).toContain('Its run was undone');
	expect(vault.has(`${CART}/unshown.ts.md`)).toBe(false);
	expect(vault.read('board.canvas')).toBe(board(`${CART}/shown.ts.md`, NOTES.price));
});

import { expect, test } from 'vitest';
import { reference } from '../../src/render/document';
import { WORDS_ONLY } from '../../src/render/doc-comment';
import { foldedList, foldedTable } from '../../src/render/folding';
import { inLinkStyle } from '../../src/render/link-style';
import { BY_PATH, renderBlocks } from '../../src/render/markdown';
import { readBlocks } from '../../src/render/syntax';

const items = (length: number) => Array.from({ length }, (_, index) => [`n${index}`]);

test('a long list shows its first items and folds the others', () => {
	expect(renderBlocks(foldedList(items(4), 1), BY_PATH)).toBe(
		'- n0\n\n> [!note]- 3 more\n>\n> - n1\n> - n2\n> - n3',
	);
	expect(foldedList(items(12))).toHaveLength(1);
	expect(foldedList([])).toEqual([]);
});

test('a folded table is read back as it was written, and its links survive a change of style', () => {
	const rows = items(13).map((cell) => [cell]);
	const blocks = foldedTable(['Name'], rows);
	expect(readBlocks(renderBlocks(blocks, BY_PATH), WORDS_ONLY)).toEqual(blocks);

	const links = rows.map(() => [[reference('Wiki/b.md', 'b')]]);
	const text = renderBlocks(foldedTable(['Name'], links), BY_PATH);
	const relative = inLinkStyle(text, 'Wiki/a.md', 'relative');
	expect(relative).toContain('> | [b](./b.md) |');
	expect(inLinkStyle(relative, 'Wiki/a.md', 'wikilinks')).toBe(text);
});

test('an enormous list leaves nothing out', () => {
	expect(renderBlocks(foldedList(items(700)), BY_PATH)).toContain('> - n699');
});

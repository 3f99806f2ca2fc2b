import fc from 'fast-check';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { rmSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { readable } from '../../src/api/wording/review';
import { codeFence, codeSpan, escapeText, linkLabel, wikilink } from '../../src/render/escape';
import { inLinkStyle } from '../../src/render/link-style';
import { safeName } from '../../src/vault/note-names';
import { sectionHash } from '../../src/vault/section-hash';
import { audit } from '../harness/audit';
import { commandLine } from '../harness/cli';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { filesIn, standIn, TestVault } from '../harness/vault';

const OVERVIEW = 'Wiki/shop/_shop_overview.md';

const withWikilinksInBody = (notes) =>
	Object.keys(notes).filter(
		(path) => path.endsWith('.md') && /(?<!!)\[\[.*\|/.test(notes[path].replace(/^---\n[^]*?\n---\n/, '')),
	);

test('a switch changes every wiki, costs nothing, is kept, and can be taken back', async () => {
	const { model, requests } = await standIn();
	const vault = new TestVault();
	await vault.run([{ source: makeFolder(SHOP) }, { source: makeFolder(SHOP, 'blog') }], { model });
	const [before, paid] = [vault.notes(), requests.length];
	expect(withWikilinksInBody(before)).toContain(OVERVIEW);

	vault.workspace.links = 'relative';
	expect(await vault.refresh('Wiki/shop', { model })).toMatchObject({ keptEdits: [], needsReview: [] });
	const relative = vault.notes();
	expect(withWikilinksInBody(relative)).toEqual([]);
	expect(relative[OVERVIEW]).toContain('[Wikis](../_index.md)');
	expect(await audit(relative, { diagrams: false })).toEqual([]);

	// With no stored replies, the prose is read back from the relative links.
	vault.workspace.links = undefined;
	for (const wiki of ['Wiki/shop', 'Wiki/blog']) {
		rmSync(vault.path(`${wiki}/.state`), { recursive: true });
		expect((await vault.refresh(wiki, { model })).notes).toMatchObject({ created: 0, updated: 0 });
	}
	expect(vault.notes()).toEqual(relative);

	vault.workspace.links = 'wikilinks';
	await vault.refresh('Wiki/blog', { model });
	expect(vault.notes()).toEqual(before);
	expect(requests.length).toBe(paid);
});

test('a switch leaves what the user wrote as it is, and asks for no review', async () => {
	const vault = new TestVault();
	await vault.run([{ source: makeFolder(SHOP) }, { source: makeFolder(SHOP, 'blog') }]);
	const mine = '\n## Mine\n\nSee [[Wiki/_index|all]] and [that](../_index.md).\n';
	const other = 'Wiki/blog/_blog_overview.md';
	vault.write(other, (vault.read(other) + mine).replaceAll('\n', '\r\n'));
	vault.edit(OVERVIEW, /^## .*\n/m, '$&\nBut see [[Wiki/_index|all]].\n');

	vault.workspace.links = 'relative';
	expect(await vault.refresh('Wiki/shop')).toMatchObject({ keptEdits: [OVERVIEW], needsReview: [] });
	expect(vault.read(OVERVIEW)).toContain('But see [[Wiki/_index|all]].');
	expect(vault.read(other)).toContain('[Wikis](../_index.md)');
	expect(vault.read(other).replaceAll('\r', '')).toContain(mine);
});

test('--links holds for later runs, and check follows such links', async () => {
	const cli = commandLine();
	const vault = makeFolder({}, 'vault');
	await cli('generate', makeFolder(SHOP), '--vault', vault, '--links', 'relative');
	expect((await cli('generate', makeFolder(SHOP, 'blog'), '--vault', vault)).code).toBe(0);
	expect(withWikilinksInBody(filesIn(vault))).toEqual([]);
	expect((await cli('check', '--all', '--vault', vault)).code).toBe(0);
	rmSync(join(vault, 'Codebase Wiki/shop/architecture.md'));
	expect(await cli('check', '--all', '--vault', vault)).toMatchObject({
		code: 1,
		stdout: expect.stringContaining('./architecture.md'),
	});
	expect((await cli('refresh', '--vault', vault, '--links', 'absolute')).code).toBe(2);
});

test('a section under review reads the same in either style', () => {
	const section = '## Uses\n\nIt calls [[Wiki/shop/modules/(id).ts|the page]].';
	expect(readable(section)).toBe('It calls the page.');
	expect(readable(inLinkStyle(section, OVERVIEW, 'relative'))).toBe('It calls the page.');
});

const text = fc
	.array(fc.constantFrom(...'ab _*[]()|\\`#$%&;:<>!^~=.é', '&amp;', '[[a|b]]', '[a](./b.md)'), {
		maxLength: 8,
	})
	.map((parts) => parts.join(''));
const notePath = fc
	.array(text.map(safeName), { minLength: 1, maxLength: 3 })
	.map((names) => `Wiki/${names.join('/')}.md`);

test('any link leads to its note under its label, hashes alike and turns back', () => {
	const property = fc.property(notePath, notePath, text, text, (from, to, label, around) => {
		const link = wikilink(to, label);
		const [{ url, children }] = fromMarkdown(inLinkStyle(link, from, 'relative')).children[0].children;
		expect(join(from, '..', decodeURIComponent(url))).toBe(to);
		expect(children).toMatchObject([{ type: 'text', value: linkLabel(label) || '…' }]);

		const [code, fence] = [codeSpan(around), codeFence(around, '')];
		const section = `${escapeText(around)} ${code} ${link} ${code}\n\n${fence}`;
		const relative = inLinkStyle(section, from, 'relative');
		expect(relative).toBe(
			section.replace(`${code} ${link}`, () => `${code} ${inLinkStyle(link, from, 'relative')}`),
		);
		expect(inLinkStyle(relative, from, 'wikilinks')).toBe(section);
		expect(sectionHash(relative)).toBe(sectionHash(section));
	});
	fc.assert(property, { seed: 8, numRuns: 1000 });
});

import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { fileId, moduleId, symbolId } from '../../src/codebase/ids';
import { renderBlocks } from '../../src/render/markdown';
import { readBlocks } from '../../src/render/syntax';
import { anchorsIn, referencedIds } from '../../src/render/walk';
import { PageVerifier } from '../../src/verify/page-verifier';
import { checkText, placeDiagrams } from '../../src/verify/text';
import { Vocabulary } from '../../src/verify/vocabulary';
import { parseId } from '../../src/wiki/ids';
import { audit } from '../harness/audit';
import { makeFolder } from '../harness/sources';
import { TestVault } from '../harness/vault';
import { runs, soup } from '../harness/arbitraries';

const NOTE = 'Wiki/_index.md';
const CODE = 'export class Cart {\n\tadd() {\n\t\treturn 1;\n\t}\n}\n';
let project;
let ground;

beforeAll(async () => {
	const source = makeFolder({ 'src/cart.ts': CODE, 'src/[id].ts': CODE, 'README.md': '# Shop\n' });
	({ project } = (await new TestVault().prepare([{ source }])).wikis[0]);
	const { wiki, names, excerpts } = project;
	ground = {
		wiki,
		names,
		excerpts,
		vocabulary: await Vocabulary.of(wiki.facts, [], project.source, async () => {}),
	};
});

test('any path and name make an id that survives in a reference, and is read back', () => {
	const name = soup([...'%[]|#:`\n\\/. a', '%5b', 'module:', 'quote:', 'diagram'], 5).filter(
		(text) => text !== '',
	);
	const cited = (id: string) => {
		const targets = [];
		readBlocks(`See [[${id}|this]].`, {
			wikilink: (target) => (targets.push(target), []),
			link: () => [],
			image: () => [],
			fence: () => [],
		});
		return targets.map(parseId);
	};
	const property = fc.property(name, name, (path, symbol) => {
		expect(cited(fileId(path))).toEqual([{ type: 'code', path }]);
		expect(cited(symbolId(path, symbol))).toEqual([{ type: 'code', path, symbol }]);
		expect(cited(moduleId(path))).toEqual([{ type: 'module', name: path }]);
	});
	fc.assert(property, runs(500));
});

const ID = [
	'src/cart.ts',
	'cart.ts',
	'src/%5bid%5d.ts',
	'#',
	'Cart',
	'.add',
	'module:',
	'page:',
	'overview',
	'quote:',
	':1',
	'-4',
	'-99',
	'()',
	'|',
	'`',
	'diagram',
	'__proto__',
	'README.md',
];
const MARKUP = [
	...'[]()!*_`<>|\\$%=#&: \n',
	'\n\n',
	'. ',
	'[[',
	']]',
	'- ',
	'> ',
	'## ',
	'```',
	'\n|-|\n',
	'<%',
	'&lt;',
	'&#91;',
	'[!tip] ',
	'https://example.com',
	'www.',
	'me@example.com',
	'Word',
];
const reply = fc
	.array(
		fc.oneof(
			soup(ID, 4).map((id) => `[[${id}]]`),
			fc.constantFrom('[[src/cart.ts]]', '[[quote:src/cart.ts:1-4]]'),
			soup(MARKUP, 4),
			soup(MARKUP, 4),
		),
		{ maxLength: 7 },
	)
	.map((parts) => parts.join(''));

test('whatever a model writes, each reference and quote that is left exists, and the rest is text', async () => {
	const context = {
		target: ({ label = 'it' }) => ({ label, path: NOTE, isCode: false }),
		excerpt: () => undefined,
	};
	const property = fc.asyncProperty(reply, async (text) => {
		const blocks = placeDiagrams(await checkText(text, new PageVerifier(ground, false, [])), []);
		expect(referencedIds(blocks).filter((id) => !project.names.exists(id))).toEqual([]);
		for (const anchor of anchorsIn(blocks)) expect(await project.excerpts.excerpt(anchor)).toBeDefined();
		const markdown = renderBlocks(blocks, context);
		expect(await audit({ [NOTE]: `${markdown}\n\n<!-- codebase-wiki {} -->\n` })).toEqual([]);
		expect(markdown).not.toContain('://example.com');
	});
	await fc.assert(property, runs(500));
});

import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Diagram, DIAGRAM_TYPES, RELATIONS } from '../../src/render/diagram';
import { toMermaid } from '../../src/render/mermaid';
import { makeFolder } from '../harness/sources';
import { openVault } from '../obsidian/obsidian.mjs';

const KEYWORDS =
	'end class graph style classDef call click Loop note state subgraph title accTitle: PK as o x';
const ODD = [
	...KEYWORDS.split(' '),
	...[
		'direction LR',
		'List<T>',
		'Map<K, V[]>',
		'T~U~',
		'"quoted"',
		"it's",
		'a; b',
		'注文を出す',
		'Größe',
		'🛒 cart',
	],
	...[
		'__init__.py',
		'*args',
		'**bold**',
		'`tick`',
		'1. First',
		'- item',
		'# title',
		'> quote',
		'[a](b)',
		'run()',
	],
	...[
		'@scope/pkg',
		'/orders/:id',
		'std::vec',
		'a|b',
		'{x}',
		'%% note',
		'%%{init}%%',
		'<%= x %>',
		'<br>',
		'<b>x</b>',
	],
	...[
		'&amp;',
		'#59;',
		'#quot;',
		'C#',
		'$$x$$',
		'a --> b',
		'---',
		'a\\nb',
		'a\nb',
		'fa:fa-car',
		'www.example.com',
	],
	...['https://example.com/a', 'me@example.com', '+x$', '<<x>>', 'wrap: x', 'ﬂ°¶ß', 'a_b_c', '[*]', '42'],
];

const piece = fc.oneof(
	fc.constantFrom(...ODD),
	fc.string({ unit: 'grapheme-ascii', maxLength: 8 }),
	fc.string({ unit: 'grapheme', maxLength: 3 }),
);
const label = fc.array(piece, { minLength: 1, maxLength: 2 }).map((pieces) => pieces.join(''));
const row = fc.record({
	labels: fc.tuple(label, label, label, label),
	shape: fc.constantFrom(undefined, 'decision', 'start'),
	outside: fc.boolean(),
	style: fc.constantFrom(undefined, 'inferred', 'cycle'),
	relation: fc.constantFrom(undefined, ...RELATIONS),
});

/** Each row is a node with one member, and an edge from it to the next. */
function diagramOf(type: Diagram['type'], rows): Diagram {
	const hasMembers = type === 'class' || type === 'er';
	return {
		type,
		nodes: rows.map(({ labels: [label, , name, memberType], shape, outside }, index) => ({
			key: String(index),
			label,
			shape,
			outside,
			members: hasMembers ? [{ name, type: type === 'er' ? memberType : undefined }] : [],
		})),
		edges: rows.map(({ labels, style, relation }, index) => ({
			from: String(index),
			to: String((index + 1) % rows.length),
			label: labels[1],
			style,
			relation,
		})),
	};
}

const seen = (text: string) => text.replaceAll('\u200b', '').replace(/\s+/g, ' ').trim();

let obsidian;
beforeAll(async () => void (obsidian = await openVault(makeFolder({}, 'vault'))));
afterAll(() => obsidian.close());

async function expectShown(diagram: Diagram) {
	const source = toMermaid(diagram);
	const { texts, error } = await obsidian.readDiagram(source);
	expect(error, source).toBeUndefined();
	const shown = new Set(texts.map(seen));
	const members = diagram.nodes.flatMap((node) => node.members);
	const isShown = (text = '') => !seen(text) || shown.has(seen(text));
	expect([
		...diagram.nodes.map(({ label }) => label).filter((text) => !isShown(text)),
		...diagram.edges
			.map(({ label, style }) => (style === 'inferred' && seen(label) ? `${label} (inferred)` : label))
			.filter((text) => !isShown(text)),
		// An entity's field that is no plain word is spelled out in a column of its own.
		...members.filter(({ name, type }) => !(isShown(name) && isShown(type)) && !isShown(`${name}: ${type}`)),
	]).toEqual([]);
	expect(obsidian.errors).toEqual([]);
}

test.each(DIAGRAM_TYPES)('in a %s diagram, every label shows as it is written', async (type) => {
	const inEveryPlace = ODD.map((text) => ({ labels: [text, `${text} 1`, `${text} 2`, `${text} 3`] }));
	const words = [
		['pk', '2d'],
		['btn', 'Direction'],
	].map((field) => ({ labels: ['a', 'b', ...field] }));
	await expectShown(diagramOf(type, [...inEveryPlace, ...words]));
	await fc.assert(
		fc.asyncProperty(fc.array(row, { minLength: 6, maxLength: 10 }), (rows) =>
			expectShown(diagramOf(type, rows)),
		),
		{ seed: 11, numRuns: Number(process.env.RUNS ?? 8), endOnFailure: true },
	);
});

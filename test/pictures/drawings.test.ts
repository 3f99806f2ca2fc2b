import fc from 'fast-check';
import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { drawingText, readDrawing } from '../../src/pictures/drawings/drawing-file';
import { parseMermaid } from '../../src/render/parse-mermaid';
import { asShown } from '../../src/render/diagram';
import { toMermaid } from '../../src/render/mermaid';
import { audit } from '../harness/audit';
import { NOTES, SHOP } from '../harness/shop';
import { makeFolder, writeFiles } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';
import { overlaps } from './canvas';

const ARCHITECTURE = 'Wiki/shop/drawings/architecture.excalidraw';
const STOCK = {
	'src/stock/stock.ts': "import { round } from '../cart/price';\nexport const stock = () => round(1);\n",
};
const ON = { choices: { excalidraw: true } };
const OFF = { choices: { excalidraw: false } };

const drawingsIn = (vault) => Object.keys(vault.notes()).filter((path) => path.endsWith('.excalidraw'));

async function shop(notes = {}) {
	const source = makeFolder(SHOP);
	const vault = new TestVault(notes);
	await vault.generate(source, { choices: { ...ON.choices, grouping: 'folders' } });
	return { source, vault };
}

test('three kinds are drawn on request, at no cost, and embedded once the plugin is there', async () => {
	const server = await standIn();
	const { model } = server;
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model });
	expect(drawingsIn(vault)).toEqual([]);
	const [before, requests] = [vault.read(NOTES.architecture), server.requests.length];

	await vault.refresh(NOTES.wiki, { model, ...ON });
	expect(server.requests).toHaveLength(requests);
	expect(drawingsIn(vault)).toEqual(
		expect.arrayContaining(
			['architecture', 'data-flow', 'execution-flow'].map((name) => `Wiki/shop/drawings/${name}.excalidraw`),
		),
	);
	expect(vault.read(NOTES.architecture)).toContain(`- [[${ARCHITECTURE}|Architecture: shop]]`);

	const notes = vault.notes();
	rmSync(vault.path('Wiki/shop/.state'), { recursive: true });
	rmSync(vault.path('Wiki/shop/drawings'), { recursive: true });
	await vault.refresh(NOTES.wiki);
	expect(vault.notes()).toEqual(notes);
	const stamps = vault.stamps();
	await vault.refresh(NOTES.wiki);
	expect(vault.stamps()).toEqual(stamps);

	vault.workspace.configFolder = '.config';
	vault.write('.config/community-plugins.json', '["obsidian-excalidraw-plugin"]');
	await vault.refresh(NOTES.wiki);
	expect(vault.read(NOTES.architecture)).toContain(`![[${ARCHITECTURE}|800]]`);
	expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);

	await vault.refresh(NOTES.wiki, OFF);
	expect([drawingsIn(vault), vault.read(NOTES.architecture)]).toEqual([[], before]);
});

test('a drawing follows the code where it was moved to, until the user edits it', async () => {
	const { source, vault } = await shop();
	const moved = 'Wiki/shop/big picture.excalidraw';
	renameSync(vault.path(ARCHITECTURE), vault.path(moved));
	writeFiles(source, STOCK);
	await vault.refresh(NOTES.wiki);
	expect(drawingsIn(vault)).toEqual([moved]);
	expect(vault.read(moved)).toContain('"stock"');

	const scene = JSON.parse(vault.read(moved));
	scene.elements[0].x += 5;
	vault.write(moved, JSON.stringify(scene));
	writeFiles(source, { 'src/tax/tax.ts': STOCK['src/stock/stock.ts'] });
	expect((await vault.refresh(NOTES.wiki)).keptEdits).toEqual([moved]);
	expect(vault.read(NOTES.architecture)).toContain('the diagram has changed since');
	await vault.refresh(NOTES.wiki, OFF);
	expect(vault.read(moved)).toBe(JSON.stringify(scene));
});

test("the user's own file at that path is left alone, and a drawing that they link to stays", async () => {
	const { vault } = await shop();
	vault.write(ARCHITECTURE, '{"type":"excalidraw","elements":[]}');
	await vault.refresh(NOTES.wiki);
	expect(vault.read(NOTES.architecture)).toContain('[[Wiki/shop/drawings/architecture (2).excalidraw|');
	vault.write('Mine.md', '![[architecture (2).excalidraw]]');
	await vault.refresh(NOTES.wiki, OFF);
	expect(vault.read(ARCHITECTURE)).toBe('{"type":"excalidraw","elements":[]}');
	expect(drawingsIn(vault)).toHaveLength(2);
	vault.write('Mine.md', '[As a relative link](./Wiki/shop/drawings/architecture%20%282%29.excalidraw)');
	await vault.refresh(NOTES.wiki, OFF);
	expect(drawingsIn(vault)).toHaveLength(2);
});

test('any diagram is read back as it was drawn, and gives a drawing with no shape on another', () => {
	const unit = fc.constantFrom(...'ab 漢"#;|<%[]()', 'end', '#35;', '-->', '😀');
	const label = fc.string({ unit, maxLength: 14 }).map((text) => `x${text.replace(/ +/g, ' ')}x`);
	const node = fc.record({
		label,
		outside: fc.boolean(),
		shape: fc.constantFrom(undefined, 'start', 'decision'),
	});
	const edge = fc.record({
		from: fc.nat(),
		to: fc.nat(),
		label,
		style: fc.constantFrom(undefined, 'inferred'),
	});
	const diagrams = fc.tuple(
		fc.constantFrom('flowchart', 'sequence'),
		fc.constantFrom('TD', 'LR'),
		fc.array(node, { minLength: 1, maxLength: 6 }),
		fc.array(edge, { minLength: 1, maxLength: 8 }),
	);
	const holds = fc.property(diagrams, ([type, direction, boxes, links]) => {
		const nodes = boxes.map((box, index) => ({ ...box, key: `n${index + 1}` }));
		const keyOf = (end: number) => nodes[end % nodes.length].key;
		const edges = links.map((link) => ({ ...link, from: keyOf(link.from), to: keyOf(link.to) }));
		const diagram = asShown({ type, direction, nodes, edges });
		// As text, since a drawing stores its hash and must not change when its prose is read back from the note.
		expect(JSON.stringify(parseMermaid(toMermaid({ type, direction, nodes, edges })))).toBe(
			JSON.stringify(diagram),
		);
		expect(diagram.edges).toMatchObject(
			edges.map((edge) => (edge.style ? { ...edge, label: `${edge.label} (inferred)` } : edge)),
		);
		for (const { key, label, outside } of nodes)
			expect(diagram.nodes.find((read) => read.key === key)).toMatchObject({ label, outside });

		const text = drawingText({ page: 'page', part: 'part', title: nodes[0].label, diagram });
		expect(text).not.toMatch(/<%|\[\[|"(x|y|width|height)": null/);
		expect(readDrawing(text, '').isEdited).toBe(false);
		const shapes = JSON.parse(text).elements.filter(({ type }) => ['rectangle', 'diamond'].includes(type));
		expect(overlaps(shapes)).toEqual([]);
	});
	fc.assert(holds, { seed: 8, numRuns: 60 });
});

test('the traced flows are drawn, since a writer is told not to draw them again', async () => {
	const vault = new TestVault();
	await vault.generate(makeFolder(SHOP), { model: (await standIn()).model, ...ON });
	const path = vault
		.read('Wiki/shop/system/flows.md')
		.match(/\[\[(.*?)\|Execution flow: Post order\]\]/)?.[1];
	expect(path).toMatch(/\.excalidraw$/);
	expect(vault.read(path)).toContain('"1. placeOrder"');
});

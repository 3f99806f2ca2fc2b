import { expect } from 'vitest';

const holds = (a, b) =>
	a.x <= b.x && a.y <= b.y && b.x + b.width <= a.x + a.width && b.y + b.height <= a.y + a.height;
const meet = (a, b) =>
	a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Pairs that lie on each other, other than a group and what is wholly in it. */
export function overlaps(boxes, isGroup = (box) => box.type === 'group') {
	const isAround = (a, b) => isGroup(a) && holds(a, b);
	return boxes.flatMap((a, index) =>
		boxes
			.slice(index + 1)
			.filter((b) => meet(a, b) && !isAround(a, b) && !isAround(b, a))
			.map((b) => [a, b]),
	);
}

/** A wiki's canvas, held against JSON Canvas 1.0 and the vault. */
export function canvasOf(vault, wiki = 'Wiki/shop') {
	const path = `${wiki}/map.canvas`;
	const data = JSON.parse(vault.read(path));
	const ids = [...data.nodes, ...data.edges].map(({ id }) => id);
	expect(new Set(ids).size).toBe(ids.length);
	for (const node of data.nodes) {
		expect([node.x, node.y, node.width, node.height].every(Number.isInteger)).toBe(true);
		if (node.type === 'file') expect(vault.has(node.file), node.file).toBe(true);
	}
	const node = (id) => data.nodes.find((other) => other.id === id);
	for (const edge of data.edges) expect(node(edge.fromNode) && node(edge.toNode)).toBeTruthy();
	expect(overlaps(data.nodes)).toEqual([]);

	const nameOf = ({ type, file, label, id }) =>
		type === 'file' ? file.replace(/.*\/|\.md$/g, '') : type === 'group' ? `(${label})` : id;
	return {
		data,
		cards: data.nodes.filter(({ type }) => type === 'file').map(nameOf),
		arrows: data.edges.map((edge) => `${nameOf(node(edge.fromNode))} → ${nameOf(node(edge.toNode))}`),
		named: (name) => data.nodes.find((other) => nameOf(other) === name),
		within(group) {
			const outer = this.named(group);
			return data.nodes.filter((other) => other !== outer && holds(outer, other)).map(nameOf);
		},
		/** As Obsidian does: keys in its own order, and defaults spelled out. */
		save() {
			const sorted = (item) => Object.fromEntries(Object.entries(item).sort());
			const edges = data.edges.map((edge) => sorted({ toEnd: 'arrow', ...edge }));
			vault.write(path, JSON.stringify({ ...data, nodes: data.nodes.map(sorted), edges }, null, '\t'));
		},
	};
}

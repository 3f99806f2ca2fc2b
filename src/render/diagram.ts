import { rankBy } from '../base/collections';
import { oneLine } from './escape';

export const DIAGRAM_TYPES = ['flowchart', 'sequence', 'class', 'state', 'er'] as const;

export interface Diagram {
	type: (typeof DIAGRAM_TYPES)[number];
	nodes: DiagramNode[];
	/** In a sequence diagram, in order. */
	edges: DiagramEdge[];
	direction?: 'TD' | 'LR';
}

export interface DiagramNode {
	key: string;
	label: string;
	/** A `system` is a database or a service, and stands in no group. */
	shape?: 'decision' | 'start' | 'system';
	/** Not part of the source: drawn dashed, in a group of its own. */
	outside?: boolean;
	/** A class's members or an entity's fields. */
	members?: { name: string; type?: string }[];
}

export const RELATIONS = ['extends', 'one-to-one', 'one-to-many', 'many-to-one', 'many-to-many'] as const;

export interface DiagramEdge {
	from: string;
	to: string;
	label?: string;
	/** `inferred` is not in the graph, and is drawn dashed; `cycle` is drawn thick. */
	style?: 'inferred' | 'cycle';
	bothWays?: boolean;
	/** In a flowchart: how many rows it spans, if more than one. */
	length?: number;
	relation?: (typeof RELATIONS)[number];
}

const MAX_LABEL_LENGTH = 70;

export function shortLabel(text: string): string {
	const characters = [...oneLine(text).trim()];
	return characters.length > MAX_LABEL_LENGTH
		? `${characters.slice(0, MAX_LABEL_LENGTH - 1).join('')}…`
		: characters.join('');
}

/**
 * The diagram as a note or a drawing shows it: with generated keys, final labels, and only the fields that its
 * type draws. A drawing stores a hash of this, so the order of the fields is fixed.
 */
export function asShown({ type, nodes, edges, direction = 'TD' }: Diagram): Diagram {
	const keys = new Map(nodes.map(({ key }, index) => [key, `n${index + 1}`]));
	const [isFlowchart, isSequence] = [type === 'flowchart', type === 'sequence'];
	const ordered = isFlowchart ? rankBy(nodes, ({ outside }) => (outside ? 0 : 1)) : nodes;
	return {
		type,
		nodes: ordered.map(({ key, label, shape, outside = false, members }) => ({
			key: keys.get(key) ?? '',
			label: shortLabel(label) || '…',
			shape: isFlowchart ? shape : undefined,
			outside,
			members: isFlowchart || isSequence ? undefined : members,
		})),
		edges: edges.flatMap(({ label = '', style, bothWays = false, relation, length, ...ends }) => {
			const [from, to] = [keys.get(ends.from), keys.get(ends.to)];
			if (!from || !to) return [];
			const text = style !== 'inferred' ? label : label ? `${label.slice(0, 55)} (inferred)` : 'inferred';
			const edge = { from, to, label: shortLabel(text) || (isSequence ? '…' : ''), style };
			return isFlowchart ? { ...edge, bothWays, length } : isSequence ? edge : { ...edge, relation };
		}),
		direction: isFlowchart ? direction : 'TD',
	};
}

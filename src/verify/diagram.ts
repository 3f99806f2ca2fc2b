import { unique } from '../base/collections';
import { isWithin } from '../codebase/symbols';
import type { FileFacts } from '../facts/facts';
import {
	type Diagram,
	DIAGRAM_TYPES,
	type DiagramEdge,
	type DiagramNode,
	RELATIONS,
} from '../render/diagram';
import type { Block } from '../render/document';
import { WEB_ADDRESS } from '../render/escape';
import { choiceOf } from '../wiki/choices';
import { parseId } from '../wiki/ids';
import type { DiagramReply } from '../wiki/reply';
import type { Wiki } from '../wiki/wiki';
import type { PageVerifier } from './page-verifier';

const MAX_NODES = 16;
const MAX_EDGES = 40;
const MAX_MEMBERS = 5;
/** camelCase, snake_case or a call: a label that claims to be a name from the code. */
const CODE_WORD = /\b[a-z]+[A-Z][a-z]\w*|\b\w+_\w+|\b\w+(?=\(\))/g;

const plain = (label: string) => label.replace(WEB_ADDRESS, '').replace(/`|\[\[|\]\]/g, '');

/** A model's diagram, held against the graph. Nothing if too little of it stands. */
export function checkDiagram(reply: DiagramReply, verifier: PageVerifier): Block[] {
	const type = choiceOf(DIAGRAM_TYPES, reply.type);
	if (!type || reply.nodes.length > MAX_NODES || reply.edges.length > MAX_EDGES) {
		verifier.drop(type ? 'a diagram with too many nodes or arrows' : 'a diagram of an unknown type');
		return [];
	}
	const { wiki } = verifier.context;
	const ids = new Map<string, string>();
	const nodes = new Map<string, DiagramNode>();
	for (const { key, label, ref } of reply.nodes) {
		const id = ref ? verifier.resolve(ref)?.id : undefined;
		const hasKnownNames = (label.match(CODE_WORD) ?? []).every((word) => verifier.isKnownName(word));
		if ((ref && !id) || !hasKnownNames) continue;
		if (id) ids.set(key, id);
		nodes.set(key, {
			key,
			label: plain(label) || key,
			shape: type === 'flowchart' && label.trim().endsWith('?') ? 'decision' : undefined,
			outside: id?.startsWith('package:'),
			members:
				id && (type === 'class' || type === 'er')
					? wiki.codebase
							.place(id)
							?.symbol?.fields?.slice(0, MAX_MEMBERS)
							.map(({ name, type }) => ({ name, type }))
					: undefined,
		});
	}

	const edges: DiagramEdge[] = [];
	for (const { from, to, label, relation: written } of reply.edges) {
		if (!nodes.has(from) || !nodes.has(to)) continue;
		const edge = { from, to, label: plain(label), relation: choiceOf(RELATIONS, written) };
		const [caller, callee] = [ids.get(from), ids.get(to)];
		if (caller && callee && type !== 'state') verifier.checked++;
		const holds = !caller || !callee || isSupported(type, edge, [caller, callee], edges, wiki);
		edges.push(holds ? edge : { ...edge, style: 'inferred' });
	}
	if (edges.length === 0) return [];
	return [
		{ type: 'diagram', diagram: { type, nodes: [...nodes.values()], edges }, ids: unique(ids.values()) },
	];
}

function isSupported(
	type: Diagram['type'],
	edge: DiagramEdge,
	[from, to]: [string, string],
	earlier: DiagramEdge[],
	wiki: Wiki,
): boolean {
	if (type === 'state' || from === to) return true;
	if (edge.relation === 'extends') {
		const base = wiki.codebase.place(to);
		const bases = wiki.codebase.place(from)?.symbol?.bases ?? [];
		return bases.some(({ name, path }) => path === base?.file.path && name === base?.symbol?.name);
	}
	if (reaches(from, to, wiki) || (type !== 'sequence' && type !== 'flowchart' && holdsField(from, to, wiki)))
		return true;
	// An arrow against a call is its result, or data that flows back.
	if (type === 'sequence')
		return earlier.some((call) => call.from === edge.to && call.to === edge.from && !call.style);
	return reaches(to, from, wiki);
}

/** The files that an id covers, and the symbol if it names one. */
function extentOf(id: string, { codebase, modules }: Wiki): { files: FileFacts[]; symbol?: string } {
	const place = codebase.place(id);
	return { files: place ? [place.file] : (modules.get(id)?.allFiles ?? []), symbol: place?.symbol?.name };
}

function reaches(from: string, to: string, wiki: Wiki): boolean {
	const [source, target, named] = [extentOf(from, wiki), extentOf(to, wiki), parseId(to)];
	if (named.type === 'package') {
		return source.files.some(({ path }) =>
			wiki.codebase.packagesOf(path).some(({ name }) => name === named.name),
		);
	}
	const paths = new Set(target.files.map(({ path }) => path));
	const isBetween = ({ certain, path, caller = '', name }: FileFacts['calls'][number]) =>
		certain && paths.has(path) && isWithin(caller, source.symbol) && isWithin(name, target.symbol);
	return source.files.some(
		({ path, calls }) =>
			calls.some(isBetween) ||
			(!source.symbol && !target.symbol && wiki.codebase.uses(path).some((used) => paths.has(used))),
	);
}

function holdsField(from: string, to: string, { codebase }: Wiki): boolean {
	const name = codebase.place(to)?.symbol?.name ?? '';
	const fields = codebase.place(from)?.symbol?.fields ?? [];
	return fields.some(({ type = '', value = '' }) => `${type} ${value}`.split(/[^\w$]+/).includes(name));
}

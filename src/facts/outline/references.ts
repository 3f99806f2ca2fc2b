import type { SyntaxNode } from '../syntax/syntax-node';
import { isForm, THIS, type Expression } from './expression';
import type { Outline, Owner, Use } from './outline';

const NAME_LEAVES = new Set([
	'identifier',
	'simple_identifier',
	'type_identifier',
	'shorthand_property_identifier',
]);
const DOTTED = `attribute member_expression nested_identifier nested_type_identifier generic_type generic_name template_type
	scoped_identifier scoped_type_identifier qualified_identifier qualified_name member_access_expression`;
const NAMES = new Set([...NAME_LEAVES, ...DOTTED.split(/\s+/)]);
/** Fields in which a name is declared, or is a member of something else. */
const NOT_USES = new Set([
	'name',
	'pattern',
	'parameter',
	'declarator',
	'label',
	'alias',
	'attribute',
	'field',
]);
const MEMBER_OPERATORS = new Set(['.', '?.', '::', '->']);

/** Collects the names of a file that are not called, with the symbol whose text has each. */
export class References {
	/** By where the name ends, since a reader may look at a node several times. */
	private readonly found = new Map<number, Use>();
	private readonly spans: [start: number, end: number, symbol: Owner][] = [];

	constructor(private readonly outline: Outline) {}

	addSymbol(start: number, end: number, symbol: Owner): void {
		this.spans.push([start, end, symbol]);
	}

	add(end: number, line: number, target: Expression): void {
		if (!this.found.has(end)) this.found.set(end, [line, -1, target]);
	}

	addUnlessCalled(node: SyntaxNode, target: Expression): void {
		if (!this.found.has(node.end) && !isCalled(node)) this.add(node.end, node.endLine, target);
	}

	/** Adds a node whose value has been worked out, if it is the name of something that is not local. */
	addValue(node: SyntaxNode, value: Expression): void {
		if (value === null || !NAMES.has(node.type)) return;
		const target = isForm(value, 'instance') || isForm(value, 'assigned') ? value[1] : value;
		if (isForm(target, 'member') && target[1] === THIS) this.addUnlessCalled(node, target);
		else if (this.isOfFile(target)) this.addUnlessCalled(node, target);
	}

	/** A name of the file or an import, or a member of one. */
	isOfFile(value: Expression): boolean {
		let root = value;
		while (isForm(root, 'member')) root = root[1];
		if (typeof root === 'number') root = this.outline.locals[root]?.[1] ?? null;
		else if (typeof root === 'string' || isForm(root, 'type') || isForm(root, 'assigned')) return true;
		return isForm(isForm(root, 'member') ? root[1] : root, 'import');
	}

	/** Call it once, after the walk. */
	finish(): void {
		const methods = new Set(this.outline.symbols.map(({ name }) => name.slice(name.lastIndexOf('.') + 1)));
		const spans = this.spans.sort((one, other) => other[0] - one[0] || one[1] - other[1]);
		const open: typeof spans = [];
		const references: Use[] = [];
		for (const end of Uint32Array.from(this.found.keys()).sort()) {
			for (let next = spans.at(-1); next && next[0] < end; next = spans.at(-1))
				open.push(...spans.splice(-1));
			while ((open.at(-1)?.[1] ?? end) < end) open.pop();
			const [line = 0, , target = null] = this.found.get(end) ?? [];
			// Most members of `this` are fields, which are no symbols.
			if (isForm(target, 'member') && target[1] === THIS && !methods.has(target[2])) continue;
			references.push([line, open.at(-1)?.[2] ?? -1, target]);
		}
		if (references.length > 0) this.outline.references = references;
	}
}

/**
 * Whether the walk has come to a name that is used. Unless the reader `knowsLocals`, only a capitalised name counts,
 * since any other may be a local that it has not bound.
 */
export function isUsedName(node: SyntaxNode, knowsLocals: boolean): boolean {
	if (!NAME_LEAVES.has(node.type) || NOT_USES.has(node.field ?? '')) return false;
	if (!node.field && /(parameters?|pattern)$/.test(node.parent?.type ?? '')) return false;
	if (MEMBER_OPERATORS.has(node.previous?.type ?? '')) return false;
	return knowsLocals || (/^\p{Lu}/u.test(node.text) && !/^[:=]$/.test(node.next?.type ?? ''));
}

function isCalled(node: SyntaxNode): boolean {
	if (node.field === 'function' || node.field === 'constructor') return true;
	const { next } = node;
	return next !== undefined && /^(value_arguments|argument_list|arguments|call_suffix)$/.test(next.type);
}

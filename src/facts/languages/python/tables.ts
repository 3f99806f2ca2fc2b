import { isForm, OUTSIDE, type Entry, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import { isFollowed, keyIn, MAX_ENTRIES, store, storeEntries, tableOf } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { setLatest, tableIn } from './variables';

const MAX_KEY_LENGTH = 40;
/** Each change copies the table. */
const MAX_CHANGED = 32;
const ADDS_ONE = new Set(['append', 'appendleft', 'add', 'insert']);

/** A string keeps a quote, since `1` and `'1'` are different keys. */
export function keyOf(node: SyntaxNode | undefined, out: Outliner): Expression {
	if (node?.type === 'integer') return ['literal', node.text];
	if (node?.type !== 'string') return out.expression(node);
	const isPlain = node.end - node.start < MAX_KEY_LENGTH && !node.find('interpolation');
	return isPlain ? ['literal', `'${node.find('string_content')?.text ?? ''}`] : OUTSIDE;
}

export function sequence(node: SyntaxNode, out: Outliner): Expression {
	const parts = node.parts.slice(0, MAX_ENTRIES);
	const spread = parts.findIndex(({ type }) => type === 'list_splat');
	return tableOf(
		parts.map((part, index) => [spread < 0 || index < spread ? String(index) : null, out.expression(part)]),
	);
}

export function dictionary(node: SyntaxNode, out: Outliner): Expression {
	const entries = node.parts.slice(0, MAX_ENTRIES).map((part): Entry => {
		if (part.type === 'keyword_argument')
			return [`'${part.get('name')?.text ?? ''}`, out.expression(part.get('value'))];
		if (part.type !== 'pair')
			return [null, ['element', out.expression(part.type === 'dictionary_splat' ? part.firstPart : part)]];
		const value = out.expression(part.get('value'));
		return [isFollowed(value) ? keyIn(keyOf(part.get('key'), out)) : null, value];
	});
	return tableOf(entries, true);
}

export function subscript(node: SyntaxNode, out: Outliner): Expression {
	const indexed = out.expression(node.get('value'));
	const slice = node.find('slice');
	if (!slice) {
		const key = keyOf(node.get('subscript'), out);
		return key === null || key === OUTSIDE ? ['element', indexed] : ['element', indexed, key];
	}
	const bounds = /^(\d*):(\d*)$/.exec(slice.text);
	if (bounds && tableIn(indexed, out))
		return sliceOf(indexed, Number(bounds[1]), bounds[2] ? Number(bounds[2]) : Infinity, out);
	return tableIn(indexed, out) ? ['collection', ['element', indexed]] : indexed;
}

/** The items of a list from one position up to another. */
export function sliceOf(list: Expression, from: number, to: number, out: Outliner): Expression {
	const entries = tableIn(list, out)?.[1].filter(
		([key]) => key !== null && Number(key) >= from && Number(key) < to,
	);
	if (!entries) return list === null ? null : ['collection', ['item', list]];
	return tableOf(entries.map(([key, value]) => [String(Number(key) - from), value]));
}

/** `table[key] = value`. */
export function setElement(target: SyntaxNode, value: Expression, out: Outliner): void {
	store(out.expression(target), value, out);
	const key = keyIn(keyOf(target.get('subscript'), out));
	if (key !== null && isFollowed(value)) change(target.get('value'), [[key, value]], out);
}

/** A call that adds to a list, a set or a dictionary. */
export function readAddition(owner: SyntaxNode, method: string, given: SyntaxNode, out: Outliner): void {
	const [first, last] = [given.firstPart, given.parts.at(-1)];
	if (ADDS_ONE.has(method)) storeEntries(out.expression(owner), tableOf([[null, out.expression(last)]]), out);
	else if (method === 'extend') storeEntries(out.expression(owner), out.expression(first), out);
	else if (method === 'setdefault') store(['element', out.expression(owner)], out.expression(last), out);
	else if (method === 'update' && first) {
		const added = first.type === 'keyword_argument' ? dictionary(given, out) : out.expression(first);
		storeEntries(out.expression(owner), added, out);
		if (isForm(added, 'table')) change(owner, added[1], out);
	}
}

/** The code that follows sees the new entries, where the table is a variable's or is inside one. */
function change(node: SyntaxNode | undefined, entries: Entry[], out: Outliner): void {
	const table = knownTable(node, out);
	if (!node || !table || entries.length === 0 || table[1].length > MAX_CHANGED) return;
	const kept = table[1].filter(([key]) => key === null || entries.every(([changed]) => changed !== key));
	const changed = tableOf([...kept, ...entries], table[2]);
	if (node.type === 'subscript')
		change(node.get('value'), [[keyIn(keyOf(node.get('subscript'), out)), changed]], out);
	else if (out.isLocal) out.bind(node.text, changed);
	else if (!out.owner)
		setLatest(
			node.text,
			changed,
			node.ancestor(({ type }) => type === 'block' || type === 'module'),
			out,
		);
}

function knownTable(node: SyntaxNode | undefined, out: Outliner): ReturnType<typeof tableIn> {
	if (node?.type !== 'subscript')
		return node?.type === 'identifier' ? tableIn(out.expression(node), out) : undefined;
	const key = keyIn(keyOf(node.get('subscript'), out));
	const entry = knownTable(node.get('value'), out)?.[1].find(([one]) => key !== null && one === key);
	return entry && tableIn(entry[1], out);
}

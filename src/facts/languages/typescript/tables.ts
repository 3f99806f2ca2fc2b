import { isForm, OUTSIDE, type Entry, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import { keyIn, MAX_ENTRIES, store, storeEntries, tableOf } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { stringOf } from './syntax';

const ADDS_ITEMS = new Set(['push', 'unshift', 'add']);

export function literalKey(node: SyntaxNode | undefined): Expression {
	const key = node?.type === 'number' ? node.text : stringOf(node);
	return key === undefined ? null : ['literal', key];
}

export function array(node: SyntaxNode, out: Outliner): Expression {
	const parts = node.parts.slice(0, MAX_ENTRIES);
	const spread = parts.findIndex(({ type }) => type === 'spread_element');
	return tableOf(
		parts.map((part, index) => [spread < 0 || index < spread ? String(index) : null, out.expression(part)]),
	);
}

/** What `new Map(…)` or `new Set(…)` starts with. Null for anything else. */
export function constructedTable(node: SyntaxNode, out: Outliner): Expression {
	const [name, given] = [node.get('constructor')?.text, node.get('arguments')?.firstPart];
	if ((name !== 'Map' && name !== 'Set') || (given && given.type !== 'array')) return null;
	if (name === 'Set') return given ? array(given, out) : tableOf([]);
	const pairs = given?.parts.slice(0, MAX_ENTRIES) ?? [];
	return tableOf(
		pairs.map(({ parts: [key, value] }): Entry => [keyIn(literalKey(key)), out.expression(value)]),
		true,
	);
}

/** A call that adds to an array, a set or a map. */
export function readAddition(callee: Expression, given: SyntaxNode[], out: Outliner): void {
	if (!isForm(callee, 'member') || callee[1] === OUTSIDE) return;
	if (ADDS_ITEMS.has(callee[2]))
		storeEntries(callee[1], tableOf(given.map((one) => [null, out.expression(one)])), out);
	else if (callee[2] === 'set' && given.length === 2)
		store(['element', callee[1], literalKey(given[0])], out.expression(given[1]), out);
}

// How readers say where functions and objects are put, so that the linker can follow them.
import { isForm, OUTSIDE, type Entry, type Expression } from './expression';
import type { Argument } from './outline';
import type { Outliner } from './outliner';

export const MAX_ENTRIES = 200;
const MAX_NESTING = 4;
const GIVES_ELEMENT = new Set(['get', 'setdefault']);

/** False for what is unknown or from outside, which leads to no symbol. */
export function isFollowed(value: Expression): boolean {
	return value !== null && value !== OUTSIDE && !isForm(value, 'literal');
}

export function declared(type: Expression, given: Expression): Expression {
	return isFollowed(given) && type !== OUTSIDE ? ['declared', type, given] : type;
}

export function followedArguments(given: Argument[]): Argument[] {
	return given.filter(([, value]) => isFollowed(value) && !(isForm(value, 'table') && value[1].length === 0));
}

export function tableOf(entries: Entry[], isMap = false): Expression {
	const kept = entries.filter(([, value]) => isFollowed(value)).slice(0, MAX_ENTRIES);
	if (kept.length === 0 && entries.length > 0 && entries.every(([, value]) => value !== null))
		return isMap ? ['collection', OUTSIDE, OUTSIDE] : ['collection', OUTSIDE];
	return isMap ? ['table', kept, true] : ['table', kept];
}

export function keyIn(key: Expression | undefined): string | null {
	return isForm(key, 'literal') ? key[1] : null;
}

/** What a local was bound to. Any other expression is itself. */
export function boundValue(expression: Expression, { outline }: Outliner): Expression {
	return typeof expression === 'number' ? (outline.locals[expression]?.[1] ?? null) : expression;
}

/** Notes that a variable, a field or an element is given a value. */
export function store(place: Expression, value: Expression, out: Outliner, depth = 0): void {
	if (!isFollowed(place) || !isFollowed(value) || depth > MAX_NESTING) return;
	if (isForm(place, 'element')) store(place[1], tableOf([[keyIn(place[2]), value]], true), out, depth + 1);
	else out.outline.stores?.push([out.ownerIndex, isForm(place, 'assigned') ? place[1] : place, value]);
}

/** Notes that a collection is given more entries. A local may be another name for it. */
export function storeEntries(collection: Expression, entries: Expression, out: Outliner): void {
	let place = collection;
	for (let hops = 0; typeof place === 'number' && hops < MAX_NESTING; hops++) {
		const bound = boundValue(place, out);
		const callee = isForm(bound, 'call') ? bound[1] : null;
		if (isForm(callee, 'member') && GIVES_ELEMENT.has(callee[2])) place = ['element', callee[1]];
		else if (typeof bound === 'number' || isForm(bound, 'member') || isForm(bound, 'element')) place = bound;
		else break;
	}
	if (isForm(entries, 'table') ? entries[1].length > 0 : !isForm(entries, 'collection'))
		store(place, entries, out);
}

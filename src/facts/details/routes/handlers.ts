import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { FUNCTION } from '../code/bindings';
import { callOf, memberOf } from '../code/calls';
import { unwrapped } from '../code/literals';
import { MAX_HOPS } from '../code/meaning';
import type { ParsedFile } from '../code/parsed-file';
import type { Route } from '../details';
import type { LinkedCode } from '../linked-code';
import { nameOf } from './paths';
import type { HandlerLayer } from './routing';

/** They change a handler's type or pass its errors on, and turn no request away. */
const ADAPTER =
	/(^|\.)(HandlerFunc|StripPrefix|Wrap[FH]?|wrap|asyncHandler|catchAsync|wrapAsync|expressAsyncHandler)$/;
const MAX_GUARD_LENGTH = 120;

/** A guard as written. An inline function is told by its body, if that is one expression. */
export function guardOf(written: SyntaxNode): string {
	const node = unwrapped(written) ?? written;
	const body = FUNCTION.test(node.type) ? node.get('body') : undefined;
	if (body) return body.type.endsWith('block') ? 'inline middleware' : excerptOf(body, MAX_GUARD_LENGTH);
	return excerptOf(node, MAX_GUARD_LENGTH).replace(/^@/, '');
}

/** The `if` statements around a node, within its function. */
export function conditionOf(node: SyntaxNode): string | undefined {
	const conditions: string[] = [];
	for (let at = node; at.parent && !FUNCTION.test(at.type); at = at.parent) {
		const test = at.parent.type === 'if_statement' ? unwrapped(at.parent.get('condition')) : undefined;
		if (!test || !/^(consequence|alternative)$/.test(at.field ?? '')) continue;
		const own = at.type === 'elif_clause' ? at.get('condition') : undefined;
		if (own) conditions.unshift(`if ${guardOf(own)}`);
		conditions.unshift(`${at.field === 'consequence' ? 'if' : 'unless'} ${guardOf(test)}`);
	}
	return conditions.join(' and ') || undefined;
}

/** `auth(log(list))` as its three names, the outermost first. */
export function layerNodes(written: SyntaxNode | undefined): SyntaxNode[] {
	const nodes: SyntaxNode[] = [];
	for (let node = unwrapped(written); node && nodes.length < MAX_HOPS;) {
		const call = callOf(node);
		if (call?.receiver && /^(bind|as_view)$/.test(call.name)) node = call.receiver;
		else {
			nodes.push(call?.target ?? node);
			const candidates = call?.values.filter((value) => mayBeHandler(value)) ?? [];
			node = unwrapped(candidates.find(({ type }) => FUNCTION.test(type)) ?? candidates.at(-1));
		}
	}
	return nodes;
}

export function layersOf(file: ParsedFile, handler: SyntaxNode | undefined): HandlerLayer[] {
	return layerNodes(handler).map((node) =>
		FUNCTION.test(node.type) ? {} : { text: excerptOf(node), name: nameOf(file, node) },
	);
}

export function mayBeHandler(written: SyntaxNode | undefined): boolean {
	const node = unwrapped(written);
	return (
		!!node &&
		(FUNCTION.test(node.type) || node.type.endsWith('identifier') || !!memberOf(node) || !!callOf(node))
	);
}

/** The layer of a method or a function that is declared where the route is. */
export function declaredAt(file: ParsedFile, name: string, line: number): HandlerLayer[] {
	const index = file.outline.symbols.findIndex(
		(symbol) => symbol.line <= line && line <= symbol.endLine && `.${symbol.name}`.endsWith(`.${name}`),
	);
	const overloaded = index < 0 ? file.outline.symbols.findIndex((symbol) => symbol.name === name) : index;
	return [{ text: name, name: overloaded < 0 ? undefined : { meaning: ['symbol', overloaded], owner: -1 } }];
}

/** The innermost layer that is a function is the handler, and those around it are guards. `make(db)` has only one. */
export function linkLayers(
	layers: HandlerLayer[],
	path: string,
	code: LinkedCode,
): Pick<Route, 'handler' | 'guards'> {
	const places = layers.map(({ name }) => name && code.resolve(path, name));
	const isHandler = layers.map(
		({ text }, index) =>
			text === undefined ||
			/^(function|method|class)$/.test(code.symbol(places[index])?.kind ?? '') ||
			(!ADAPTER.test(text) && layers.slice(0, index).every((outer) => ADAPTER.test(outer.text ?? ''))),
	);
	const index = isHandler.lastIndexOf(true);
	const name = layers[index]?.text;
	return {
		handler: name === undefined ? undefined : (places[index] ?? { name }),
		guards: layers.slice(0, Math.max(index, 0)).flatMap(({ text = '' }) => (ADAPTER.test(text) ? [] : text)),
	};
}

import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import type { LinkedCode } from '../linked-code';
import { FUNCTION } from './bindings';
import { callOf } from './calls';
import { chainOf } from './chains';
import { unwrapped } from './literals';
import { meaningOf } from './meaning';
import { ownerAt, type ParsedFile } from './parsed-file';
import type { Name } from './term';

/** A function that a framework is given to run. `path` is set where it is a symbol of this source. */
export interface Handler {
	name: string;
	path?: string;
}

export interface HandlerDraft {
	/** As written. */
	text: string;
	name?: Name;
}

export function nameAt(file: ParsedFile, node: SyntaxNode): Name {
	return { meaning: meaningOf(file, node), owner: ownerAt(file, node.line) };
}

/** The function or class that is declared at a line. */
export function symbolNameAt(file: ParsedFile, line: number): Name {
	const index = ownerAt(file, line);
	return { meaning: index < 0 ? null : ['symbol', index], owner: -1 };
}

export function declaredHandler(file: ParsedFile, line: number): HandlerDraft {
	return { text: file.outline.symbols[ownerAt(file, line)]?.name ?? '', name: symbolNameAt(file, line) };
}

/** An inline function is told by the one call that it makes, or not at all. */
export function handlerOf(file: ParsedFile, written: SyntaxNode | undefined): HandlerDraft | undefined {
	const given = unwrapped(written);
	const node = given && FUNCTION.test(given.type) ? onlyCall(given.get('body')) : given;
	if (!node) return undefined;
	const call = chainOf(node).findLast(({ name }) => !/^(then|catch|finally)$/.test(name));
	const target = call?.name === 'bind' ? call.receiver : call ? call.target : node;
	return target && { text: excerptOf(target), name: nameAt(file, target) };
}

/** The call that is all that a body does. */
export function onlyCall(body: SyntaxNode | undefined): SyntaxNode | undefined {
	let node = body;
	while (node && /block$|^(statement_list|(expression|return)_statement|expression_list)$/.test(node.type))
		node = node.parts.length === 1 ? unwrapped(node.firstPart) : undefined;
	return callOf(node)?.node;
}

export function linkHandler(
	draft: HandlerDraft | undefined,
	path: string,
	code: LinkedCode,
): Handler | undefined {
	return draft && ((draft.name && code.resolve(path, draft.name)) ?? { name: draft.text });
}

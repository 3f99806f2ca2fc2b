// Makes symbols and fields of the declarations that a reader finds.
import type { FieldFacts, SymbolFacts } from '../facts';
import { docBefore } from '../syntax/doc-comment';
import { decoratorOf, excerptOf, signatureOf } from '../syntax/signature';
import type { SyntaxHash } from '../syntax/syntax-hash';
import type { SyntaxNode } from '../syntax/syntax-node';
import { either, type Expression } from './expression';
import { addMember, isType, type Meaning, type OutlineSymbol } from './outline';

export interface Declaration extends Pick<SymbolFacts, 'kind' | 'visibility'>, Meaning {
	/** The names of the symbols around it are put before it. It may have dots of its own: `Cart.add`. */
	name: string;
	/** Where the signature ends. */
	body?: SyntaxNode;
	/** In place of the text up to `body`. */
	signature?: string;
	/** In place of the comments above it. */
	doc?: string;
	/** Inside the node, or just before it. */
	decorators?: SyntaxNode[];
}

export interface FieldDeclaration {
	name: string;
	type?: SyntaxNode;
	value?: SyntaxNode;
	decorators?: SyntaxNode[];
	/** In place of what `type`, or else `value`, stands for. */
	holds?: Expression;
}

export function symbolOf(node: SyntaxNode, declaration: Declaration, hashes: SyntaxHash): OutlineSymbol {
	const { name, kind, visibility, body, signature, doc, decorators = [], ...meaning } = declaration;
	const before = decorators.filter((decorator) => decorator.start < node.start);
	const comment = doc ?? docBefore(before[0] ?? node);
	const hash = hashes.of([...before, node], comment);
	return {
		name,
		kind,
		line: firstLine(node, decorators),
		endLine: node.endLine,
		signature: signature ?? signatureOf(node, body, decorators),
		doc: comment,
		bodyHash: body && hashes.of([body]),
		decorators: decorators.length > 0 ? decorators.map(decoratorOf) : undefined,
		visibility,
		hash,
		meaning,
	};
}

/** Makes one symbol of two declarations. `isLast` says that no other stands between them. */
export function mergeSymbols(
	earlier: OutlineSymbol,
	later: OutlineSymbol,
	isLast: boolean,
	hashes: SyntaxHash,
): OutlineSymbol {
	const { value, isForward, isExtension, ...rest } = later.meaning;
	const followsDirectly = isLast && earlier.kind === later.kind;
	if (earlier.meaning.isForward && !isForward) {
		const { kind, line, endLine, signature } = later;
		Object.assign(earlier, { kind, line, endLine, signature });
		earlier.meaning.isForward = undefined;
		earlier.meaning.isExtension = isExtension;
	} else if (followsDirectly) earlier.endLine = Math.max(earlier.endLine, later.endLine);
	earlier.doc ??= later.doc;
	earlier.hash = hashes.of([], `${earlier.hash} ${later.hash}`);
	earlier.meaning = { ...rest, ...earlier.meaning };
	if (isType(later) && !isType(earlier)) earlier.meaning.isAlsoType = true;
	if (!later.meaning.isUnnamed) earlier.meaning.isUnnamed = undefined;
	defineAs(earlier, value ?? null);
	return earlier;
}

export function defineAs({ meaning }: OutlineSymbol, value: Expression): void {
	if (value !== null) meaning.value = meaning.value ? either([meaning.value, value]) : value;
}

export function addField(owner: OutlineSymbol, node: SyntaxNode, declaration: FieldDeclaration): void {
	const { name, type, value, decorators = [], holds = null } = declaration;
	addMember(owner, name, holds);
	if (owner.fields?.some((field) => field.name === name)) return;
	const field: FieldFacts = { name, line: firstLine(node, decorators) };
	if (type) field.type = excerptOf(type, 200);
	if (value) field.value = excerptOf(value);
	if (decorators.length > 0) field.decorators = decorators.map(decoratorOf);
	(owner.fields ??= []).push(field);
}

export function baseName(node: SyntaxNode): string {
	return excerptOf(node).replace(/(?<=.)[<[(].*/, '');
}

/** The line of the declaration itself, below its decorators. */
function firstLine(node: SyntaxNode, decorators: SyntaxNode[]): number {
	let first = node.children[0];
	while (first && decorators.length > 0) {
		if (first.isComment || decorators.includes(first)) first = first.nextWithin(node);
		else if (first.children[0]) first = first.children[0];
		else return first.line;
	}
	return node.line;
}

import { instance, member, resultOf, THIS, type Expression } from '../../outline/expression';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf, isOutsideBlocks } from './bindings';
import { callOf, memberOf } from './calls';
import { stringOf, unwrapped } from './literals';
import type { ParsedFile } from './parsed-file';

/** Names may be bound to each other in a loop. */
export const MAX_HOPS = 12;

/** What a node stands for, in the linker's terms, with the locals put in. */
export function meaningOf(file: ParsedFile, written: SyntaxNode | undefined, hops = 0): Expression {
	const node = unwrapped(written);
	if (!node || hops > MAX_HOPS) return null;
	const next = (part: SyntaxNode | undefined) => meaningOf(file, part, hops + 1);
	if (node.text === 'this' || node.text === 'self') return THIS;
	if (node.type === 'unary_expression') return next(node.get('operand'));
	if (node.type === 'composite_literal') return typeNamed(node.get('type'));
	const halves = memberOf(node);
	if (halves) return member(next(halves.owner), halves.name);
	const call = callOf(node);
	if (call?.callee === 'require') return importOf(file, stringOf(call.values[0]));
	if (call?.callee === 'import') return member(importOf(file, stringOf(call.values[0])), 'default');
	if (call) return resultOf(next(call.target));
	if (!node.type.endsWith('identifier')) return null;
	const binding = isOutsideBlocks(node) ? undefined : bindingOf(file, node);
	if (!binding || binding.isGlobal) return node.text;
	if (binding.imported) return member(importOf(file, binding.imported.specifier), binding.imported.name);
	return binding.value ? next(binding.value) : typeNamed(binding.type);
}

export function dottedName(name: string): Expression {
	const [first = '', ...rest] = name.split('.');
	return rest.reduce<Expression>(member, first);
}

/** The import that a name comes from, and what that module calls it. The module itself is `default`. */
export function importedAs(
	{ outline }: Pick<ParsedFile, 'outline'>,
	meaning: Expression,
): { specifier: string; name: string } | undefined {
	let name: string | undefined;
	for (let at = meaning, hops = 0; at !== null && hops < MAX_HOPS; hops++) {
		if (typeof at === 'string') at = outline.bindings.find(([bound]) => bound === at)?.[1] ?? null;
		else if (typeof at === 'number') at = outline.locals[at]?.[1] ?? null;
		else if (at[0] === 'member') [name, at] = [name ?? at[2], at[1]];
		else if (at[0] === 'value' || at[0] === 'instance') at = at[1];
		else if (at[0] !== 'import') return undefined;
		else return { specifier: outline.imports[at[1]]?.specifier ?? '', name: name ?? 'default' };
	}
	return undefined;
}

export function typeNamed(type: SyntaxNode | undefined): Expression {
	const name = /[\p{L}_][\p{L}\d_.]*/u.exec(type?.text ?? '')?.[0];
	return name === undefined ? null : instance(dottedName(name));
}

/** A string, written in place or as a constant of this file. */
export function constantOf(file: ParsedFile, node: SyntaxNode | undefined): string | undefined {
	return stringOf(node) ?? (node?.type === 'identifier' ? stringOf(bindingOf(file, node)?.value) : undefined);
}

function importOf({ outline }: ParsedFile, specifier: string | undefined): Expression {
	const index = outline.imports.findIndex((entry) => entry.specifier === specifier);
	return index < 0 ? null : ['import', index];
}

/** Whether a name is imported as this `specifier#name`. */
export function isImported(file: ParsedFile, meaning: Expression, source: RegExp): boolean {
	const found = importedAs(file, meaning);
	return found !== undefined && source.test(`${found.specifier}#${found.name}`);
}

/** The same for what a node stands for. */
export function refersTo(file: ParsedFile, node: SyntaxNode | undefined, source: RegExp): boolean {
	return isImported(file, meaningOf(file, node), source);
}

export function imports({ outline }: ParsedFile, specifier: RegExp): boolean {
	return outline.imports.some((entry) => specifier.test(entry.specifier));
}

import type { SymbolFacts } from '../../facts';
import type { OutlineSymbol } from '../../outline/outline';
import type { Declaration } from '../../outline/declarations';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

const FUNCTIONS = new Set(['arrow_function', 'function_expression', 'generator_function']);
const WRAPPERS = new Set([
	'parenthesized_expression',
	'satisfies_expression',
	'as_expression',
	'non_null_expression',
]);

export const DOTTED_NAME = /^[\p{L}_$][\p{L}\d_$.]*$/u;

export function isFunction(node: SyntaxNode | undefined): boolean {
	return node !== undefined && FUNCTIONS.has(node.type);
}

/** A value without the brackets and assertions around it. */
export function unwrapped(node: SyntaxNode | undefined): SyntaxNode | undefined {
	let inner = node;
	while (inner && WRAPPERS.has(inner.type)) inner = inner.firstPart;
	return inner;
}

/** What a string says, or a template with nothing put into it. */
export function stringOf(node: SyntaxNode | undefined): string | undefined {
	const isPlain =
		node?.type === 'string' || (node?.type === 'template_string' && !node.find('template_substitution'));
	return isPlain ? node.text.slice(1, -1) : undefined;
}

/** A member's name. Dots join the names of symbols, so `[Symbol.iterator]` is `[iterator]`. */
export function keyOf(node: SyntaxNode | undefined): string | undefined {
	if (node?.type === 'computed_property_name') return `[${node.text.slice(1, -1).split('.').at(-1)}]`;
	return (stringOf(node) ?? node?.text)?.replaceAll('.', '_') || undefined;
}

/** A declaration with the `export` and `declare` before it. */
export function statementOf(node: SyntaxNode): SyntaxNode {
	const { parent } = node;
	const isWrapped =
		parent && /^(export_statement|ambient_declaration|expression_statement)$/.test(parent.type);
	return isWrapped ? statementOf(parent) : node;
}

/** Declares what a statement names, and exports it if the statement says so. Inside a function it does nothing. */
export function declareStatement(
	node: SyntaxNode,
	out: Outliner,
	declaration: Omit<Declaration, 'visibility'>,
	whole = statementOf(node),
): OutlineSymbol | undefined {
	if (out.isLocal) return undefined;
	const statement = statementOf(node);
	const isExported = statement.type === 'export_statement';
	const isPublic = isExported || statement.type === 'ambient_declaration';
	const symbol = out.declare(whole, { ...declaration, visibility: isPublic ? 'public' : 'internal' });
	if (isExported && !out.owner) {
		const [outermost = ''] = declaration.name.split('.');
		out.export(statement.find('default') ? 'default' : outermost, outermost);
	}
	return symbol;
}

export function memberVisibility(node: SyntaxNode, name: string): SymbolFacts['visibility'] {
	const modifier = node.find('accessibility_modifier')?.text;
	if (modifier === 'private' || name.startsWith('#')) return 'private';
	return modifier === 'protected' ? modifier : 'public';
}

/** One grammar puts a method's decorators inside it, and the other before it. */
export function decoratorsOf(node: SyntaxNode): SyntaxNode[] {
	const before = node.precedingWhile(({ type }) => /^(decorator|comment|export|default)$/.test(type));
	return [...before, ...node.children].filter(({ type }) => type === 'decorator');
}

/** The declared type, without the colon before it. */
export function annotation(node: SyntaxNode): SyntaxNode | undefined {
	const found = node.get('type');
	return found?.type.endsWith('annotation') ? found.firstPart : found;
}

/** The grammar reads `a - b!.c` as `(a - b)!.c`, and `await f<T>()` as `(await f)<T>()`. This is the `b` or the `f`. */
export function operandOf(node: SyntaxNode | undefined): SyntaxNode | undefined {
	let operand = node;
	while (operand && /^(await|binary|unary)_expression$/.test(operand.type)) operand = operand.parts.at(-1);
	return operand;
}

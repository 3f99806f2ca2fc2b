import type { Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readDeclarator, type Declared } from './declarators';
import { declare } from './declare';
import { bindTypeParameters, pathValue, segmentsOf } from './types';

/** Reads a definition, or a declaration with no body. */
export function readFunction(node: SyntaxNode, declarator: SyntaxNode | undefined, out: Outliner): void {
	const declared = readDeclarator(declarator, null);
	const symbol = out.isLocal ? undefined : declareFunction(node, declared, out);
	out.within(symbol, () =>
		out.local(() => {
			const typeParameters = bindTypeParameters(node, out);
			const written = declared.function?.find('trailing_return_type')?.firstPart ?? node.get('type');
			const { type } = readDeclarator(declarator, out.expression(written));
			const parameters = bindParameters(declared.function?.get('parameters'), out);
			if (symbol)
				out.define(
					symbol,
					typeParameters ? ['function', type, parameters, typeParameters] : ['function', type],
				);
			for (const part of node.parts) {
				if (/^(declaration|field_initializer_list|try_statement)$/.test(part.type)) out.visit(part);
			}
			out.visit(node.get('body'));
		}),
	);
}

export function bindParameters(list: SyntaxNode | undefined, out: Outliner): Expression[] {
	return (list?.parts ?? []).map((parameter) => {
		const { name, type } = readDeclarator(parameter.get('declarator'), out.expression(parameter.get('type')));
		if (name) out.bind(name.text, type);
		return type;
	});
}

function declareFunction(node: SyntaxNode, declared: Declared, out: Outliner): OutlineSymbol | undefined {
	if (!declared.name || !declared.function) return undefined;
	const body = node.find('field_initializer_list') ?? node.get('body') ?? node.find('try_statement');
	const path = segmentsOf(declared.name).filter(Boolean);
	const [name = '', holder = out.owner?.name.split('.').at(-1)] = [...path].reverse();
	if (!node.get('type') && name !== holder && !/^(~|operator\b)/.test(name) && name !== 'main')
		return declareTest(node, name, declared.function, out);
	// Inside `namespace a`, `a::run` is `run`.
	const namespaces = out.namespace?.split('.') ?? [];
	while (path.length > 1 && namespaces.includes(path[0] ?? '')) path.shift();
	const isMember = out.owner !== undefined || path.length > 1;
	const mayBeOpened = path.length > 1 && out.outline.imports.some(({ opens }) => opens);
	return declare(
		node,
		{
			name: path.join('.'),
			kind: !isMember ? 'function' : name === holder ? 'constructor' : 'method',
			body,
			isForward: !body || undefined,
			memberOf: mayBeOpened ? pathValue(node, path.slice(0, -1), out, true) : undefined,
		},
		out,
	);
}

/** A macro that looks like a function is no symbol, but `TEST_F(Fixture, Name)` is a method of its fixture. */
function declareTest(node: SyntaxNode, macro: string, declarator: SyntaxNode, out: Outliner) {
	const names = declarator.get('parameters')?.parts.map(({ text }) => text) ?? [];
	// The body's calls are the file's own, and see the namespace around it.
	out.outline.namespace ??= out.namespace;
	if (!/^TEST_[FP]$/.test(macro) || names.length !== 2 || out.owner) return undefined;
	return declare(node, { name: names.join('.'), kind: 'method', body: node.get('body') }, out);
}

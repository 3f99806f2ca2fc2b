import type { SymbolFacts } from '../../facts';
import { either, OUTSIDE, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Declaration, Outliner, Reader } from '../../outline/outliner';
import { dedent, docBefore, isLicence } from '../../syntax/doc-comment';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindTypeParameters, typeOf } from './annotations';

const PROPERTY = /^@(\w+\.)*(\w*property|setter|deleter)$/;
const ENUM = /\b(Enum|IntEnum|StrEnum|Flag|IntFlag)\b/;

export const definitionVisitors: Reader['visitors'] = {
	module(node, out) {
		const doc = docString(node);
		if (doc && !isLicence(doc.slice(0, 100))) out.outline.doc = doc;
		out.walk(node);
	},
	decorated_definition: (node, out) => out.visit(node.get('definition')),
	decorator(node, out) {
		const decorator = node.firstPart;
		if (decorator?.type === 'call') out.visit(decorator);
		else out.call(node, out.expression(decorator), node, 'decorator');
	},
	class_definition: readClass,
	function_definition: readFunction,
	lambda: (node, out) => out.remember(node, ['function', out.body(null, () => readLambda(node, out))]),
	type_alias_statement(node, out) {
		const name = /^\w+/.exec(node.get('left')?.text ?? '')?.[0];
		if (!name || out.isLocal) return;
		out.declare(node, {
			name,
			kind: 'type',
			visibility: visibilityOf(name, out),
			alias: out.expression(node.get('right')),
		});
	},
};

export function visibilityOf(name: string, out: Outliner): SymbolFacts['visibility'] {
	if (!name.startsWith('_') || name.endsWith('__')) return 'public';
	return out.owner ? 'private' : 'internal';
}

/** It stands in for an import that failed, so its name means what is imported. */
export function isFallback(name: string, node: SyntaxNode, out: Outliner): true | undefined {
	const handler = !out.owner && node.ancestor(({ type }) => type === 'except_clause');
	return (handler && out.outline.bindings.some(([bound]) => bound === name)) || undefined;
}

function readClass(node: SyntaxNode, out: Outliner): void {
	const superclasses = node.get('superclasses');
	const bases = superclasses?.parts.filter(({ type }) => type !== 'keyword_argument') ?? [];
	const symbol = declare(node, ENUM.test(superclasses?.text ?? '') ? 'enum' : 'class', out);
	out.within(symbol, () => {
		const typeParameters = bindTypeParameters(node, out);
		if (symbol) symbol.meaning.typeParameters = typeParameters;
		for (const base of bases) if (symbol && base.text !== 'object') out.base(symbol, base, typeOf(base, out));
		for (const part of [...decoratorsOf(node), superclasses, node.get('body')]) out.visit(part);
	});
	if (!symbol)
		out.bind(node.get('name')?.text ?? '', either(bases.map((base) => typeOf(base, out))) ?? OUTSIDE);
}

function readFunction(node: SyntaxNode, out: Outliner): void {
	const name = node.get('name')?.text ?? '';
	const type = out.isLocal ? undefined : out.owner;
	const decorators = decoratorsOf(node).map(({ text }) => text);
	const symbol = declare(node, !type ? 'function' : name === '__init__' ? 'constructor' : 'method', out);
	const result = out.within(symbol, () => {
		for (const part of [...decoratorsOf(node), node.get('parameters')]) out.visit(part);
		return out.body(out.expression(node.get('return_type')), () => {
			bindParameters(node, type && receiverOf(type, name, decorators, out), out);
			out.visit(node.get('body'));
		});
	});
	const value: Expression = decorators.some((decorator) => PROPERTY.test(decorator))
		? result
		: ['function', result];
	if (symbol) out.define(symbol, value);
	else out.bind(name, value);
}

function readLambda(node: SyntaxNode, out: Outliner): void {
	out.visit(node.get('parameters'));
	bindParameters(node, undefined, out);
	out.visit(node.get('body'));
	out.returns(node.get('body'));
}

/** What a method's first parameter is. */
function receiverOf(
	type: OutlineSymbol,
	name: string,
	decorators: string[],
	out: Outliner,
): Expression | undefined {
	if (decorators.includes('@staticmethod')) return undefined;
	return decorators.includes('@classmethod') || name === '__new__' ? out.referenceTo(type) : THIS;
}

function bindParameters(node: SyntaxNode, receiver: Expression | undefined, out: Outliner): void {
	for (const [index, parameter] of node.get('parameters')?.parts.entries() ?? []) {
		const target = parameter.type === 'identifier' ? parameter : parameter.firstPart;
		if (!target) continue;
		const isRest = target.type !== 'identifier' || parameter.type.endsWith('splat_pattern');
		const type = index === 0 && receiver !== undefined ? receiver : out.expression(parameter.get('type'));
		out.bind((target.firstPart ?? target).text, isRest ? OUTSIDE : type);
	}
}

function declare(node: SyntaxNode, kind: Declaration['kind'], out: Outliner): OutlineSymbol | undefined {
	const name = node.get('name')?.text;
	if (!name || out.isLocal) return undefined;
	const body = node.get('body');
	const decorators = decoratorsOf(node);
	const doc = docString(body) ?? docBefore(decorators[0] ?? node);
	const isForward = decorators.some(({ text }) => /\boverload$/.test(text)) || undefined;
	return out.declare(node, {
		name,
		kind,
		visibility: visibilityOf(name, out),
		body,
		decorators,
		doc,
		isForward,
		isUnnamed: isFallback(name, node, out),
	});
}

function decoratorsOf({ parent }: SyntaxNode): SyntaxNode[] {
	return parent?.type === 'decorated_definition' ? parent.findAll('decorator') : [];
}

function docString(body: SyntaxNode | undefined): string | undefined {
	return stringStatement(body?.firstPart);
}

/** The text of a statement that is only a string. */
export function stringStatement(statement: SyntaxNode | undefined): string | undefined {
	const string = statement?.type === 'expression_statement' ? statement.firstPart : statement;
	const content = string?.type === 'string' ? string.find('string_content') : undefined;
	return (content && dedent(content.text.replace(/^\\\n/, '\n'))) || undefined;
}

import type { SymbolFacts } from '../../facts';
import { either, member, OUTSIDE, resultOf, THIS, type Expression } from '../../outline/expression';
import { addMember, ELEMENT, ITEM, type OutlineSymbol } from '../../outline/outline';
import type { Declaration } from '../../outline/declarations';
import type { Outliner, Reader } from '../../outline/outliner';
import { declared, isFollowed } from '../../outline/stores';
import { dedent, docBefore, isLicence } from '../../syntax/doc-comment';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindTypeParameters, typeOf } from './annotations';
import { readDecorators } from './calls';
import { providerIn } from './fastapi-injection';
import { bindLocal, setLatest } from './variables';

const PROPERTY = /^@(\w+\.)*(\w*property|setter|deleter)$/;
const ENUM = /\b(Enum|IntEnum|StrEnum|Flag|IntFlag)\b/;

const iterated = (iterator: Expression, next: string): Expression => [
	'first',
	resultOf(member(iterator, next)),
	['item', iterator],
];
/** The methods that say what an instance gives when it is called, indexed or looped over. */
const SPECIAL_METHODS = new Map<string, (method: Expression) => [field: string, holds: Expression]>([
	['__call__', (method) => ['()', method]],
	['__getitem__', (method) => [ELEMENT, resultOf(method)]],

	['__iter__', (method) => [ITEM, iterated(resultOf(method), '__next__')]],
	['__aiter__', (method) => [ITEM, iterated(resultOf(method), '__anext__')]],
]);

export const definitionVisitors: Reader['visitors'] = {
	module(node, out) {
		const doc = docString(node);
		if (doc && !isLicence(doc.slice(0, 100))) out.outline.doc = doc;
		out.walk(node);
	},
	decorated_definition: (node, out) => out.visit(node.get('definition')),

	class_definition: readClass,
	function_definition: readFunction,
	lambda: (node, out) =>
		out.remember(node, ['function', out.body(null, () => readLambda(node, out)), [], [], node.start]),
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
		readDecorators(decoratorsOf(node), symbol ? out.referenceTo(symbol) : null, out);
		for (const part of [superclasses, node.get('body')]) out.visit(part);
	});
	if (symbol && bases.some(({ text }) => /^(\w+\.)?Protocol\b/.test(text)))
		symbol.meaning.structural = 'names';
	if (!symbol)
		out.bind(node.get('name')?.text ?? '', either(bases.map((base) => typeOf(base, out))) ?? OUTSIDE);
}

function readFunction(node: SyntaxNode, out: Outliner): void {
	const name = node.get('name')?.text ?? '';
	const type = out.isLocal ? undefined : out.owner;
	const decorators = decoratorsOf(node).map(({ text }) => text);
	const symbol = declare(node, !type ? 'function' : name === '__init__' ? 'constructor' : 'method', out);
	const result = out.within(symbol, () => {
		readDecorators(decoratorsOf(node), symbol ? out.referenceTo(symbol) : null, out);
		out.visit(node.get('parameters'));
		return out.body(out.expression(node.get('return_type')), () => {
			bindParameters(node, type && receiverOf(type, name, decorators, out), out);
			out.visit(node.get('body'));
		});
	});
	const isProperty = decorators.some((decorator) => PROPERTY.test(decorator));
	const isContext = decorators.some((decorator) => decorator.endsWith('contextmanager'));
	const returns: Expression = isContext ? ['shape', [['__enter__', ['function', ['item', result]]]]] : result;
	const value: Expression = isProperty ? result : ['function', returns, [], [], node.start];
	if (!symbol) return bindLocal(name, value, out);
	out.define(symbol, value);
	if (!type) return;
	symbol.meaning.methodType = [
		requiredNames(node)
			.slice(decorators.includes('@staticmethod') ? 0 : 1)
			.join(),
	];
	const special = SPECIAL_METHODS.get(name);
	if (special) addMember(type, ...special(member(THIS, name)));
}

function requiredNames(node: SyntaxNode): string[] {
	const names = node
		.get('parameters')
		?.parts.map((one) => (one.type === 'typed_parameter' ? one.firstPart : one));
	return names?.flatMap((one) => (one?.type === 'identifier' ? one.text : [])) ?? [];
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
		const isReceiver = index === 0 && receiver !== undefined;
		const position = receiver === undefined ? index : index - 1;
		out.bind(
			(target.firstPart ?? target).text,
			isRest
				? OUTSIDE
				: isReceiver
					? receiver
					: parameterValue(parameter, ['argument', node.start, position, target.text], out),
		);
	}
}

function parameterValue(parameter: SyntaxNode, argument: Expression, out: Outliner): Expression {
	const [type, value] = [out.expression(parameter.get('type')), parameter.get('value')];
	if (/^(str|int|bool|float|bytes)$/.test(parameter.get('type')?.text ?? '')) return type;
	const standard = out.expression(value);
	if (type === null && providerIn(value)) return standard;
	const given = isFollowed(standard) ? either([argument, standard]) : argument;
	return type === null && given === argument ? argument : declared(type, given);
}

function declare(node: SyntaxNode, kind: Declaration['kind'], out: Outliner): OutlineSymbol | undefined {
	const name = node.get('name')?.text;
	if (!name || out.isLocal) return undefined;
	if (!out.owner) setLatest(name, null, undefined, out);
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

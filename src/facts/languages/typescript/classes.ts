import { either, instance, isForm, member, OUTSIDE, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { store } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { typeArgumentsOf } from '../common';
import { defineFunction, readFunction, visitExpecting } from './functions';
import { injectedInto } from './injection';
import { propertyOf } from './properties';
import {
	annotation,
	declareStatement,
	decoratorsOf,
	isFunction,
	keyOf,
	memberVisibility,
	unwrapped,
} from './syntax';
import { bindTypeParameters } from './types';
import { functionIn } from './wrappers';

const METHODS = new Set(['method_definition', 'method_signature', 'abstract_method_signature']);

export const classVisitors: Reader['visitors'] = {
	class_declaration: readClassDeclaration,
	abstract_class_declaration: readClassDeclaration,
	class: readLocalClass,
};

export function readClassDeclaration(node: SyntaxNode, out: Outliner): void {
	const name = node.get('name')?.text ?? 'default';
	const symbol = declareStatement(node, out, {
		name,
		kind: 'class',
		body: node.get('body'),
		decorators: decoratorsOf(node),
	});
	if (symbol) return defineClass(symbol, node, out);
	readLocalClass(node, out);
	out.bind(name, out.expression(node));
}

export function defineClass(symbol: OutlineSymbol, node: SyntaxNode, out: Outliner): void {
	out.remember(node, out.referenceTo(symbol));
	out.within(symbol, () => {
		symbol.meaning.typeParameters = bindTypeParameters(node, out);
		for (const part of [...decoratorsOf(node), node.find('class_heritage')]) out.visit(part);
		for (const [base, type] of heritageOf(node, out)) out.base(symbol, base, type);
		readMixins(symbol, node, out);
		out.bind('this', THIS);
		for (const part of node.get('body')?.parts ?? []) {
			if (part.type !== 'decorator') readMember(symbol, part, out);
		}
	});
}

/** A member of a class or an interface. A property that holds a function is a method. */
export function readMember(type: OutlineSymbol, node: SyntaxNode, out: Outliner): void {
	const name = keyOf(node.get('name') ?? node.get('property'));
	if (!name || node.type === 'index_signature') return out.local(() => out.visit(node));
	const decorators = decoratorsOf(node);
	const [declared, value] = [annotation(node), node.get('value')];
	const code = METHODS.has(node.type) ? node : isFunction(unwrapped(value)) ? unwrapped(value) : undefined;
	const wrapped = code ? undefined : functionIn(value);
	if (!code && !wrapped && !isFunctionType(declared)) {
		for (const decorator of decorators) out.visit(decorator);
		out.local(() => visitExpecting(value, out.expression(declared), out));
		const holds = propertyOf(node, name, out.expression(declared ?? value), out);
		store(
			member(THIS, name),
			either([declared ? out.expression(value) : null, injectedInto(decorators)]),
			out,
		);
		return out.field(type, node, { name, type: declared, value, decorators, holds });
	}
	const kind = name === 'constructor' ? 'constructor' : 'method';
	const visibility = memberVisibility(node, name);
	const method = out.declare(node, {
		name,
		kind,
		visibility,
		body: (code ?? wrapped)?.get('body') ?? value,
		decorators,
	});
	out.within(method, () => {
		for (const part of code ? decorators : [...decorators, value]) out.local(() => out.visit(part));
	});
	if (!code) {
		if (!wrapped) store(member(THIS, name), out.expression(value), out);
		return out.define(method, out.expression(declared ?? value));
	}
	const onParameter = (parameter: SyntaxNode, holds: Expression, given: Expression) => {
		if (!parameter.find('accessibility_modifier') && !parameter.find('readonly')) return;
		const field = { name: parameter.get('pattern')?.text ?? '', type: annotation(parameter) };
		const property = out.within(type, () => propertyOf(parameter, field.name, holds, out));
		out.field(type, parameter, { ...field, holds: property, decorators: parameter.findAll('decorator') });
		if (holds !== OUTSIDE) store(member(THIS, field.name), given, out);
	};
	defineFunction(method, code, out, { expected: out.expression(declared), onParameter });
}

/** A function's type, alone or beside `undefined` or `null`. */
function isFunctionType(type: SyntaxNode | undefined): boolean {
	if (type?.type === 'parenthesized_type') return isFunctionType(type.firstPart);
	if (type?.type !== 'union_type') return type?.type === 'function_type';
	const rest = type.parts.filter((part) => part.type !== 'literal_type');
	return rest.length === 1 && isFunctionType(rest[0]);
}

/** `extends Timed(Tagged(Base))` has the members of all three. */
function readMixins(symbol: OutlineSymbol, node: SyntaxNode, out: Outliner): void {
	const clause = node.find('class_heritage')?.firstPart;
	const self = instance(out.referenceTo(symbol));
	let base = clause?.type === 'extends_clause' ? clause.get('value') : clause;
	if (base?.type !== 'call_expression') return;
	for (; base?.type === 'call_expression'; base = base.get('arguments')?.firstPart)
		out.addSupertype(self, instance(out.expression(base.get('function'))));
	// Not every function of a class gives a subclass of it, so that one only lends its members.
	if (base?.type === 'identifier') out.addBase(self, undefined, instance(out.expression(base)));
}

/** Its members are symbols only if a mixin returns it. */
function readLocalClass(node: SyntaxNode, out: Outliner): void {
	out.local(() => {
		bindTypeParameters(node, out);
		out.visit(node.find('class_heritage'));
		const members = node.get('body')?.parts ?? [];
		const own = members.map((part): [string, Expression] => [
			keyOf(part.get('name') ?? part.get('property')) ?? '',
			['shape', []],
		]);
		const self = out.share(either([['shape', own], heritageOf(node, out)[0]?.[1] ?? null]));
		out.bind('this', self);
		out.bind('super', heritageOf(node, out)[0]?.[1] ?? null);
		for (const [index, part] of members.entries()) {
			if (part.type !== 'method_definition') out.visit(part);
			const read = part.type === 'method_definition' ? readFunction(part, out, { self }) : null;
			if (isForm(read, 'symbol')) own[index] = [own[index]?.[0] ?? '', read];
		}
		out.remember(node, ['function', self]);
	});
}

function heritageOf(node: SyntaxNode, out: Outliner): [SyntaxNode, Expression][] {
	return (node.find('class_heritage')?.parts ?? []).flatMap((clause): [SyntaxNode, Expression][] => {
		if (clause.type === 'implements_clause') return clause.parts.map((type) => [type, out.expression(type)]);
		const base = clause.type === 'extends_clause' ? clause.get('value') : clause;
		return base ? [[base, instance(out.expression(base), typeArgumentsOf(clause, out))]] : [];
	});
}

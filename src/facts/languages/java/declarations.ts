import type { SymbolFacts, SymbolKind } from '../../facts';
import { instance, OUTSIDE, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readImport } from '../jvm/imports';
import { declareFunction, readFunction } from '../typed/functions';
import { enterLocalClass, localType } from '../typed/names';
import { parametersOf, readVariables } from './statements';
import { classOf, readTypeParameters } from './types';

export const declarationVisitors: Reader['visitors'] = {
	package_declaration(node, out) {
		out.namespace = node.parts.at(-1)?.text.replace(/\s/g, '');
	},
	import_declaration(node, out) {
		const parts = node.parts.flatMap(({ text }) => text.replace(/\s/g, '').split('.'));
		readImport(node, parts, out);
	},
	class_declaration: (node, out) => readType(node, 'class', out),
	record_declaration: (node, out) => readType(node, 'class', out),
	enum_declaration: (node, out) => readType(node, 'enum', out),
	interface_declaration: (node, out) => readType(node, 'interface', out),
	annotation_type_declaration: (node, out) => readType(node, 'interface', out),
	method_declaration: (node, out) => readMethod(node, 'method', out),
	annotation_type_element_declaration: (node, out) => readMethod(node, 'method', out),
	constructor_declaration: (node, out) => readMethod(node, 'constructor', out),
	compact_constructor_declaration: (node, out) => readMethod(node, 'constructor', out),
	field_declaration: readFields,
	constant_declaration: readFields,
	enum_constant(node, out) {
		const { owner } = out;
		const holds = owner ? instance(out.referenceTo(owner)) : null;
		const name = node.get('name')?.text ?? '';
		if (owner && !out.isLocal) out.field(owner, node, { name, holds, decorators: annotationsOf(node) });
		out.visit(node.get('arguments'));
		readLocalClass(node.get('body'), holds, out);
	},
	marker_annotation: readAnnotation,
	annotation: readAnnotation,
};

export function readLocalClass(body: SyntaxNode | undefined, base: Expression, out: Outliner): void {
	if (!body) return;
	const methods = body.findAll('method_declaration').map((method) => method.get('name')?.text ?? '');
	out.local(() => {
		enterLocalClass(methods, base, out);
		out.walk(body);
	});
}

function readType(node: SyntaxNode, kind: SymbolKind, out: Outliner): void {
	const name = node.get('name')?.text ?? '';
	const body = node.get('body');
	const listed = node.get('interfaces') ?? node.find('extends_interfaces');
	const bases = [...(node.get('superclass')?.parts ?? []), ...(listed?.firstPart?.parts ?? [])];
	if (out.isLocal) {
		const base = localType(bases, out);
		out.bind(name, ['value', base]);
		return readLocalClass(body, base, out);
	}
	const symbol = out.declare(node, { name, kind, body, ...modifiersOf(node, out) });
	out.within(symbol, () => {
		out.visit(node.find('modifiers'));
		symbol.meaning.typeParameters = readTypeParameters(node, out);
		for (const base of bases) out.base(symbol, base);
		for (const component of node.get('parameters')?.parts ?? []) readComponent(component, symbol, out);
		out.walk(body);
	});
	// A lambda stands for an interface's only abstract method.
	const [only, other] = body?.findAll('method_declaration').filter((method) => !method.get('body')) ?? [];
	const abstract = kind === 'interface' && !other && out.symbol(`${symbol.name}.${only?.get('name')?.text}`);
	if (abstract) (symbol.meaning.fields ??= []).push(['()', abstract.meaning.value ?? null]);
	// Fields and methods have names of their own, and often share one.
	for (const [field, holds] of symbol.meaning.fields ?? []) {
		const method = out.symbol(`${symbol.name}.${field}`);
		if (method?.kind === 'method') out.define(method, holds);
	}
}

/** A record's component is a field, and a method that gives it. */
function readComponent(node: SyntaxNode, record: OutlineSymbol, out: Outliner): void {
	const name = node.get('name')?.text;
	if (!name) return;
	const type = node.get('type');
	out.field(record, node, { name, type, decorators: annotationsOf(node) });
	out.field(record, node, { name, holds: ['function', out.expression(type)] });
}

function readMethod(node: SyntaxNode, kind: SymbolKind, out: Outliner): void {
	const body = node.get('body');
	const name = node.get('name')?.text ?? '';
	readFunction(
		declareFunction(node, out, { name, kind, body, ...modifiersOf(node, out) }),
		out,
		() => ({
			typeParameters: readTypeParameters(node, out),
			parameters: parametersOf(node.get('parameters'), out),
			returns: out.expression(node.get('type')) ?? OUTSIDE,
		}),
		() => {
			for (const thrown of node.find('throws')?.parts ?? []) out.expression(thrown);
			for (const part of [node.find('modifiers'), node.get('parameters'), body]) out.visit(part);
		},
	);
}

function readFields(node: SyntaxNode, out: Outliner): void {
	const owner = out.isLocal ? undefined : out.owner;
	out.visit(node.find('modifiers'));
	readVariables(node, out, (name, holds, declarator) => {
		const declared = { name, holds, type: node.get('type'), value: declarator.get('value') };
		if (owner) out.field(owner, node, { ...declared, decorators: annotationsOf(node) });
		else out.bind(name, holds);
	});
}

function readAnnotation(node: SyntaxNode, out: Outliner): void {
	classOf(node.get('name'), out);
	out.visit(node.get('arguments'));
}

function modifiersOf(node: SyntaxNode, out: Outliner) {
	const modifiers = node.find('modifiers');
	const written = (['public', 'protected', 'private'] as const).find((word) => modifiers?.find(word));
	const visibility: SymbolFacts['visibility'] =
		written ?? (out.owner?.kind === 'interface' ? 'public' : 'internal');
	return { visibility, decorators: annotationsOf(node) };
}

function annotationsOf(node: SyntaxNode): SyntaxNode[] {
	return node.find('modifiers')?.parts.filter(({ type }) => type.endsWith('annotation')) ?? [];
}

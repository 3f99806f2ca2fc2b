import type { SymbolKind } from '../../facts';
import { instance, OUTSIDE, THIS, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { declareFunction, expectResult, readFunction, type Parameter } from '../typed/functions';
import { nameOf } from '../typed/names';
import { attributesOf, modifiersOf } from './modifiers';
import { bindPattern, expectValue, readStatements } from './statements';
import { readTypeParameters, typeIn } from './types';

const readNamed = (node: SyntaxNode, out: Outliner) =>
	readMethod(node, nameOf(node.get('name')), out.owner ? 'method' : 'function', out);

export const memberVisitors: Reader['visitors'] = {
	function_declaration: readNamed,
	protocol_function_declaration: readNamed,
	init_declaration: (node, out) => readMethod(node, 'init', 'constructor', out),
	deinit_declaration: (node, out) => readMethod(node, 'deinit', 'method', out),
	subscript_declaration: (node, out) => readMethod(node, 'subscript', 'method', out),
	property_declaration: readProperties,
	protocol_property_declaration: readProperties,
};

function readMethod(node: SyntaxNode, name: string, kind: SymbolKind, out: Outliner): void {
	const body = node.get('body') ?? node.find('computed_property');
	// The dots of an operator such as `...` would make it a member of something.
	const symbol = declareFunction(node, out, {
		name: name.replaceAll('.', '·'),
		kind,
		body,
		...modifiersOf(node, out),
	});
	if (!symbol) out.reserve(name);
	const result = node.parts.find(
		(part) => part.start > (node.find('->')?.start ?? Infinity) && part.field === 'name',
	);
	const value = readFunction(
		symbol,
		out,
		() => ({
			typeParameters: readTypeParameters(node, out),
			parameters: node.findAll('parameter').map((parameter) => parameterOf(parameter, out)),
			returns: kind === 'constructor' ? THIS : (out.expression(result) ?? OUTSIDE),
		}),
		({ parameters }) => {
			for (const [index, { next }] of node.findAll('parameter').entries()) {
				if (next?.type === '=') expectValue(next.next, parameters[index]?.type ?? null, out);
			}
			readStatements(body, out);
		},
	);
	if (!symbol) out.bind(name, value);
}

function parameterOf(node: SyntaxNode, out: Outliner): Parameter {
	const name = nameOf(node.get('name'));
	const label = nameOf(node.get('external_name')) || name;
	const need = node.find('...') ? 'rest' : node.next?.type === '=' ? 'optional' : undefined;
	return { name, type: out.expression(typeIn(node)), label: label === '_' ? '' : label, need };
}

function readProperties(node: SyntaxNode, out: Outliner): void {
	const patterns = node.getAll('name');
	for (const [index, pattern] of patterns.entries()) {
		const parts = node.children.slice(pattern.index + 1, patterns[index + 1]?.index);
		const type = typeIn(parts.find((part) => part.type === 'type_annotation'));
		const value = parts.find((part) => part.field === 'value');
		const accessors = parts.find((part) => /^(computed_property|willset_didset_block)$/.test(part.type));
		const name = nameOf(pattern.get('bound_identifier'));
		const read = () => readValue(type, value, accessors, out) ?? providedTo(node, out);
		if (out.isLocal || !name) bindPattern(pattern, read(), out);
		else if (out.owner)
			out.field(out.owner, node, { name, type, value, holds: read(), decorators: attributesOf(node) });
		else {
			const kind = node.find('value_binding_pattern')?.find('let') ? 'constant' : 'variable';
			const symbol = out.declare(node, {
				name,
				kind,
				body: longValue(value) ?? accessors,
				...modifiersOf(node, out),
			});
			out.define(symbol, out.within(symbol, read));
		}
	}
}

/** SwiftUI's `@Environment(Theme.self) var theme` has its type only there. */
function providedTo(node: SyntaxNode, out: Outliner): Expression {
	const given = attributesOf(node).find(({ text }) => /^@Environment\([\w.]+\.self\)$/.test(text));
	return given ? instance(out.expression(given.parts.at(-1))) : null;
}

function readValue(
	type: SyntaxNode | undefined,
	value: SyntaxNode | undefined,
	accessors: SyntaxNode | undefined,
	out: Outliner,
): Expression {
	const declared = out.expression(type);
	expectValue(value, declared, out);
	const holds = declared ?? out.expression(value);
	if (accessors) {
		out.body(holds, () => {
			for (const name of ['newValue', 'oldValue']) out.bind(name, holds);
			expectResult(holds, out);
			readStatements(accessors, out);
		});
	}
	return holds;
}

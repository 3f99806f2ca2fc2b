import { instance, OUTSIDE, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindTypeParameters } from '../typed/functions';
import { typeNamed } from '../typed/names';

/** The grammar gives a type no node: its names, arguments and `?` stand side by side. */
export type TypeNodes = SyntaxNode[];

const STARTS = /^(type_identifier|(function|void|record)_type)$/;
const CONTINUES = /^(\.|type_arguments|nullable_type)$/;

/** Each type among these nodes. */
export function typesAmong(nodes: SyntaxNode[] = []): TypeNodes[] {
	const found: TypeNodes[] = [];
	for (const node of nodes) {
		const open = found.at(-1);
		const follows = open !== undefined && open.at(-1) === node.previous;
		if (follows && (CONTINUES.test(node.type) || node.previous?.type === '.')) open.push(node);
		else if (STARTS.test(node.type)) found.push([node]);
	}
	return found;
}

/** The first type among a node's children. */
export function typeIn(node: SyntaxNode | undefined, out: Outliner): Expression {
	return typeOf(typesAmong(node?.children)[0], out);
}

export function typeOf(written: TypeNodes | undefined, out: Outliner): Expression {
	const first = written?.[0];
	if (!first || first.text === 'dynamic') return null;
	if (first.type === 'function_type') {
		const parameters = first.find('parameter_type_list')?.findAll('normal_parameter_type') ?? [];
		return [
			'function',
			typeIn(first, out),
			parameters.map((one) => typeIn(one.find('typed_identifier') ?? one, out)),
		];
	}
	if (first.type !== 'type_identifier') return OUTSIDE;
	const names = written.filter(({ type }) => type === 'type_identifier').map(({ text }) => text);
	const given = written.find(({ type }) => type === 'type_arguments');
	return instance(typeNamed(first, names, out), typeArgumentsOf(given, out));
}

export function typeArgumentsOf(list: SyntaxNode | undefined, out: Outliner): Expression[] {
	return typesAmong(list?.children).map((written) => typeOf(written, out));
}

/** As written, on one line. */
export function textOf(nodes: SyntaxNode[]): string {
	const spaced = nodes.map((node, index) =>
		node.start > (nodes[index - 1]?.end ?? Infinity) ? ` ${node.text}` : node.text,
	);
	return spaced.join('').replace(/\s+/g, ' ');
}

export function readTypeParameters(node: SyntaxNode, out: Outliner): string[] {
	const parameters = node.find('type_parameters')?.parts ?? [];
	return bindTypeParameters(
		parameters.map((one) => [one.find('type_identifier')?.text, one.find('type_bound')]),
		(bound) => typeIn(bound, out),
		out,
	);
}

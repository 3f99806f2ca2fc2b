import { member, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkLocal } from '../common';
import { expectedResult, expecting, readLambda, type Parameter } from '../typed/functions';
import { addReceiver, ifKnown, innermostReceiver, nameOf } from '../typed/names';
import { typeIn } from './types';

export const LAMBDA = /^lambda_literal$/;

export const statementVisitors: Reader['visitors'] = {
	block: walkLocal,
	for_statement(node, out) {
		const looped = node.parts.find(({ previous }) => previous?.type === 'in');
		out.visit(looped);
		out.local(() => {
			bindVariables(node, ['item', out.expression(looped)], out);
			if (node.parts.at(-1) !== looped) out.visit(node.parts.at(-1));
		});
	},
	catch_block(node, out) {
		out.scoped(() => {
			out.bind(nameOf(node.find('identifier')), out.expression(typeIn(node)));
			out.visit(node.find('block'));
		});
	},
	when_expression(node, out) {
		const subject = node.find('when_subject');
		out.visit(subject);
		out.scoped(() => {
			if (subject) bindVariables(subject, out.expression(subject.parts.at(-1)), out);
			const tested = subject?.find('variable_declaration')?.firstPart ?? subject?.firstPart;
			for (const entry of node.findAll('when_entry')) {
				const [test, other] = entry.getAll('condition');
				out.scoped(() => {
					if (!other && test?.find('is')) narrow(tested, typeIn(test), out);
					out.walk(entry);
				});
			}
		});
	},
	if_expression(node, out) {
		const condition = node.get('condition');
		const otherwise = node.parts.find(({ previous }) => previous?.type === 'else');
		out.scoped(() => {
			if (condition?.type === 'is_expression' && condition.find('is'))
				narrow(condition.firstPart, typeIn(condition), out);
			for (const part of node.parts) if (part !== otherwise) out.visit(part);
		});
		out.visit(otherwise);
	},
	return_expression: (node, out) => expecting(node.parts.at(-1), expectedResult(out), LAMBDA, out),
	lambda_literal: (node, out) => readLambdaLiteral(node, out),
	user_type: (node, out) => out.expression(node),
};

/** `receiver` is given where the callee is known to pass one, in place of `it`. */
export function readLambdaLiteral(node: SyntaxNode, out: Outliner, receiver?: Expression): void {
	const written = node.find('lambda_parameters')?.parts;
	const parameters: Parameter[] =
		written?.map((one) => ({
			name: nameOf(one.find('identifier')),
			type: out.expression(typeIn(one)),
		})) ?? (receiver === undefined ? [{ name: 'it', type: null }] : []);
	readLambda(node, out, parameters, (expected) => {
		for (const part of written ?? []) {
			if (part.type === 'multi_variable_declaration')
				for (const one of part.parts) out.bind(nameOf(one.firstPart), null);
		}
		if (receiver !== undefined) addReceiver(receiver, out);
		else if (expected !== null) {
			const passed = out.share(member(expected, 'this'));
			const outer = innermostReceiver(out);
			addReceiver(ifKnown(passed), out);
			out.bind('this', ['either', passed, outer]);
		}
		out.walk(node);
		out.returns(node.parts.at(-1));
	});
}

/** Binds the one variable that a node declares, or each of those that take its value apart. */
export function bindVariables(node: SyntaxNode, holds: Expression, out: Outliner): void {
	const bind = (variable: SyntaxNode, value: Expression) =>
		out.bind(nameOf(variable.find('identifier')), out.expression(typeIn(variable)) ?? value);
	const variable = node.find('variable_declaration');
	if (variable) bind(variable, holds);
	for (const [index, part] of node.find('multi_variable_declaration')?.parts.entries() ?? [])
		bind(part, member(holds, String(index)));
}

export function valueIn(node: SyntaxNode): SyntaxNode | undefined {
	const sign = node.find('=');
	return sign && node.parts.find(({ start }) => start >= sign.end);
}

/** A smart cast: the name keeps the members that it had. */
function narrow(tested: SyntaxNode | undefined, type: SyntaxNode | undefined, out: Outliner): void {
	if (tested?.type === 'identifier')
		out.bind(tested.text, ['either', out.expression(type), out.expression(tested)]);
}

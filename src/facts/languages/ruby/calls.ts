import { OUTSIDE, parameterOf, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readReturn } from '../common';
import { readClassMacro } from './class-macros';
import { isConstant } from './constants';
import { bindParameters } from './methods';
import { calleeOf } from './receivers';
import { readRequire } from './requires';

/** Their block's first parameter is not an element. */
const ACCUMULATING = /^(inject|reduce|each_slice|each_cons|each_index)$/;

const mention = (node: SyntaxNode, out: Outliner) => {
	if (node.get('scope') && !isConstant(node.get('scope'))) out.visit(node.get('scope'));
	else out.mention(node, out.expression(node));
};

export const callVisitors: Reader['visitors'] = {
	call: readCall,
	identifier(node, out) {
		if (out.name(node.text) === node.text) out.call(node, calleeOf(node, out));
	},
	super: (node, out) => out.call(node, calleeOf(node, out)),
	constant: mention,
	scope_resolution: mention,
	// These name methods, and call none.
	alias: () => undefined,
	undef: () => undefined,
	lambda: (node, out) => readBlock(node, null, out),
	return: readReturn,
};

function readCall(node: SyntaxNode, out: Outliner): void {
	const [receiver, method, block] = [node.get('receiver'), node.get('method'), node.get('block')];
	const name = method?.text ?? '';
	if (!receiver && readRequire(node, name, out)) return;
	if (!receiver && !out.isLocal) readClassMacro(node, name, out);
	out.visit(receiver);
	out.visit(node.get('arguments'));
	const callee = calleeOf(node, out);
	out.call(node, callee, method);
	if (!block) return;
	const yielded = ACCUMULATING.test(name) || !receiver ? null : parameterOf(parameterOf(callee, 0), 0);
	const given = name === 'tap' || name === 'then' ? out.expression(receiver) : yielded;
	const result = readBlock(block, name === 'new' || callee === OUTSIDE ? null : given, out);
	// RSpec's `let(:name) { … }` is seen by the examples beside it.
	const defined = /^(let|subject)!?$/.test(name) && !receiver;
	if (defined) out.bind(node.get('arguments')?.firstPart?.text.slice(1) ?? name, result);
}

/** Gives what the block comes to. `first` is its first parameter. */
function readBlock(block: SyntaxNode, first: Expression, out: Outliner): Expression {
	return out.scoped(() => {
		bindParameters(block.get('parameters'), out, first);
		out.visit(block.get('body'));
		const isUsed = /map$|^(collect|let!?|subject)$/.test(block.parent?.get('method')?.text ?? '');
		const result = isUsed ? out.expression(block.get('body')) : null;
		if (isUsed) out.remember(block, ['function', result]);
		return result;
	});
}

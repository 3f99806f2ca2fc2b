import { either, member, OUTSIDE, resultOf, THIS, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyBranch, outside } from '../common';
import { constantOf, isConstant } from './constants';
import { calleeOf, classKey, selfAt } from './receivers';

const GIVE_RECEIVER = new Set(['freeze', 'dup', 'clone', 'tap', 'itself']);
const GIVE_PLAIN_VALUE = /^(to_[sifh]|to_sym|inspect)$/;

const last = (node: SyntaxNode, out: Outliner) =>
	out.expression(node.parts.filter(({ type }) => !/^(rescue|ensure)$/.test(type)).at(-1));
const right = (node: SyntaxNode, out: Outliner) => out.expression(node.get('right'));

export const expressions: Reader['expressions'] = {
	identifier(node, out) {
		const local = out.name(node.text);
		return local === node.text ? callResult(node, out) : local;
	},
	constant: constantOf,
	scope_resolution: constantOf,
	self: () => THIS,
	instance_variable: (node) => member(THIS, variableKey(node)),
	call: callResult,
	super: callResult,
	element_reference: (node, out) => ['element', out.expression(node.get('object'))],
	array: (node, out) => (node.firstPart ? ['collection', out.expression(node.firstPart)] : OUTSIDE),
	assignment: right,
	operator_assignment: right,
	binary: (node, out) =>
		node.get('operator')?.type === '||' ? either([out.expression(node.get('left')), right(node, out)]) : null,
	conditional: anyBranch,
	if: anyBranch,
	elsif: anyBranch,
	unless: anyBranch,
	argument_list: last,
	parenthesized_statements: last,
	body_statement: last,
	block_body: last,
	begin: last,
	then: last,
	else: last,
	string: outside,
	string_array: outside,
	symbol_array: outside,
	heredoc_beginning: outside,
	simple_symbol: outside,
	regex: outside,
	hash: outside,
	integer: outside,
	float: outside,
	lambda: outside,
};

/** A class and its instances each have their own `@name`. */
export function variableKey(node: SyntaxNode): string {
	return selfAt(node) === 'class' ? classKey(node.text) : node.text;
}

function callResult(node: SyntaxNode, out: Outliner): Expression {
	const receiver = node.get('receiver');
	const name = node.get('method')?.text ?? '';
	if (receiver && GIVE_RECEIVER.has(name)) return out.expression(receiver);
	if (GIVE_PLAIN_VALUE.test(name)) return OUTSIDE;
	if (node.text === 'self.class') return THIS;
	if (name === 'new' && receiver?.text === 'self.class') return THIS;
	if (name === 'instance' && isConstant(receiver)) {
		// What the `Singleton` module adds.
		return ['first', resultOf(calleeOf(node, out)), ['instance', out.expression(receiver)]];
	}
	const block = node.get('block');
	if (block && /map$|^collect$/.test(name)) return ['call', calleeOf(node, out), [out.expression(block)]];
	return resultOf(calleeOf(node, out));
}

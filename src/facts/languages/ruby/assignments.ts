import { either, instance, type Expression } from '../../outline/expression';
import { addMember } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { dottedName, isConstant } from './constants';
import { variableKey } from './expressions';
import { typeAround } from './receivers';
import { makesClass, readClassMaker } from './types';

export const assignmentVisitors: Reader['visitors'] = {
	assignment: readAssignment,
	operator_assignment: readAssignment,
	exception_variable(node, out) {
		const caught = node.parent?.get('exceptions')?.parts ?? [];
		assign(node.firstPart, either(caught.map((type) => instance(out.expression(type)))), out);
	},
	for(node, out) {
		out.visit(node.get('value'));
		assign(node.get('pattern'), ['item', out.expression(node.get('value')?.firstPart)], out);
		out.visit(node.get('body'));
	},
	in_clause(node, out) {
		const pattern = node.get('pattern');
		const names = pattern ? [pattern, ...pattern.descendants('identifier', 'hash_key_symbol')] : [];
		for (const { type, text } of names) if (/^(identifier|hash_key_symbol)$/.test(type)) out.bind(text, null);
		out.walk(node);
	},
};

function readAssignment(node: SyntaxNode, out: Outliner): void {
	const [target, value] = [node.get('left'), node.get('right')];
	if (target && isConstant(target) && !out.isLocal) {
		declareConstant(node, dottedName(target), value, out);
		return;
	}
	out.visit(value);
	const operator = node.get('operator')?.type;
	if (operator === undefined) assign(target, out.expression(value), out);
	else if (operator === '||=' && target?.type === 'instance_variable')
		assign(target, out.expression(value), out);
	else if (target?.type !== 'identifier') out.visit(target);
	else if (out.name(target.text) === target.text) assign(target, out.expression(value), out);
}

function declareConstant(node: SyntaxNode, name: string, value: SyntaxNode | undefined, out: Outliner): void {
	if (value && makesClass(value)) {
		const type = out.declare(node, { name, kind: 'class', visibility: 'public', body: value.get('block') });
		readClassMaker(type, value, out);
		out.within(type, () => out.visit(value.get('block')?.get('body')));
		return;
	}
	const constant = out.declare(node, {
		name,
		kind: 'constant',
		visibility: 'public',
		body: longValue(value),
	});
	out.within(constant, () => out.visit(value));
	out.define(constant, out.expression(value));
}

function assign(target: SyntaxNode | undefined, holds: Expression, out: Outliner): void {
	if (!target) return;
	if (target.type === 'identifier') out.bind(target.text, holds);
	else if (target.type.endsWith('assignment') || target.type === 'left_assignment_list') {
		for (const part of target.parts) assign(part, null, out);
	} else if (target.type === 'instance_variable') {
		const type = typeAround(out);
		if (!type) return;
		out.field(type, target, { name: target.text.slice(1), holds: null });
		addMember(type, variableKey(target), holds);
	} else out.visit(target);
}

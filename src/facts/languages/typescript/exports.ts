import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { defineFunction } from './functions';
import { isRequired } from './modules';
import { DOTTED_NAME, isFunction, keyOf, statementOf, unwrapped } from './syntax';
import { defineValue, shapeOf } from './variables';

/** `module.exports = …` and `exports.name = …`. */
export function readExport(
	target: string,
	value: SyntaxNode,
	assignment: SyntaxNode,
	out: Outliner,
): boolean {
	const match = /^(?:module\.)?exports(?:\.([\w$]+))?$/.exec(target);
	if (!match || target === 'exports') return false;
	const name = match[1] ?? '=';
	const holder = holderOf(assignment);
	if (holder) {
		// `var app = module.exports = {}`: what is added to `app` later is exported too.
		out.export(name, holder);
		out.visit(value);
	} else if (out.owner) out.visit(value);
	else if (name === '=' && value.type === 'object') exportMembers(value, statementOf(assignment), out);
	else exportValue(name, value, statementOf(assignment), out);
	return true;
}

function holderOf(assignment: SyntaxNode): string | undefined {
	const above = assignment.ancestor(({ type }) => !/^(assignment|parenthesized)_expression$/.test(type));
	return above?.type === 'variable_declarator' ? above.get('name')?.text : undefined;
}

export function exportMembers(object: SyntaxNode, statement: SyntaxNode, out: Outliner): void {
	for (const part of object.parts) {
		const name = keyOf(part.get('key') ?? part.get('name') ?? part);
		if (!name || part.type === 'spread_element') out.visit(part);
		else exportValue(name, part.get('value') ?? part, part, out);
	}
	if (object.parts.length === 0) exportValue('=', object, statement, out);
}

/** A value that has no name of its own becomes a symbol, under the name that it is exported by. */
export function exportValue(
	exported: string,
	written: SyntaxNode,
	statement: SyntaxNode,
	out: Outliner,
): void {
	const value = unwrapped(written) ?? written;
	if (value.text === 'void 0') return;
	if (
		(DOTTED_NAME.test(value.text) && /identifier$|^member/.test(value.type)) ||
		isRequired(value) ||
		value.type === 'assignment_expression'
	) {
		out.visit(value);
		return out.export(exported, out.expression(value));
	}
	const ownName =
		exported === '=' && (isFunction(value) || value.type === 'class') ? value.get('name')?.text : undefined;
	const isMethod = value.type === 'method_definition';
	const symbol = out.declare(statement, {
		name: ownName ?? (exported === '=' ? 'default' : exported),
		visibility: 'public',
		isUnnamed: ownName === undefined || undefined,
		...(isMethod ? { kind: 'function', body: value.get('body') } : shapeOf(written)),
	});
	out.export(exported, out.referenceTo(symbol));
	if (isMethod || (isFunction(value) && exported !== '='))
		defineFunction(symbol, value, out, { self: ['module'] });
	else defineValue(symbol, written, undefined, out);
}

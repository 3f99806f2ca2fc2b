import { member, THIS } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readClassDeclaration } from './classes';
import { defineFunction, readDeclaration, visitExpecting } from './functions';
import { isRequired, readExportList } from './modules';
import { isFunction, keyOf, statementOf, unwrapped } from './syntax';
import { declareMethods, defineValue, shapeOf } from './variables';

const DOTTED_NAME = /^[\p{L}_$][\p{L}\d_$.]*$/u;

export const assignmentVisitors: Reader['visitors'] = {
	export_statement(node, out) {
		const declaration = node.get('declaration');
		const value = node.get('value') ?? (node.find('=') && node.firstPart);
		if (declaration) out.visit(declaration);
		else if (!value) readExportList(node, out);
		else if (node.find('default') && value.type === 'class') readClassDeclaration(value, out);
		else if (node.find('default') && isFunction(value)) readDeclaration(value, out);
		else exportValue(node.find('default') ? 'default' : '=', value, node, out);
	},
	assignment_expression(node, out) {
		const [target, value] = [node.get('left'), node.get('right')];
		if (
			!target ||
			!value ||
			readExport(target.text, value, node, out) ||
			readMethod(target.text, value, node, out)
		)
			return;
		if (node.find('using')) {
			out.visit(value);
			return out.bind(target.text, out.expression(value));
		}
		out.visit(target);
		const isMember = target.type === 'member_expression';
		visitExpecting(value, isFunction(value) || value.type === 'object' ? out.expression(target) : null, out);
		if (isMember && target.get('object')?.type === 'this') readField(target, value, out);
		// A variable declared with neither a type nor a value is what it is given.
		else if (target.type === 'identifier' && out.isLocal) out.assign(target.text, out.expression(value));
	},
};

function readExport(target: string, value: SyntaxNode, assignment: SyntaxNode, out: Outliner): boolean {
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

function exportMembers(object: SyntaxNode, statement: SyntaxNode, out: Outliner): void {
	for (const part of object.parts) {
		const name = keyOf(part.get('key') ?? part.get('name') ?? part);
		if (!name || part.type === 'spread_element') out.visit(part);
		else exportValue(name, part.get('value') ?? part, part, out);
	}
	if (object.parts.length === 0) exportValue('=', object, statement, out);
}

/** A value that has no name of its own becomes a symbol, under the name that it is exported by. */
function exportValue(exported: string, written: SyntaxNode, statement: SyntaxNode, out: Outliner): void {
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

/** `Cart.prototype.add = function () {}` and its like, at the top level. */
function readMethod(target: string, value: SyntaxNode, assignment: SyntaxNode, out: Outliner): boolean {
	if (out.isLocal || out.owner || !target.includes('.') || !DOTTED_NAME.test(target)) return false;
	const name = target.replace(/\.prototype(?=\.|$)/, '');
	if (value.type === 'object' && target.endsWith('.prototype')) {
		declareMethods(value, `${name}.`, null, out);
		return true;
	}
	if (!isFunction(value)) return false;
	// A member of something from elsewhere must not hide that thing's name.
	const isUnnamed = out.symbol(name.split('.')[0] ?? '') === undefined && !isHoisted(name, assignment);
	const holder = out.symbol(name.slice(0, name.lastIndexOf('.')));
	const held = holder?.kind === 'constant' ? holder.meaning.value : undefined;
	const expected = held === undefined ? null : member(held, name.split('.').at(-1));
	const declaration = { name, kind: 'method', visibility: 'public', body: value.get('body') } as const;
	defineFunction(
		out.declare(statementOf(assignment), { ...declaration, isUnnamed: isUnnamed || undefined }),
		value,
		out,
		{ expected },
	);
	return true;
}

function isHoisted(name: string, assignment: SyntaxNode): boolean {
	const functions = statementOf(assignment).parent?.findAll('function_declaration') ?? [];
	return functions.some((declared) => name.startsWith(`${declared.get('name')?.text}.`));
}

/** In JavaScript, assigning to `this` is what declares a field. */
function readField(target: SyntaxNode, value: SyntaxNode, out: Outliner): void {
	const { owner } = out;
	const name = target.get('property')?.text;
	if (!owner || !name || out.name('this') !== THIS) return;
	const type = owner.kind === 'function' ? owner : out.symbol(owner.name.replace(/\.[^.]*$/, ''));
	const declared = type?.fields?.find((field) => field.name === name);
	if (!type || declared?.type || out.symbol(`${type.name}.${name}`)) return;
	if (declared || !/\.[cm]?tsx?$/.test(out.path)) {
		out.field(type, target, { name, value, holds: ['value', out.expression(value)] });
	}
}

// The functions that become symbols where they stand inside other code: a factory's, a constructor's, a mixin's.
import type { Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { keyOf, statementOf, unwrapped } from './syntax';
import { functionIn, objectsIn } from './wrappers';

export interface MadeMember {
	owner: OutlineSymbol;
	name: string;
	/** The whole declaration. */
	node: SyntaxNode;
	/** Of the local object that it is assigned to, if it is. */
	shape?: Shape;
}

type Shape = [string, Expression][];

const MAX_NESTING = 3;
/** By the function's node. */
const members = new WeakMap<SyntaxNode, MadeMember>();
/** By the declaration of a local that is returned: the members that are assigned to it further down. */
const shapes = new WeakMap<SyntaxNode, Shape>();

/** Once only, since the function is then read as any other. */
export function takeMadeMember(code: SyntaxNode): MadeMember | undefined {
	const member = members.get(code);
	members.delete(code);
	return member;
}

export function laterMembers(declarator: SyntaxNode): Expression {
	const shape = shapes.get(declarator);
	return shape ? ['shape', shape] : null;
}

/** Makes the functions of an object members of a symbol, once the walk comes to them. */
export function markMethods(object: SyntaxNode, owner: OutlineSymbol, prefix = '', locals?: Locals): void {
	for (const part of object.parts) {
		const isShorthand = part.type === 'shorthand_property_identifier';
		const key = isShorthand ? part.text : keyOf(part.get('key') ?? part.get('name') ?? part.get('property'));
		const value = isShorthand || part.type === 'method_definition' ? part : unwrapped(part.get('value'));
		if (!key || !value) continue;
		if (value.type === 'object' && prefix.split('.').length < MAX_NESTING)
			markMethods(value, owner, `${prefix}${key}.`, locals);
		else mark(value, { owner, name: prefix + key, node: part }, locals);
	}
}

/** Marks what a function returns, or assigns to `this` or to what it returns. */
export function markMadeMembers(code: SyntaxNode, owner: OutlineSymbol, out: Outliner): void {
	const body = code.get('body');
	const statements = body?.type === 'statement_block' ? body.parts : [];
	const locals = localsIn(statements);
	const holders = new Map<string, Shape | undefined>();
	if (code.type !== 'arrow_function') {
		holders.set('this', undefined);
		for (const [name, local] of locals) if (local.get('value')?.type === 'this') holders.set(name, undefined);
	}
	const last = statements.findLast(({ type }) => type === 'return_statement');
	const returned =
		owner.kind === 'class' ? undefined : unwrapped(body?.type === 'statement_block' ? last?.firstPart : body);
	const isKept = /^Object\.(freeze|seal|assign)$/.test(returned?.get('function')?.text ?? '');
	for (const part of isKept ? (returned?.get('arguments')?.parts ?? []) : returned ? [returned] : []) {
		const local = part.type === 'identifier' ? locals.get(part.text) : undefined;
		const value = local ? (unwrapped(local.get('value')) ?? local) : part;
		const isMade = value.type === 'object' || /^Object\./.test(value.get('function')?.text ?? '');
		const objects = /^class(_declaration)?$/.test(value.type)
			? [value.get('body') ?? value]
			: isMade
				? objectsIn(value)
				: [];
		for (const object of objects) markMethods(object, owner, '', locals);
		if (part.type !== 'identifier') continue;
		const shape: Shape = [];
		holders.set(part.text, shape);
		if (local) shapes.set(local, shape);
	}
	for (const statement of statements) {
		const assignment = statement.type === 'expression_statement' ? statement.firstPart : undefined;
		if (assignment?.get('function')?.text === 'Object.assign') {
			const [target, ...added] = assignment.get('arguments')?.parts ?? [];
			if (holders.has(holderName(target)))
				for (const object of added.flatMap((one) => objectsIn(one))) markMethods(object, owner, '', locals);
		}
		const target = assignment?.type === 'assignment_expression' ? assignment.get('left') : undefined;
		const [holder, name, value] = [
			holderName(target?.get('object')),
			target?.get('property')?.text,
			assignment?.get('right'),
		];
		if (!name || !value || !holders.has(holder)) continue;
		if (name === 'prototype') for (const object of objectsIn(value)) markMethods(object, owner, '', locals);
		else if (!out.symbol(`${owner.name}.${name}`) && !owner.fields?.some((field) => field.name === name))
			mark(value, { owner, name, node: statement, shape: holders.get(holder) }, locals);
	}
}

/** The declarations of a function's body, by name. */
type Locals = Map<string, SyntaxNode>;

function localsIn(statements: SyntaxNode[]): Locals {
	const declarations = statements
		.filter(({ type }) => type.endsWith('_declaration'))
		.flatMap((statement) => (statement.get('name') ? statement : statement.findAll('variable_declarator')));
	return new Map(declarations.map((one) => [one.get('name')?.text ?? '', one]));
}

function holderName(node: SyntaxNode | undefined): string {
	const holder = node?.get('property')?.text === 'prototype' ? node.get('object') : node;
	return holder?.children.length === 0 ? holder.text : '';
}

/** A name stands for the local function that it names. */
function mark(value: SyntaxNode, member: MadeMember, locals: Locals | undefined): void {
	const local = value.type.endsWith('identifier') ? locals?.get(value.text) : undefined;
	const written = local?.get('value') ?? local ?? value;
	const code = /^(method_definition|(generator_)?function_declaration)$/.test(written.type)
		? written
		: functionIn(written);
	if (!code || members.has(code)) return;
	const isAlone = local?.type === 'variable_declarator' && local.parent?.parts.length === 1;
	members.set(code, local ? { ...member, node: isAlone ? statementOf(local.parent) : local } : member);
}

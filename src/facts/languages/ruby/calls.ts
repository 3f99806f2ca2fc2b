import { instance, member, OUTSIDE, parameterOf, THIS, type Expression } from '../../outline/expression';
import { addMember, isType, type OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readReturn } from '../common';
import { isConstant, nestedConstant } from './constants';
import { bindParameters } from './methods';
import { calleeOf, classKey } from './receivers';

/** Their block's first parameter is not an element. */
const ACCUMULATING = /^(inject|reduce|each_slice|each_cons|each_index)$/;
const LOADERS = new Set(['require', 'require_relative', 'require_dependency', 'load', 'autoload']);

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

/** False for a call that loads no file that can be named. */
function readRequire(call: SyntaxNode, name: string, out: Outliner): boolean {
	if (!LOADERS.has(name)) return false;
	const given = call.get('arguments')?.parts ?? [];
	const target = given[name === 'autoload' ? 1 : 0];
	const written = plainText(target);
	const specifier = written ?? besideFile(target);
	if (!specifier || (name === 'load' && !/\.(rb|rake)$/.test(specifier))) return false;
	const names = name === 'autoload' ? [given[0]?.text.replace(/\W/g, '') ?? ''] : [];
	const isRelative = name === 'require_relative' || written === undefined;
	out.import(call, {
		specifier,
		names,
		form: isRelative ? 'relative' : undefined,
		deferred: name === 'autoload' || undefined,
	});
	return true;
}

function plainText(node: SyntaxNode | undefined): string | undefined {
	return node?.type === 'string' && !node.find('interpolation') ? node.firstPart?.text : undefined;
}

/** The path in `File.expand_path('x', __dir__)` and its kin, from the file's folder. */
function besideFile(node: SyntaxNode | undefined): string | undefined {
	if (!node || !/__dir__|__FILE__/.test(node.text)) return undefined;
	if (node.descendants('interpolation').some(({ text }) => !/__dir__|__FILE__/.test(text))) return undefined;
	const path = node
		.descendants('string_content')
		.map(({ text }) => text.replace(/^\//, ''))
		.join('/');
	return /__dir__|dirname/.test(node.text) ? path : path.replace(/^\.\.\//, '');
}

/** Reads the calls in a class body that add to the class. */
function readClassMacro(call: SyntaxNode, name: string, out: Outliner): void {
	const type = out.owner;
	if (!type || !isType(type)) return;
	const given = call.get('arguments')?.parts ?? [];
	const isOfClass = call.parent?.parent?.type === 'singleton_class';
	if (name === 'extend' || (name === 'include' && isOfClass)) {
		for (const module of given.filter(isConstant)) out.base(type, module, instance(mixin(module, out)));
	} else if (name === 'include' || name === 'prepend') {
		for (const module of given.filter(isConstant)) include(type, module, out);
	} else if (/^attr_(reader|writer|accessor)$/.test(name)) {
		for (const attribute of given) addAttribute(type, attribute, isOfClass, out);
	} else if (/^(private|protected|private_class_method)$/.test(name)) {
		for (const { text } of given.filter(isSymbol)) {
			const method = out.symbol(`${type.name}.${text.slice(1)}`);
			if (method) method.visibility = name === 'protected' ? name : 'private';
		}
	}
}

function isSymbol({ type }: SyntaxNode): boolean {
	return type === 'simple_symbol';
}

function mixin(module: SyntaxNode, out: Outliner): Expression {
	return module.text.startsWith('::')
		? out.expression(module)
		: ['first', nestedConstant(module, out), out.expression(module)];
}

/** The module that is included last is asked first, and all of them before the superclass. */
function include(type: OutlineSymbol, module: SyntaxNode, out: Outliner): void {
	out.base(type, module, instance(mixin(module, out)));
	type.meaning.bases?.unshift(...type.meaning.bases.splice(-1));
}

function addAttribute(type: OutlineSymbol, attribute: SyntaxNode, isOfClass: boolean, out: Outliner): void {
	if (!isSymbol(attribute)) return;
	const name = attribute.text.slice(1);
	const key = (plain: string) => (isOfClass ? classKey(plain) : plain);
	out.field(type, attribute, { name, holds: null });
	addMember(type, key(name), ['function', member(THIS, key(`@${name}`))]);
}

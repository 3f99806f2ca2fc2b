// Calls at the top of a script that hold its declarations.
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { defineClass } from './classes';
import { exportMembers, exportValue } from './exports';
import { bindPattern } from './patterns';
import { isFunction, statementOf, stringOf, unwrapped } from './syntax';
import { parametersOf } from './types';
import { calledAtOnce } from './wrappers';

/** An AMD module, and code that waits for the page. */
const RUNS_SCRIPT =
	/^(define|require|requirejs|\$|jQuery|(\$|jQuery)\(document\)\.ready|(document|window)\.addEventListener)$/;
const PAGE_EVENT = /^(DOMContentLoaded|load)$/;
const AMD_BUILT_IN = /^(require|exports|module)$|!/;

/** A function around a whole script: what it declares are the file's symbols. */
export function readWrapper(call: SyntaxNode, out: Outliner): boolean {
	if (out.isLocal || out.owner) return false;
	const statement = call.ancestor(({ type }) => !/^(parenthesized|unary)_expression$/.test(type));
	if (statement?.type !== 'expression_statement') return false;
	const [wrapper, given] = [calledAtOnce(call), call.get('arguments')?.parts ?? []];
	const callee = wrapper ? '' : (call.get('function')?.text ?? '');
	if (!wrapper && !(RUNS_SCRIPT.test(callee) && isFunction(given.at(-1)))) return false;
	if (callee.endsWith('Listener') && !PAGE_EVENT.test(stringOf(given[0]) ?? '')) return false;
	const declaredBefore = out.outline.symbols.length;
	const modules = (wrapper ? [] : (given.find(({ type }) => type === 'array')?.parts ?? [])).map((part) => {
		const specifier = stringOf(part);
		return specifier && !AMD_BUILT_IN.test(specifier) ? out.import(part, { specifier, names: [] }) : null;
	});
	// In the universal module pattern, the code is in the function that is passed.
	for (const part of [wrapper, ...given].map(unwrapped)) {
		const body = isFunction(part) ? part?.get('body') : undefined;
		if (!part || body?.type !== 'statement_block') out.visit(part);
		else {
			out.scoped(() => {
				for (const [index, parameter] of parametersOf(part).entries()) {
					if (parameter.text !== 'exports')
						bindPattern(parameter.get('pattern') ?? parameter, modules[index] ?? null, out);
				}
				for (const one of body.parts) if (callee !== 'define' || !readResult(one, out)) out.visit(one);
			});
		}
	}
	if (!wrapper) out.call(call, null);
	for (const { meaning } of out.outline.symbols.slice(declaredBefore)) meaning.isFileLocal = true;
	return true;
}

/** `customElements.define('x-cart', class extends HTMLElement {})`. */
export function readElementClass(call: SyntaxNode, out: Outliner): boolean {
	if (out.isLocal || out.owner || !call.get('function')?.text.endsWith('customElements.define')) return false;
	const [tag, value] = call.get('arguments')?.parts ?? [];
	const name = value?.get('name')?.text ?? stringOf(tag);
	if (value?.type !== 'class' || !name) return false;
	const declaration = {
		name,
		kind: 'class',
		visibility: 'public',
		body: value.get('body'),
		isUnnamed: true,
	} as const;
	defineClass(out.declare(statementOf(call), declaration), value, out);
	out.call(call, null);
	return true;
}

/** What an AMD module returns is what it exports. */
function readResult(statement: SyntaxNode, out: Outliner): boolean {
	const value = statement.type === 'return_statement' ? statement.firstPart : undefined;
	if (value?.type === 'object') exportMembers(value, statement, out);
	else if (value) exportValue('=', value, statement, out);
	return value !== undefined;
}

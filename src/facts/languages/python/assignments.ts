import { member, OUTSIDE, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { declared, isFollowed, store, storeEntries } from '../../outline/stores';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { typeOf } from './annotations';
import { isFallback, stringStatement, visibilityOf } from './definitions';
import { providerIn } from './fastapi-injection';
import { keyOf, setElement, sliceOf } from './tables';
import { bindLocal, setLatest, tableIn } from './variables';

const UNPACKING = new Set(['pattern_list', 'tuple_pattern', 'list_pattern', 'tuple', 'list']);
const SEQUENCE = /^(list|tuple|expression_list)$/;
const STARRED = /^list_splat/;
/** No variable's name has a space. */
const globalKey = (name: string) => `global ${name}`;

export const assignmentVisitors: Reader['visitors'] = {
	assignment(node, out) {
		const [target, type, value] = [node.get('left'), node.get('type'), node.get('right')];
		if (!target) return;
		if (target.text === '__all__') return readAll(value, out);
		const symbol = target.type === 'identifier' ? declareVariable(target.text, node, out) : undefined;
		if (symbol && value?.type !== 'assignment') out.within(symbol, () => out.visit(value));
		else out.visit(value);
		const isAlias =
			type?.text.endsWith('TypeAlias') || /^(\w+\.)?Annotated$/.test(value?.get('value')?.text ?? '');
		if (symbol && isAlias) readProvider(symbol, value, out);
		const written = isAlias ? typeOf(value, out) : out.expression(type);
		const given = symbol ? keyOf(value, out) : out.expression(value);
		const holds = written === null ? given : declared(written, isAlias ? null : given);
		if (symbol) defineVariable(symbol, holds, node, out);
		else assign(target, holds, out, node);
	},
	augmented_assignment(node, out) {
		const [target, value] = [node.get('left'), node.get('right')];
		if (target?.text === '__all__') return readAll(value, out);
		out.walk(node);
		if (/^(list|tuple|dictionary)$/.test(value?.type ?? ''))
			storeEntries(out.expression(target), out.expression(value), out);
	},
	named_expression(node, out) {
		out.visit(node.get('value'));
		out.bind(node.get('name')?.text ?? '', out.expression(node));
	},
	global_statement(node, out) {
		for (const { text } of out.isLocal ? node.parts : []) out.bind(globalKey(text), OUTSIDE);
	},
};

/** `assignment` is given where the target is in the left side of one. */
export function assign(
	target: SyntaxNode | undefined,
	holds: Expression,
	out: Outliner,
	assignment?: SyntaxNode,
): void {
	if (!target) return;
	const isWhole = assignment !== undefined && target.parent === assignment;
	const field = {
		type: isWhole ? assignment.get('type') : undefined,
		value: isWhole ? assignment.get('right') : undefined,
		holds,
	};
	if (target.type === 'identifier') {
		const symbol = assignment && declareVariable(target.text, assignment, out);
		if (symbol) return defineVariable(symbol, holds, assignment, out);
		if (isWhole && out.owner?.kind.match(/class|enum/) && !out.isLocal)
			return out.field(out.owner, target, { name: target.text, ...field });
		if (out.name(globalKey(target.text), null) !== null) store(target.text, holds, out);
		if (!out.isLocal && !out.owner)
			setLatest(
				target.text,
				holds,
				target.ancestor(({ type }) => type.endsWith('_statement')),
				out,
			);
		bindLocal(target.text, holds, out);
	} else if (UNPACKING.has(target.type)) unpack(target, out.share(holds), out, assignment);
	else {
		out.visit(target);
		if (target.type === 'subscript') return setElement(target, holds, out);
		const name = target.get('attribute')?.text;
		const type = out.symbol(out.owner?.name.replace(/\.[^.]*$/, '') ?? '');
		if (name && type && out.expression(target.get('object')) === THIS)
			out.field(type, target, { name, ...field });
		else if (isFollowed(holds)) store(out.expression(target), holds, out);
	}
}

function unpack(
	target: SyntaxNode,
	whole: Expression,
	out: Outliner,
	assignment: SyntaxNode | undefined,
): void {
	const { parts } = target;
	const star = parts.findIndex(({ type }) => STARRED.test(type));
	const written = target.parent === assignment ? assignment?.get('right') : undefined;
	// What comes after a starred name is counted from the end.
	const extra = written && SEQUENCE.test(written.type) ? written.parts.length - parts.length : undefined;
	const item = (index: number): Expression => {
		const entry = tableIn(whole, out)?.[1].find(([key]) => key === String(index));
		return entry ? entry[1] : whole === null ? null : member(whole, String(index));
	};
	for (const [index, part] of parts.entries()) {
		if (index === star)
			assign(part.firstPart, sliceOf(whole, index, index + 1 + (extra ?? Infinity), out), out, assignment);
		else if (star < 0 || index < star) assign(part, item(index), out, assignment);
		else assign(part, extra === undefined ? null : item(index + extra), out, assignment);
	}
}

function declareVariable(name: string, assignment: SyntaxNode, out: Outliner) {
	if (out.isLocal || out.owner) return undefined;
	const statement = assignment.parent?.type === 'expression_statement' ? assignment.parent : assignment;
	return out.declare(statement, {
		name,
		kind: /^[A-Z_][A-Z\d_]+$/.test(name) ? 'constant' : 'variable',
		visibility: visibilityOf(name, out),
		body: longValue(assignment.get('right')),
		doc: stringStatement(statement.next),
		isUnnamed: isFallback(name, statement, out),
	});
}

function defineVariable(
	symbol: OutlineSymbol,
	value: Expression,
	assignment: SyntaxNode,
	out: Outliner,
): void {
	const holds = out.share(value);
	out.define(symbol, holds);
	if (isFollowed(value)) symbol.meaning.isAlias = true;
	setLatest(
		symbol.name,
		holds,
		assignment.ancestor(({ type }) => type === 'block' || type === 'module'),
		out,
	);
}

/** `Name = Annotated[Type, Depends(provider)]`. */
function readProvider(symbol: OutlineSymbol, alias: SyntaxNode | undefined, out: Outliner): void {
	const provider = alias?.parts.map(providerIn).find(Boolean);
	if (provider) symbol.meaning.provider = out.expression(provider);
}

function readAll(value: SyntaxNode | undefined, out: Outliner): void {
	const { outline } = out;
	const isListed = value && SEQUENCE.test(value.type) && value.parts.every(({ type }) => type === 'string');
	const names = isListed ? value.parts.map(({ text }) => text.slice(1, -1)) : null;
	outline.wildcard = names && outline.wildcard !== null ? [...(outline.wildcard ?? []), ...names] : null;
	out.visit(value);
}

// Where functions are put: variables, fields, slices and maps.
import { isForm, member, OUTSIDE, type Entry, type Expression } from '../../outline/expression';
import type { Argument } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { boundValue, declared, keyIn, MAX_ENTRIES, store, storeEntries, tableOf } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';

const COLLECTION = /^(slice|array|implicit_length_array|map)_type$/;
/** What a local is bound to where it holds no function. */
const NO_FUNCTION = new Set(['this', 'outside', 'instance', 'collection', 'literal']);

export const valueVisitors: Reader['visitors'] = {
	assignment_statement(node, out) {
		out.walk(node);
		const values = node.get('right')?.parts ?? [];
		for (const [index, target] of node.get('left')?.parts.entries() ?? []) {
			const value = values[index];
			if (value?.get('function')?.text === 'append') {
				const added =
					value
						.get('arguments')
						?.parts.slice(1)
						.map((one): Entry => [null, functionIn(one, out)]) ?? [];
				if (added.some(([, one]) => one !== null)) storeEntries(out.expression(target), tableOf(added), out);
				continue;
			}
			const given = functionIn(value, out);
			if (given !== null) store(out.expression(target), given, out);
		}
	},
	composite_literal(node, out) {
		out.walk(node);
		readFields(node.get('body'), node.get('type'), out);
	},
	return_statement(node, out) {
		out.walk(node);
		const [only, other] = node.firstPart?.parts ?? [];
		if (!other && functionIn(only, out) !== null) out.returns(only);
	},
};

/** Whether a value of this type may be a function, or a collection of functions. */
export function mayBeFunction(type: SyntaxNode | undefined, out: Outliner): boolean {
	if (COLLECTION.test(type?.type ?? '')) return mayBeFunction(elementOf(type), out);
	return (
		type?.type === 'function_type' ||
		(/^(type_identifier|qualified_type|generic_type)$/.test(type?.type ?? '') &&
			out.expression(type) !== OUTSIDE)
	);
}

export function argumentsOf(call: SyntaxNode, out: Outliner): Argument[] {
	return call.get('arguments')?.parts.map((part, index) => [index, functionIn(part, out)]) ?? [];
}

/** A composite literal: its type, and the functions in it. */
export function literalValue(node: SyntaxNode, out: Outliner): Expression {
	const type = node.get('type');
	const written = out.expression(type);
	if (!COLLECTION.test(type?.type ?? '') || !mayBeFunction(type, out)) return written;
	const entries = (node.get('body')?.parts.slice(0, MAX_ENTRIES) ?? []).map((part, index): Entry => {
		const key = part.get('key')?.firstPart;
		return [key ? keyIn(keyOf(key)) : String(index), functionIn((part.get('value') ?? part).firstPart, out)];
	});
	return entries.some(([, value]) => value !== null)
		? declared(written, tableOf(entries, type?.type === 'map_type'))
		: written;
}

export function keyOf(node: SyntaxNode | undefined): Expression {
	if (node?.type === 'int_literal') return ['literal', node.text];
	return node?.type.endsWith('string_literal') ? ['literal', node.text.slice(1, -1)] : null;
}

/** A value, unless it is plainly no function. Objects are found by the interfaces that they implement. */
function functionIn(node: SyntaxNode | undefined, out: Outliner): Expression {
	if (node?.type === 'composite_literal') {
		const literal = out.expression(node);
		return isForm(literal, 'declared') ? literal : null;
	}
	// `http.HandlerFunc(f)` is still `f`.
	if (node?.type === 'call_expression' && node.get('function')?.text.endsWith('Func'))
		return functionIn(node.get('arguments')?.firstPart, out);
	if (!/^(identifier|selector_expression|index_expression)$/.test(node?.type ?? '')) return null;
	const value = out.expression(node);
	const bound = boundValue(value, out);
	return bound === null || (Array.isArray(bound) && NO_FUNCTION.has(bound[0])) ? null : value;
}

/** The type of a literal inside another need not be written. */
function readFields(body: SyntaxNode | undefined, written: SyntaxNode | undefined, out: Outliner): void {
	const type = written?.type === 'pointer_type' ? written.firstPart : written;
	if (!body || !type) return;
	const element = elementOf(type);
	if (element && out.expression(element) === OUTSIDE) return;
	for (const [index, part] of body.parts.slice(0, MAX_ENTRIES).entries()) {
		const value = (part.get('value') ?? part).firstPart;
		if (value?.type === 'literal_value') readFields(value, element, out);
		const given = element || type.type === 'struct_type' ? null : functionIn(value, out);
		if (given !== null)
			store(member(out.expression(type), part.get('key')?.text ?? String(index)), given, out);
	}
}

function elementOf(type: SyntaxNode | undefined): SyntaxNode | undefined {
	return COLLECTION.test(type?.type ?? '') ? (type?.get('element') ?? type?.get('value')) : undefined;
}

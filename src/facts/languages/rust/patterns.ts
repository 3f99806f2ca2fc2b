import { instance, member, parameterOf, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { fieldKey, isCapitalised, pathValue } from './paths';

/** Binds each name in a pattern to its part of the value. */
export function bindPattern(pattern: SyntaxNode | undefined, value: Expression, out: Outliner): void {
	switch (pattern?.type) {
		case undefined:
		case 'scoped_identifier':
			return;
		case 'identifier':
		case 'shorthand_field_identifier':
			if (!isCapitalised(pattern.text)) out.bind(pattern.text, value);
			return;
		case 'tuple_pattern':
			bindInOrder(pattern, value, out);
			return;
		case 'tuple_struct_pattern': {
			const name = pattern.get('type')?.text;
			if (name === 'Some' || name === 'Ok') bindPattern(pattern.parts[1], elementOf(value), out);
			else bindInOrder(pattern, name === 'Err' ? null : fieldsOf(pattern, out), out);
			return;
		}
		case 'struct_pattern': {
			const fields = out.share(fieldsOf(pattern, out));
			for (const field of pattern.findAll('field_pattern')) {
				const name = field.get('name');
				bindPattern(field.get('pattern') ?? name, member(fields, fieldKey(name?.text)), out);
			}
			return;
		}
		default:
			for (const part of pattern?.parts ?? [])
				bindPattern(part, pattern?.type === 'slice_pattern' ? elementOf(value) : value, out);
	}
}

function elementOf(value: Expression): Expression {
	return value === null ? null : ['element', value];
}

/** What has the fields of the variant or the struct that a pattern names. */
function fieldsOf(pattern: SyntaxNode, out: Outliner): Expression {
	const type = pathValue(pattern.get('type'), out);
	return ['first', parameterOf(type, 0), instance(type)];
}

function bindInOrder(pattern: SyntaxNode, value: Expression, out: Outliner): void {
	const whole = pattern.find('remaining_field_pattern') ? null : out.share(value);
	const places = pattern.children.filter(
		(child) => child.type === '_' || (child.isNamed && !child.isComment && child.field !== 'type'),
	);
	for (const [index, place] of places.entries())
		bindPattern(place, whole === null ? null : member(whole, String(index)), out);
}

import { member, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { keyOf } from './syntax';

/** Each name that a pattern declares, with the part of `value` that it takes. */
export function patternNames(pattern: SyntaxNode | undefined, value: Expression): [SyntaxNode, Expression][] {
	const part = (key: string | undefined) => (value === null ? null : member(value, key));
	switch (pattern?.type) {
		case 'identifier':
			return [[pattern, value]];
		case 'object_pattern':
			return pattern.parts.flatMap((entry) => {
				const name = entry.get('left') ?? entry;
				if (name.type === 'shorthand_property_identifier_pattern') return [[name, part(name.text)]];
				if (entry.type === 'pair_pattern')
					return patternNames(entry.get('value'), part(keyOf(entry.get('key'))));
				return patternNames(entry, value);
			});
		case 'array_pattern': {
			let index = 0;
			return pattern.children.flatMap((entry) => {
				if (entry.type === ',') index++;
				if (entry.type === 'rest_pattern' || value === null) return patternNames(entry, value);
				return patternNames(entry, ['element', value, ['literal', String(index)]]);
			});
		}
		case 'assignment_pattern':
		case 'rest_pattern':
			return patternNames(pattern.firstPart, value);
		default:
			return [];
	}
}

export function bindPattern(pattern: SyntaxNode | undefined, value: Expression, out: Outliner): void {
	if (pattern?.type === 'identifier') return out.bind(pattern.text, value);
	// Defaults may hold calls.
	out.walk(pattern);
	for (const [name, part] of patternNames(pattern, out.share(value))) out.bind(name.text, part);
}

/** A block's names are seen from all of it, by functions above their declarations too. */
export function reserveDeclared(block: SyntaxNode, out: Outliner): void {
	for (const statement of block.children) {
		if (!statement.type.endsWith('_declaration')) continue;
		for (const declared of statement.get('name') ? [statement] : statement.findAll('variable_declarator')) {
			const pattern = declared.get('name');
			if (pattern?.children.length === 0) out.reserve(pattern.text);
			else for (const [name] of patternNames(pattern, null)) out.reserve(name.text);
		}
	}
}

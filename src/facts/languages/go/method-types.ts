import { OUTSIDE } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { typeName } from './types';

const SAME_TYPES = new Map([
	['byte', 'uint8'],
	['rune', 'int32'],
	['any', 'interface{}'],
]);

/** The types of a method's parameters and results, without their names. See `Meaning.methodType`. */
export function methodType(node: SyntaxNode, out: Outliner): string[] {
	const parts = [...typesIn(node.get('parameters'), out), '>', ...typesIn(node.get('result'), out)];
	return parts.map((part) => (part.includes('?') ? '?' : part));
}

function typesIn(list: SyntaxNode | undefined, out: Outliner): string[] {
	if (list?.type !== 'parameter_list') return list ? [textOf(list, out)] : [];
	return list.parts.flatMap((parameter) => {
		const type = (parameter.type.startsWith('variadic') ? '...' : '') + textOf(parameter.get('type'), out);
		return Array<string>(parameter.getAll('name').length || 1).fill(type);
	});
}

function textOf(type: SyntaxNode | undefined, out: Outliner): string {
	if (!type || type.isComment) return '';
	if (type.type === 'function_type') return `func(${methodType(type, out).join()})`;
	if (type.type === 'type_identifier') {
		const name = typeName(type, out);
		if (name === OUTSIDE) return SAME_TYPES.get(type.text) ?? type.text;
		if (typeof name !== 'string') return '?';
	} else if (type.type !== 'qualified_type')
		return type.children.length > 0
			? type.children.map((part) => textOf(part, out)).join('')
			: type.text.replaceAll('`', '');
	return `\`${type.text}\``;
}

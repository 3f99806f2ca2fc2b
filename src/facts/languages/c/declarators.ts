import { OUTSIDE, type Expression } from '../../outline/expression';
import type { SyntaxNode } from '../../syntax/syntax-node';

export interface Declared {
	name?: SyntaxNode;
	/** For a function, its result. */
	type: Expression;
	/** The declarator with the parameters, where a function is declared and not a pointer to one. */
	function?: SyntaxNode;
	value?: SyntaxNode;
}

export function pointerTo(type: Expression): Expression {
	return type === null || type === OUTSIDE ? type : ['collection', type];
}

/** Reads from the outside in, as each layer of `*name[3]` adds to the type before it. */
export function readDeclarator(declarator: SyntaxNode | undefined, base: Expression): Declared {
	const declared: Declared = { type: base };
	let at = declarator;
	while (at?.type.endsWith('_declarator') && at.type !== 'structured_binding_declarator') {
		if (at.type === 'init_declarator') declared.value = at.get('value');
		else if (at.type.endsWith('function_declarator')) declared.function = at;
		else if (/(pointer|array)_declarator$/.test(at.type)) {
			declared.type = declared.function ? ['function', declared.type] : pointerTo(declared.type);
			declared.function = undefined;
		}
		at = at.get('declarator') ?? at.parts.find(({ type }) => /declarator$|identifier$|_name$/.test(type));
	}
	declared.name = at;
	const cast = at?.type === 'operator_cast' ? at : at?.find('operator_cast');
	declared.function ??= cast?.get('declarator');
	return declared;
}

import { memoizeWeakly } from '../../../base/memoize';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { annotationsOf } from './annotations';
import type { Call } from './calls';
import type { ParsedFile } from './parsed-file';

export interface Member {
	node: SyntaxNode;
	name: string;
	/** That of its name. */
	line: number;
	annotations: Call[];
	type?: SyntaxNode;
	value?: SyntaxNode;
}

export interface WrittenClass extends Member {
	fields: Member[];
	methods: Member[];
}

const CLASSES = [
	'class_declaration',
	'abstract_class_declaration',
	'interface_declaration',
	'record_declaration',
	'class_definition',
];
const FIELD =
	/^((public_)?field_definition|(field|property)_declaration|(class|formal)_parameter|assignment)$/;
const METHOD = /^(method_definition|method_declaration|function_declaration)$/;

/** The classes of a TypeScript, Python, Java, Kotlin or C# file, with their members as nodes. */
export const classesOf = memoizeWeakly(({ root }: ParsedFile) =>
	root.descendants(...CLASSES).flatMap(classOf),
);

function classOf(node: SyntaxNode): WrittenClass[] {
	const body = node.get('body') ?? node.find('class_body');
	const parameters = node.get('parameters') ?? node.find('primary_constructor')?.find('class_parameters');
	const parts = [...(parameters?.parts ?? []), ...(body?.parts ?? [])].map((part) =>
		part.type === 'expression_statement' ? (part.firstPart ?? part) : part,
	);
	const fields = parts.filter(({ type }) => FIELD.test(type)).flatMap(membersOf);
	const methods = parts.filter(({ type }) => METHOD.test(type)).flatMap(membersOf);
	return membersOf(node).map((own) => ({ ...own, fields, methods }));
}

/** Java may declare several fields at once. */
function membersOf(node: SyntaxNode): Member[] {
	const declarators = node.getAll('declarator');
	const variable = node.find('variable_declaration') ?? node;
	const type = node.get('type') ?? variable.find(':')?.next;
	return (declarators.length > 0 ? declarators : [variable]).flatMap((holder) => {
		const name =
			holder.get('name') ?? holder.get('left') ?? holder.get('property') ?? holder.find('identifier');
		if (!name) return [];
		return {
			node,
			name: name.text,
			line: name.line,
			annotations: annotationsOf(node),
			type: type?.type === 'type_annotation' ? type.firstPart : type,
			value: holder.get('value') ?? holder.get('right'),
		};
	});
}

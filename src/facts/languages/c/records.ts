import { instance } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import { docBefore } from '../../syntax/doc-comment';
import { signatureOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readDeclarator } from './declarators';
import { declare } from './declare';
import { bindTypeParameters, nameValue, segmentsOf, typeArguments } from './types';

export const recordVisitors: Reader['visitors'] = {
	struct_specifier: readRecord,
	union_specifier: readRecord,
	class_specifier: readRecord,
	enum_specifier: readRecord,
	type_definition(node, out) {
		const type = node.get('type');
		out.visit(type);
		const ownName = type && recordName(type);
		for (const declarator of node.getAll('declarator')) {
			const base = ownName === undefined ? out.expression(type) : instance(['type', ownName]);
			const { name, type: alias } = readDeclarator(declarator, base);
			if (!name) continue;
			const { text } = name;
			const signature = type?.get('body') && `${signatureOf(node, type.get('body'))} ${declarator.text}`;
			if (out.isLocal) out.bind(text, text === ownName ? null : alias);
			else if (text !== ownName) declare(node, { name: text, kind: 'type', alias, signature }, out);
			else if (type && !type.get('body'))
				declare(node, { name: text, kind: kindOf(type), isForward: true }, out);
		}
	},
	alias_declaration(node, out) {
		const name = node.get('name')?.text ?? '';
		const [typeParameters, alias] = out.scoped(
			() => [bindTypeParameters(node, out), out.expression(node.get('type'))] as const,
		);
		if (out.isLocal) out.bind(name, alias);
		else if (name) declare(node, { name, kind: 'type', alias, typeParameters }, out);
	},
};

function kindOf({ type }: SyntaxNode) {
	return type === 'class_specifier' ? 'class' : type === 'enum_specifier' ? 'enum' : 'struct';
}

/** Its tag, or else the name that a `typedef` gives it. */
function recordName(node: SyntaxNode): string | undefined {
	if (!/^(struct|union|class|enum)_specifier$/.test(node.type)) return undefined;
	if (node.get('name')) return segmentsOf(node.get('name')).filter(Boolean).join('.');
	return node.parent?.type === 'type_definition'
		? node.parent.getAll('declarator').find(({ type }) => /_(identifier|type)$/.test(type))?.text
		: undefined;
}

function readRecord(node: SyntaxNode, out: Outliner): void {
	const [name, body] = [recordName(node), node.get('body')];
	if (!body) return;
	if (out.isLocal) {
		if (name) out.bind(name, null);
		out.local(() => out.visit(body));
		return;
	}
	if (!name) {
		readUnnamed(node, body, out);
		return;
	}
	const statement = node.field === 'type' ? node.parent : undefined;
	const signature = node.get('name') ? undefined : `typedef ${signatureOf(node, body)} ${name}`;
	const doc = statement && docBefore(statement);
	const symbol = declare(node, { name, kind: kindOf(node), body, signature, doc }, out);
	out.within(symbol, () => {
		symbol.meaning.typeParameters ??= bindTypeParameters(node, out);
		for (const base of node.find('base_class_clause')?.parts ?? []) {
			if (/identifier$|^template_type$/.test(base.type))
				out.base(symbol, base, instance(nameValue(base, out), typeArguments(base, out)));
		}
		if (node.type !== 'enum_specifier') out.visit(body);
		for (const item of node.type === 'enum_specifier' ? body.descendants('enumerator') : [])
			out.field(symbol, item, { name: item.get('name')?.text ?? '', value: item.get('value') });
	});
}

/** The members of an unnamed `enum` or `union` belong to what is around it. */
function readUnnamed(node: SyntaxNode, body: SyntaxNode, out: Outliner): void {
	if (node.type !== 'enum_specifier') {
		if (out.owner && !node.parent?.get('declarator')) out.visit(body);
		return;
	}
	for (const item of body.descendants('enumerator')) {
		const name = item.get('name')?.text ?? '';
		if (out.owner) out.field(out.owner, item, { name, value: item.get('value') });
		else if (name) declare(item, { name, kind: 'constant' }, out);
	}
}

import { THIS } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import { isFollowed, store } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readClassDeclaration } from './classes';
import { exportValue, readExport } from './exports';
import { readDeclaration, visitExpecting } from './functions';
import { readExportList } from './modules';
import { readMethod } from './prototypes';
import { isFunction } from './syntax';

export const assignmentVisitors: Reader['visitors'] = {
	export_statement(node, out) {
		const declaration = node.get('declaration');
		const value = node.get('value') ?? (node.find('=') && node.firstPart);
		if (declaration) out.visit(declaration);
		else if (!value) readExportList(node, out);
		else if (node.find('default') && value.type === 'class') readClassDeclaration(value, out);
		else if (node.find('default') && isFunction(value)) readDeclaration(value, out);
		else exportValue(node.find('default') ? 'default' : '=', value, node, out);
	},
	assignment_expression(node, out) {
		const [target, value] = [node.get('left'), node.get('right')];
		if (
			!target ||
			!value ||
			readExport(target.text, value, node, out) ||
			readMethod(target.text, value, node, out)
		)
			return;
		if (node.find('using')) {
			out.visit(value);
			return out.bind(target.text, out.expression(value));
		}
		out.visit(target);
		const isMember = target.type === 'member_expression';
		visitExpecting(value, isFunction(value) || value.type === 'object' ? out.expression(target) : null, out);
		const given = out.expression(value);
		if (isFollowed(given)) store(out.expression(target), given, out);
		if (isMember && target.get('object')?.type === 'this') readField(target, value, out);
		// A variable declared with neither a type nor a value is what it is given.
		else if (target.type === 'identifier' && out.isLocal) out.assign(target.text, given);
	},
	augmented_assignment_expression(node, out) {
		out.walk(node);
		if (/^(\?\?|\|\|)=$/.test(node.get('operator')?.type ?? ''))
			store(out.expression(node.get('left')), out.expression(node.get('right')), out);
	},
};

/** In JavaScript, assigning to `this` is what declares a field. */
function readField(target: SyntaxNode, value: SyntaxNode, out: Outliner): void {
	const { owner } = out;
	const name = target.get('property')?.text;
	if (!owner || !name || out.name('this') !== THIS) return;
	const type = owner.kind === 'function' ? owner : out.symbol(owner.name.replace(/\.[^.]*$/, ''));
	const declared = type?.fields?.find((field) => field.name === name);
	if (!type || declared?.type || out.symbol(`${type.name}.${name}`)) return;
	if (declared || !/\.[cm]?tsx?$/.test(out.path)) {
		out.field(type, target, { name, value, holds: ['value', out.expression(value)] });
	}
}

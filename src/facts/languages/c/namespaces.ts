import type { Reader } from '../../outline/outliner';
import { nameValue, segmentsOf } from './types';

export const namespaceVisitors: Reader['visitors'] = {
	namespace_definition(node, out) {
		// An inline namespace's names are those of the one around it.
		const name = node.find('inline') ? [] : segmentsOf(node.get('name'));
		const namespace = [out.namespace, ...name].filter(Boolean).join('.') || undefined;
		out.inNamespace(namespace, () => out.visit(node.get('body')));
	},
	using_declaration(node, out) {
		const target = node.firstPart;
		// In a class it only shows what is inherited anyway.
		if (!target || (out.owner && !out.isLocal)) return;
		const path = segmentsOf(target);
		if (node.find('namespace')) {
			const form = `namespace ${out.namespace ?? ''}`;
			out.import(node, {
				specifier: path.filter(Boolean).join('.'),
				names: [],
				form,
				opens: true,
				isHidden: true,
			});
		} else out.bind(path.at(-1) ?? '', nameValue(target, out));
	},
	namespace_alias_definition(node, out) {
		const target = node.parts[1];
		if (target) out.bind(node.get('name')?.text ?? '', nameValue(target, out));
	},
};

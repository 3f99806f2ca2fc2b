import { member } from '../../outline/expression';
import type { Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { setLatest } from './variables';

export const importVisitors: Reader['visitors'] = {
	import_statement(node, out) {
		for (const { name, alias } of importedNames(node)) {
			const module = out.import(node, { specifier: name, names: [], typeOnly: isTypeOnly(node) });
			const [top = name] = name.split('.');
			if (alias || top === name) out.bind(alias ?? name, module);
			else out.bind(top, out.import(node, { specifier: top, names: [], isHidden: true }));
		}
	},
	import_from_statement(node, out) {
		const imported = importedNames(node);
		const module = out.import(node, {
			specifier: withoutSpaces(node.get('module_name')),
			names: imported.map(({ name }) => name),
			typeOnly: isTypeOnly(node),
			opens: node.find('wildcard_import') && true,
		});
		for (const { name, alias } of imported) {
			out.bind(alias ?? name, member(module, name));
			if (!out.isLocal) setLatest(alias ?? name, null, undefined, out);
		}
	},
	future_import_statement(node, out) {
		out.import(node, { specifier: '__future__', names: importedNames(node).map(({ name }) => name) });
	},
};

function importedNames(statement: SyntaxNode): { name: string; alias?: string }[] {
	return statement
		.getAll('name')
		.map((node) => ({ name: withoutSpaces(node.get('name') ?? node), alias: node.get('alias')?.text }));
}

function withoutSpaces(node: SyntaxNode | undefined): string {
	return node?.text.replace(/[\s\\]/g, '') ?? '';
}

function isTypeOnly(statement: SyntaxNode): true | undefined {
	const isGuarded = ({ field, parent }: SyntaxNode) =>
		field === 'consequence' && /^(\w+\.)?TYPE_CHECKING$/.test(parent?.get('condition')?.text ?? '');
	return statement.ancestor(isGuarded) && true;
}

import { instance, member, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { addTypeReferences } from './references';
import { keyOf, stringOf, unwrapped } from './syntax';

interface Specifier {
	/** `*` is the whole module. */
	name: string;
	alias: string;
	isType: boolean;
}

export const moduleVisitors: Reader['visitors'] = {
	program(node, out) {
		out.walk(node);
		if (!/\.[cm]?jsx?$/.test(out.path)) addTypeReferences(node, out);
		for (const [, value] of out.outline.exports) {
			const symbol = typeof value === 'string' ? out.symbol(value) : undefined;
			if (symbol) symbol.visibility = 'public';
		}
	},
	import_statement(node, out) {
		const required = node.find('import_require_clause');
		const parts = required ? [required] : (node.find('import_clause')?.parts ?? []);
		const specifiers = parts.flatMap((part): Specifier[] => {
			if (part.type === 'named_imports') return part.parts.map(specifierOf);
			const name = part.type === 'identifier' ? 'default' : '*';
			return [{ name, alias: (part.firstPart ?? part).text, isType: false }];
		});
		for (const [alias, value] of takeFrom(node, (required ?? node).get('source'), specifiers, out))
			out.bind(alias, value);
	},
	import_alias(node, out) {
		const [name, value] = node.parts;
		if (name) out.bind(name.text, out.expression(value));
		if (name && node.parent?.type === 'export_statement') out.export(name.text, name.text);
	},
};

/** `export { a }`, with or without `from`, and `export * from`. */
export function readExportList(node: SyntaxNode, out: Outliner): void {
	const whole = keyOf(node.find('namespace_export')?.children.at(-1));
	const specifiers = whole
		? [{ name: '*', alias: whole, isType: false }]
		: (node.find('export_clause')?.parts.map(specifierOf) ?? []);
	const source = node.get('source');
	if (source) for (const [alias, value] of takeFrom(node, source, specifiers, out)) out.export(alias, value);
	else if (!out.owner) for (const { name, alias } of specifiers) out.export(alias, out.name(name));
}

/** The module that a `require()` or an `import()` gives. */
export function importedModule(call: SyntaxNode, out: Outliner): Expression | undefined {
	const specifier = requiredBy(call);
	if (specifier === undefined) return undefined;
	const isDynamic = call.get('function')?.type === 'import';
	const user = call.parent?.type === 'await_expression' ? call.parent.parent : call.parent;
	const pattern = user?.get('name');
	const taken =
		pattern?.type === 'object_pattern' ? pattern.parts.filter(({ type }) => type !== 'rest_pattern') : [];
	const names = taken.flatMap((entry) => keyOf(entry.firstPart ?? entry) ?? []);
	if (!isDynamic && user?.type === 'member_expression') names.push(user.get('property')?.text ?? '');
	const typeOnly = isDynamic && isInType(call) ? true : undefined;
	const reexports =
		!isDynamic &&
		(user?.type === 'spread_element' ||
			/^__export(Star)?$/.test(user?.previous?.text.split('.').at(-1) ?? ''));
	const module = out.import(call, { specifier, names, typeOnly, reexports: reexports || undefined });
	return out.remember(call, isDynamic && !typeOnly ? instance('Promise', [module]) : module);
}

/** True for `require('a')`, `require('a').b` and `await import('a')`. */
export function isRequired(written: SyntaxNode | undefined): boolean {
	const value = unwrapped(written);
	if (value?.type === 'member_expression' || value?.type === 'await_expression')
		return isRequired(value.firstPart);
	return value?.type === 'call_expression' && requiredBy(value) !== undefined;
}

export function requiredBy(call: SyntaxNode): string | undefined {
	const callee = call.get('function');
	const isImport = callee?.type === 'import' || (callee?.type === 'identifier' && callee.text === 'require');
	return isImport ? stringOf(call.get('arguments')?.firstPart) : undefined;
}

function isInType(call: SyntaxNode): boolean {
	const above = call.ancestor(({ type }) => type !== 'member_expression');
	return /(^|_)type(_|$)/.test(above?.type ?? '');
}

function specifierOf(node: SyntaxNode): Specifier {
	const name = keyOf(node.get('name')) ?? '';
	return { name, alias: keyOf(node.get('alias')) ?? name, isType: node.find('type') !== undefined };
}

function takeFrom(
	statement: SyntaxNode,
	source: SyntaxNode | undefined,
	specifiers: Specifier[],
	out: Outliner,
): [string, Expression][] {
	const specifier = stringOf(source);
	if (specifier === undefined) return [];
	// The grammar does not know `export type *`.
	const isType = statement.find('type') !== undefined || statement.find('ERROR')?.text === 'type';
	const typeOnly = isType || (specifiers.length > 0 && specifiers.every((one) => one.isType));
	const module = out.import(statement, {
		specifier,
		names: specifiers.map(({ name }) => name).filter((name) => name !== '*'),
		typeOnly: typeOnly || undefined,
		reexports: statement.find('*') && true,
		passesOn: statement.type === 'export_statement' || undefined,
	});
	return specifiers.map(({ name, alias }) => [alias, name === '*' ? module : member(module, name)]);
}

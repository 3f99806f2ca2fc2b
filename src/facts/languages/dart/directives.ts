import { member, type Expression } from '../../outline/expression';
import type { OutlineImport } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

export const PART = 'part';

export const directiveVisitors: Reader['visitors'] = {
	import_specification(node, out) {
		const prefix = node.find('identifier')?.text;
		const entry = { ...entryOf(node), form: prefix && `as ${prefix}` };
		const opens = !prefix && entry.names.length === 0;
		for (const [name, value] of bindingsOf(entry, out.import(node, { ...entry, opens })))
			out.bind(name, value);
		readAlternatives(node, out);
	},
	library_export(node, out) {
		const entry = { ...entryOf(node), form: 'export' };
		const library = out.import(node, { ...entry, reexports: entry.names.length === 0 });
		for (const name of entry.names) out.export(name, member(library, name));
		readAlternatives(node, out);
	},
	part_directive: (node, out) => out.import(node, { specifier: addressIn(node), names: [], form: PART }),
};

/** The names that an import gives its library: its prefix, or those that it shows. */
export function bindingsOf(
	{ form, names }: Pick<OutlineImport, 'form' | 'names'>,
	library: Expression,
): [string, Expression][] {
	if (form?.startsWith('as ')) return [[form.slice(3), library]];
	return form ? [] : names.map((name) => [name, member(library, name)]);
}

function entryOf(node: SyntaxNode) {
	const listed = (keyword: string) =>
		node.findAll('combinator').flatMap((one) => (one.find(keyword) ? one.parts.map(({ text }) => text) : []));
	const hides = listed('hide');
	return { specifier: addressIn(node), names: listed('show'), hides: hides.length > 0 ? hides : undefined };
}

/** What other platforms load is imported too, but names follow the default. */
function readAlternatives(node: SyntaxNode, out: Outliner): void {
	for (const other of node.descendants('configuration_uri'))
		out.import(other, { specifier: addressIn(other), names: [] });
}

function addressIn(node: SyntaxNode): string {
	return node.descendants('uri')[0]?.text.replace(/^r?['"]+|['"]+$/g, '') ?? '';
}

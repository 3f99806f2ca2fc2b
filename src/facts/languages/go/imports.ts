import type { Reader } from '../../outline/outliner';

export const importVisitors: Reader['visitors'] = {
	package_clause(node, out) {
		out.namespace = node.firstPart?.text;
	},
	import_spec(node, out) {
		const specifier = node.get('path')?.text.slice(1, -1);
		if (!specifier) return;
		const alias = node.get('name')?.text;
		const form = alias === undefined ? undefined : alias === '_' ? 'blank' : 'renamed';
		const module = out.import(node, { specifier, names: [], form, opens: alias === '.' || undefined });
		if (alias !== '_' && alias !== '.') out.bind(alias ?? usualName(specifier), module);
	},
};

/** What a package is called by convention. Only the package itself can say that it is called otherwise. */
export function usualName(specifier: string): string {
	const last = /[^/]*$/.exec(specifier.replace(/[/.]v\d+$/, ''))?.[0] ?? '';
	return last.replace(/^go-|[.-]go$/g, '').replace(/\W/g, '');
}

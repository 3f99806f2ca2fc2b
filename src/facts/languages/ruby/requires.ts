import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

const LOADERS = new Set(['require', 'require_relative', 'require_dependency', 'load', 'autoload']);

/** False for a call that loads no file that can be named. */
export function readRequire(call: SyntaxNode, name: string, out: Outliner): boolean {
	if (!LOADERS.has(name)) return false;
	const given = call.get('arguments')?.parts ?? [];
	const target = given[name === 'autoload' ? 1 : 0];
	const written = plainText(target);
	const specifier = written ?? besideFile(target);
	if (!specifier || (name === 'load' && !/\.(rb|rake)$/.test(specifier))) return false;
	const names = name === 'autoload' ? [given[0]?.text.replace(/\W/g, '') ?? ''] : [];
	const isRelative = name === 'require_relative' || written === undefined;
	out.import(call, { specifier, names, form: isRelative ? 'relative' : undefined });
	return true;
}

function plainText(node: SyntaxNode | undefined): string | undefined {
	return node?.type === 'string' && !node.find('interpolation') ? node.firstPart?.text : undefined;
}

/** The path in `File.expand_path('x', __dir__)` and its kin, from the file's folder. */
function besideFile(node: SyntaxNode | undefined): string | undefined {
	if (!node || !/__dir__|__FILE__/.test(node.text)) return undefined;
	if (node.descendants('interpolation').some(({ text }) => !/__dir__|__FILE__/.test(text))) return undefined;
	const path = node
		.descendants('string_content')
		.map(({ text }) => text.replace(/^\//, ''))
		.join('/');
	return /__dir__|dirname/.test(node.text) ? path : path.replace(/^\.\.\//, '');
}

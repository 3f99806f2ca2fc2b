import type { Outliner, Reader } from '../../outline/outliner';
import { excerptOf, longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { declareVariant } from '../variants';

export const preprocessorVisitors: Reader['visitors'] = {
	preproc_include(node, out) {
		const path = node.get('path');
		if (path?.type !== 'string_literal' && path?.type !== 'system_lib_string') return;
		const form = path.type === 'system_lib_string' ? 'system' : undefined;
		out.import(node, { specifier: path.text.slice(1, -1), names: [], form });
	},
	preproc_def: readMacro,
	preproc_function_def: readMacro,
	preproc_if: readBranch,
	preproc_elif: readBranch,
};

/** What a header declares is seen by its includers, even if it is `static`. */
export function isHeader(path: string): boolean {
	return !/\.(c|cc|cpp|cxx|c\+\+|cu|ino)$/i.test(path);
}

/** The directive that begins the branch around the code: `#ifdef _WIN32`, `#else`. */
export function conditionOf(node: SyntaxNode): string | undefined {
	const branch = node.ancestor(({ type }) => /^preproc_(if|el)/.test(type));
	const test = branch?.get('condition') ?? branch?.get('name');
	const directive = branch?.children[0]?.type;

	return directive && [directive, ...(test ? [excerptOf(test)] : [])].join(' ');
}

function readBranch(node: SyntaxNode, out: Outliner): void {
	if (node.get('condition')?.text === '0') out.visit(node.get('alternative'));
	else for (const part of node.parts) if (part.field !== 'condition') out.visit(part);
}

function readMacro(node: SyntaxNode, out: Outliner): void {
	const [name, value, parameters] = [node.get('name')?.text, node.get('value'), node.get('parameters')];
	// With no value, it is a switch or an include guard.
	const isGuard = !parameters && (!value || /_H(PP)?_*$/.test(name ?? ''));
	if (!name || isGuard || out.isLocal || out.owner) return;
	const isFileLocal = !isHeader(out.path) || undefined;
	const body = parameters ? value : longValue(value);
	const written = node.text.slice(0, body && body.start - node.start).replace(/\/[/*][^]*/, '');
	// A macro knows no namespace.
	out.inNamespace(undefined, () =>
		declareVariant(
			node,
			{
				name,
				kind: parameters ? 'function' : 'constant',
				visibility: isFileLocal ? 'internal' : 'public',
				signature: written.replace(/(\\\r?\n|\s)+/g, ' ').trim(),
				isFileLocal,
			},
			conditionOf(node),
			out,
		),
	);
}

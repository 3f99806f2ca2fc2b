import { addTo } from '../../../base/collections';
import { getOrInsert, memoizeWeakly } from '../../../base/memoize';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { memberOf } from './calls';
import type { ParsedFile } from './parsed-file';
import { above } from './search';
import { SPREAD } from './term';

/** Where a name gets its meaning. */
export interface Binding {
	node: SyntaxNode;
	value?: SyntaxNode;
	type?: SyntaxNode;
	/** For a parameter. Go's receiver is -1. */
	parameter?: { of: SyntaxNode; index: number };
	/** For a Python import inside a function. */
	imported?: { specifier: string; name: string };
	/** A parameter's default, or that of a name in a pattern. */
	fallback?: SyntaxNode;
	/** For a name in `{ url } = options`, or in such a parameter. The key of the rest is `...`. */
	taken?: { from?: SyntaxNode; key: string };
	/** The two sides of `url += id`. */
	appended?: SyntaxNode[];
	/** What it is given in inner blocks, and what it was given before in its own. */
	reassigned?: Binding[];
	earlier?: Binding;
	/** The whole file sees it, so the linker knows it too. */
	isGlobal?: boolean;
}

export const FUNCTION =
	/^(function_(declaration|definition|expression)|arrow_function|method_(definition|declaration)|func_literal|lambda(_expression)?|local_function_statement|(singleton_)?method|constructor_declaration|function_item)$/;
const BLOCK = new RegExp(`^(statement_block|(do_)?block|class_body)$|${FUNCTION.source}`);
const HOLDS_LOCALS = new RegExp(`^(statement_block|do_block)$|${FUNCTION.source}`);
/** Anything but a link of a chain of calls. */
const MAY_BE_SCOPE =
	/^(?!(call|attribute|method_invocation|(call|invocation|member|member_access|member_call|selector|field|navigation)_expression)$)/;
const CLASS = /^(class_body|class_definition)$/;
const DECLARING = [
	'variable_declarator',
	'short_var_declaration',
	'var_spec',
	'const_spec',
	'function_declaration',
	'public_field_definition',
	'field_definition',
	'property_declaration',
	'with_item',
];
const ASSIGNING = [
	'assignment',
	'assignment_expression',
	'assignment_statement',
	'augmented_assignment',
	'augmented_assignment_expression',
];

type Scopes = Map<SyntaxNode, Map<string, Binding[]>>;
const scopesOf = memoizeWeakly((file: ParsedFile) => readScopes(file, file.root));
const localScopes = new WeakMap<SyntaxNode, Scopes>();
const namedParametersOf = memoizeWeakly((owner: SyntaxNode) =>
	parametersOf(owner).flatMap((one) =>
		one.node.type === 'object_pattern'
			? takenBy(one.node).map((part) => ({ ...part, parameter: one.parameter }))
			: one,
	),
);

/** What a name, or a field such as `this.router`, was last given before this use of it. */
export function bindingOf(file: ParsedFile, use: SyntaxNode, key = keyOf(file, use)): Binding | undefined {
	return key === undefined ? undefined : lookUp(scopesOf(file), use, key);
}

/** As `bindingOf` for locals alone, which spares a search of the whole file. */
export function localBindingOf(file: ParsedFile, use: SyntaxNode, name: string): Binding | undefined {
	let top: SyntaxNode | undefined;
	for (let at = above(use, HOLDS_LOCALS); at; at = above(at, HOLDS_LOCALS)) top = at;
	const found =
		top &&
		lookUp(
			getOrInsert(localScopes, top, (node) => readScopes(file, node)),
			use,
			name,
		);
	return found?.isGlobal ? undefined : found;
}

function lookUp(scopes: Scopes, use: SyntaxNode, key: string): Binding | undefined {
	for (let at = above(use, MAY_BE_SCOPE); at; at = above(at, MAY_BE_SCOPE)) {
		const all = scopes.get(at)?.get(key) ?? [];
		const count = countBefore(all, use.start);
		const parameter = FUNCTION.test(at.type)
			? namedParametersOf(at).find(({ node }) => node.text === key)
			: undefined;
		const found =
			all[count - 1] ?? parameter ?? all.slice(count, count + 2).find(({ node }) => node.start > use.start);
		if (found) return found;
	}
	return undefined;
}

/** How many of these end before an offset. */
function countBefore(bindings: Binding[], offset: number): number {
	let [low, high] = [0, bindings.length];
	while (low < high) {
		const middle = (low + high) >>> 1;
		if ((bindings[middle]?.node.end ?? 0) <= offset) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** Here a name can only be global, which is told without finding every binding of the file. */
export function isOutsideBlocks(use: SyntaxNode): boolean {
	return above(use, BLOCK) === undefined;
}

export function globalsOf(file: ParsedFile): Map<string, Binding[]> {
	return scopesOf(file).get(file.root) ?? new Map<string, Binding[]>();
}

/** `node` is each one's name. */
export function parametersOf(owner: SyntaxNode): Binding[] {
	const list = owner.get('parameters') ?? owner.get('parameter') ?? owner.find('function_value_parameters');
	const receiver = owner.get('receiver')?.parts ?? [];
	const written = list && /^(identifier|implicit_parameter)$/.test(list.type) ? [list] : (list?.parts ?? []);
	const parameters = [...receiver, ...written].flatMap((part) => {
		const names = part.getAll('name').filter(({ isNamed }) => isNamed);
		const type = part.get('type');
		return (
			names.length > 0
				? names
				: [part.get('pattern') ?? (part.type === 'object_pattern' ? part : part.firstPart) ?? part]
		).map((node) => ({
			node,
			type: type?.type === 'type_annotation' ? type.firstPart : type,
			fallback: part.get('value') ?? part.find('=')?.next,
		}));
	});
	return parameters.map((one, index) => ({
		...one,
		parameter: { of: owner, index: index - receiver.length },
	}));
}

function keyOf({ language }: ParsedFile, node: SyntaxNode): string | undefined {
	if (/^(shorthand_property_)?identifier(_pattern)?$/.test(node.type)) return node.text;
	const member = memberOf(node);
	// Go has no `this`: a field is told by its name alone.
	return member && (language === 'go' || /^(this|self)$/.test(member.owner.text))
		? `.${member.name}`
		: undefined;
}

function readScopes(file: ParsedFile, top: SyntaxNode): Scopes {
	const scopes: Scopes = new Map();
	const add = (scope: SyntaxNode, key: string, binding: Binding) => {
		const names = getOrInsert(scopes, scope, () => new Map());
		addTo(names, key, {
			...binding,
			earlier: names.get(key)?.at(-1),
			isGlobal: scope === file.root && !key.startsWith('.'),
		});
	};
	for (const node of top.descendants(...DECLARING, ...ASSIGNING, 'import_from_statement')) {
		const scope = above(node, file.language === 'python' ? FUNCTION : BLOCK) ?? file.root;
		for (const [name, binding] of boundBy(node)) {
			const key = node.type.endsWith('field_definition') ? `.${name.text}` : keyOf(file, name);
			if (
				key === undefined ||
				((binding.imported ?? binding.taken ?? binding.appended) && scope === file.root)
			)
				continue;
			if (key.startsWith('.')) add(above(node, CLASS) ?? file.root, key, binding);
			else if (file.language === 'python' && above(node, /_definition$/)?.type === 'class_definition')
				continue;
			else {
				const [outer = scope, declared] = isReassigned(node) ? declarationOf(scopes, node, key) : [];
				if (declared?.value && outer !== scope) (declared.reassigned ??= []).push(binding);
				add(declared?.value ? scope : outer, key, binding);
			}
		}
	}
	return scopes;
}

function isReassigned({ type }: SyntaxNode): boolean {
	return type.startsWith('assignment_');
}

/** A variable's first binding in the nearest scope that has one. */
function declarationOf(
	scopes: Scopes,
	node: SyntaxNode,
	key: string,
): [scope?: SyntaxNode, declared?: Binding] {
	for (let at = node.parent; at; at = at.parent) {
		const [declared] = scopes.get(at)?.get(key) ?? [];
		if (declared) return [at, declared];
	}
	return [];
}

function boundBy(node: SyntaxNode): [name: SyntaxNode, binding: Binding][] {
	if (node.type === 'import_from_statement') {
		const specifier = node.get('module_name')?.text ?? '';
		return node
			.getAll('name')
			.map((one) => [
				one.get('alias') ?? one,
				{ node, imported: { specifier, name: (one.get('name') ?? one).text } },
			]);
	}
	if (node.type === 'with_item') {
		const name = node.firstPart?.get('alias')?.firstPart;
		return name ? [[name, { node, value: node.firstPart?.firstPart }]] : [];
	}
	const pattern = node.get('name');
	if (pattern?.type === 'object_pattern')
		return takenBy(pattern, node.get('value')).map((one) => [one.node, { ...one, node }]);
	const listed = (one: SyntaxNode | undefined) =>
		one?.type === 'expression_list' ? one.parts : one ? [one] : [];
	const variable = node.find('variable_declaration')?.firstPart;
	const names = [
		...node.getAll('name').filter(({ isNamed }) => isNamed),
		...listed(node.get('left') ?? node.get('property') ?? variable),
	];
	const given = node.get('value') ?? node.get('right') ?? node.find('=')?.next;
	const values = node.type === 'function_declaration' ? [node] : listed(given);
	if (node.find('+=')) return names.map((name) => [name, { node, appended: [name, ...values] }]);
	// A function is seen in its own body.
	const place = node.type === 'function_declaration' ? names[0] : undefined;
	return names.map((name, index) => [
		name,
		{ node: place ?? node, value: values[index], type: node.get('type') },
	]);
}

function takenBy(pattern: SyntaxNode, from?: SyntaxNode): Binding[] {
	return pattern.parts.map((part) => {
		const inner = part.get('value') ?? part;
		const node = inner.get('left') ?? (part.type === 'rest_pattern' ? part.firstPart : undefined) ?? inner;
		const key = part.type === 'rest_pattern' ? SPREAD : (part.get('key') ?? node).text;
		return { node, fallback: inner.get('right'), taken: { from, key } };
	});
}

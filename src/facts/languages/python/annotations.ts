import { either, instance, member, OUTSIDE, THIS, tuple, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

/** Quotes are left out, since any part of an annotation may be put in them. */
const TOKEN = /#.*|[\p{L}\p{N}_.]+|[^\s"']/gu;
const BUILT_IN = /^(None|Any|Optional|str|int|bool|float|bytes|list|dict|set|tuple)$/;
const NAME = /^[\p{L}_]/u;

/** An annotation, which is written as a value is, but stands for an instance. */
export function typeOf(node: SyntaxNode | undefined, out: Outliner): Expression {
	const matches = [...(node?.text.matchAll(TOKEN) ?? [])].filter(([token]) => !token.startsWith('#'));
	const tokens = matches.map(([token]) => token);
	let at = 0;
	/** Inside a `Literal` or a call, a word in quotes is no type. */
	let literals = 0;
	const take = (token: string) => tokens[at] === token && ++at > 0;

	function union(): Expression {
		const options = [single()];
		while (take('|')) options.push(single());
		return either(options);
	}

	/** Up to the bracket that ends it. */
	function list(): Expression[] {
		const items: Expression[] = [];
		while (at < tokens.length && !take(']') && !take(')')) {
			if (!take(',')) items.push(union());
		}
		return items;
	}

	function single(): Expression {
		const start = matches[at]?.index ?? 0;
		const token = tokens[at++] ?? '';
		if (token === '[' || token === '(') return either(list());
		if (node && NAME.test(token) && literals === 0 && !/^[(=]$/.test(tokens[at] ?? ''))
			addReference(node, start, token, out);
		const isLiteral = token.endsWith('Literal');
		literals += Number(isLiteral);
		const given = take('[') ? list() : [];
		literals -= Number(isLiteral);
		const isRepeated = tokens[at - 2] === '...';
		if (!take('(')) return NAME.test(token) ? named(token, given, isRepeated, out) : null;
		// What a call gives is not known to be a type.
		literals++;
		list();
		literals--;
		return null;
	}

	return union();
}

function addReference(annotation: SyntaxNode, start: number, written: string, out: Outliner): void {
	if (BUILT_IN.test(written)) return;
	const line = annotation.lineAt(start);
	let [name, end]: [Expression, number] = [null, annotation.start + start - 1];
	for (const part of written.split('.')) {
		name = name === null ? out.name(part) : member(name, part);
		end += part.length + 1;
		if (!out.references.isOfFile(name)) return;
		out.references.add(end, line, name);
	}
}

function named(written: string, given: Expression[], isRepeated: boolean, out: Outliner): Expression {
	const [first = '', ...rest] = written.split('.');
	switch (rest.at(-1) ?? first) {
		case 'Any':
		case 'None':
			return null;
		case 'Self':
			return THIS;
		case 'Literal':
			return OUTSIDE;
		case 'Union':
			return either(given);
		case 'Callable':
			return ['function', given[1] ?? null];
		case 'tuple':
		case 'Tuple':
			return isRepeated ? ['collection', given[0] ?? null] : tuple(given);
		default:
			return instance(rest.reduce(member, out.name(first)), given);
	}
}

/** Puts a class's type parameters in scope, and gives their names. */
export function bindTypeParameters(node: SyntaxNode, out: Outliner): string[] | undefined {
	const listed = /\b(?:Generic|Protocol)\[([\w\s,]+)\]/.exec(node.get('superclasses')?.text ?? '')?.[1];
	const declared = node.get('type_parameters')?.parts.map(({ text }) => /\w+/.exec(text)?.[0] ?? '');
	const names = declared ?? listed?.match(/\w+/g) ?? undefined;
	for (const name of names ?? []) out.bind(name, ['generic', name, declared ? null : instance(name)]);
	return names;
}

import type { SyntaxNode } from '../../syntax/syntax-node';
import { stringOf, unwrapped } from './literals';
import type { ParsedFile } from './parsed-file';
import { wordsIn } from './search';

/** The fields or entries of a Go literal, with or without its type and an `&`. */
export function keyedElements(written: SyntaxNode | undefined): Map<string, SyntaxNode> {
	const node = unwrapped(written);
	const literal = node?.get('operand') ?? node;
	const body = literal?.type === 'composite_literal' ? literal.get('body') : literal;
	return new Map(
		(body?.findAll('keyed_element') ?? []).flatMap((element) => {
			const [key, value] = [unwrapped(element.get('key')), unwrapped(element.get('value'))];
			return key && value ? [[stringOf(key) ?? key.text, value] as const] : [];
		}),
	);
}

/** The literals whose type's last name a global pattern matches. */
export function literalsNamed(file: ParsedFile, types: RegExp): SyntaxNode[] {
	return wordsIn(file, types).flatMap(
		({ parent }) => [parent, parent?.parent].find((node) => node?.type === 'composite_literal') ?? [],
	);
}

import { excerptOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindingOf } from '../code/bindings';
import { contentOf, isInterpolation, sidesOf, stringOf, unwrapped } from '../code/literals';
import { meaningOf, MAX_HOPS } from '../code/meaning';
import { ownerAt, type ParsedFile } from '../code/parsed-file';
import type { LinkedCode } from '../linked-code';
import type { Name, Path } from './routing';

export function nameOf(file: ParsedFile, node: SyntaxNode): Name {
	return { meaning: meaningOf(file, node), owner: ownerAt(file, node.line) };
}

export function pathOf(file: ParsedFile, written: SyntaxNode | undefined, hops = 0): Path {
	const node = unwrapped(written);
	if (!node) return [];
	const plain = node.type === 'regex' ? node.text : stringOf(node);
	if (plain !== undefined) return [plain];
	const inner = (part: SyntaxNode | undefined) => pathOf(file, part, hops + 1);
	if (hops < MAX_HOPS) {
		if (contentOf(node) !== undefined) {
			return node.parts.flatMap((part) => {
				if (isInterpolation(part))
					return inner(part.parts.find(({ type }) => type !== 'interpolation_brace'));
				return /_(start|end)$/.test(part.type) ? [] : [part.text];
			});
		}
		const sides = sidesOf(node, ['+']);
		if (sides) return sides.flatMap(inner);
		const value = bindingOf(file, node)?.value;
		const bound = value ? inner(value) : [];
		if (bound.some((piece) => typeof piece === 'string')) return bound;
	}
	return [{ ...nameOf(file, node), text: excerptOf(node, 60) }];
}

/** A piece that cannot be known stays as `${name}`. */
export function pathText(path: Path, file: string, code: LinkedCode): string {
	return path
		.map((piece) => (typeof piece === 'string' ? piece : (valueOf(piece, file, code) ?? `\${${piece.text}}`)))
		.join('');
}

export function joinPaths(prefix: string, path: string): string {
	return path === '' ? prefix : `${prefix.replace(/\/$/, '')}/${path.replace(/^\//, '')}`;
}

/** From a constant's signature, or from a field of a class of settings. */
function valueOf({ meaning, owner }: Name, file: string, code: LinkedCode): string | undefined {
	const literal = (text = '') => /(?:^|= ?)(["'`])([^"'`]*)\1(?: as const)?;?$/.exec(text)?.[2];
	const constant = literal(code.symbol(code.resolve(file, { meaning, owner }))?.signature);
	if (constant !== undefined) return constant;
	const [holder, field] =
		Array.isArray(meaning) && meaning[0] === 'member'
			? [meaning[1], meaning[2]]
			: [['this'] as ['this'], meaning];
	const type = code.resolve(file, { meaning: ['value', holder], owner });
	return type && typeof field === 'string' ? literal(code.fieldValue(type, field)) : undefined;
}

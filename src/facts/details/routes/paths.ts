import type { SyntaxNode } from '../../syntax/syntax-node';
import { textWithGaps } from '../code/constant';
import { meaningOf } from '../code/meaning';
import { ownerAt, type ParsedFile } from '../code/parsed-file';
import { termOf } from '../code/read-term';
import { type Name, partsOf } from '../code/term';
import type { LinkedCode } from '../linked-code';
import type { Path } from './routing';

export function nameOf(file: ParsedFile, node: SyntaxNode): Name {
	return { meaning: meaningOf(file, node), owner: ownerAt(file, node.line) };
}

export function pathOf(file: ParsedFile, node: SyntaxNode | undefined): Path {
	return !node ? [] : node.type === 'regex' ? [node.text] : partsOf(termOf(file, node));
}

/** A piece that cannot be known stays as `${name}`. */
export function pathText(path: Path, file: string, code: LinkedCode): string {
	return path.map((piece) => textWithGaps(code.constants.value(file, piece))).join('');
}

export function joinPaths(prefix: string, path: string): string {
	return path === '' ? prefix : `${prefix.replace(/\/$/, '')}/${path.replace(/^\//, '')}`;
}

import type { SourceLines } from '../syntax/source-lines';
import type { SyntaxNode } from '../syntax/syntax-node';
import { nodeAt } from './code/search';
import { truncatedLine } from './code/message-text';
import type { Todo } from './details';

const MARK = /\b(?:TODO|FIXME|HACK|XXX)\b|@todo\b/g;
const ONLY_COMMENT_MARKS = /^[\s/*#!@;-]*$/;
const LINE_COMMENT = /^\s*(#+|\/\/+|--|;+)\s*$/;
const MAX_SCAN_LENGTH = 400;

/** With no tree, only a comment that has its line to itself can be told from code. */
export function readTodos(source: SourceLines, root: SyntaxNode | undefined): Todo[] {
	const { text } = source;
	const todos: Todo[] = [];
	for (const { 0: mark, index } of text.matchAll(MARK)) {
		const comment = root && commentAt(root, index);
		if (root && !comment) continue;
		const before =
			text
				.slice(Math.max(comment?.start ?? 0, index - MAX_SCAN_LENGTH), index)
				.split('\n')
				.at(-1) ?? '';
		const [rest = '', ...below] = text.slice(index + mark.length, index + MAX_SCAN_LENGTH).split('\n');
		const own = rest.slice(0, comment && comment.end - index - mark.length);
		// In the middle of a sentence, the word is only a mark if it is set off as one.
		const isMark = comment
			? ONLY_COMMENT_MARKS.test(before) || /^(\([^)]+\))?:/.test(own)
			: LINE_COMMENT.test(before);
		const line = source.lineAt(index);
		if (!isMark || /^[-.]\w/.test(own) || todos.at(-1)?.line === line) continue;
		const words = [own, ...continuation(own, before, below)]
			.join(' ')
			.replace(/^(\([^)]*\))?[\s:,.-]*|\*\/.*/g, '');
		todos.push({ mark: mark.replace('@', '').toUpperCase(), text: truncatedLine(words), line });
	}
	return todos;
}

function commentAt(root: SyntaxNode, offset: number): SyntaxNode | undefined {
	const node = nodeAt(root, offset);
	return [node.parent, node].find((one) => one?.isComment);
}

/** The comment lines below that finish its sentence. */
function continuation(first: string, before: string, below: string[]): string[] {
	const opener = /\/\/|#|--|\*/.exec(before)?.[0];
	const taken: string[] = [];
	for (const line of below.map((one) => one.trim())) {
		if (!opener || !line.startsWith(opener) || /[.!?]\s*$|\*\//.test(taken.at(-1) ?? first)) break;
		const words = line.replace(/^[/#*!-]+\s*/, '');
		// What starts with a capital, or looks like code, is another matter.
		if (!/^\p{Ll}/u.test(words) || /[;{=]|\w\(/.test(words)) break;
		taken.push(words);
	}
	return taken;
}

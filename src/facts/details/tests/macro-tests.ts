import { memoize } from '../../../base/memoize';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { lastName } from '../code/calls';
import type { ParsedFile } from '../code/parsed-file';
import type { TestDraft } from '../details';

/** Rust's macros, as far as they may make tests. A macro is often declared in one file and used in others. */
export interface MacroDrafts {
	/** `uses` are the macros in its body. `isRepeated` where it makes one test for each item that it is given. */
	declared: { name: string; hasTest: boolean; isRepeated: boolean; uses: string[] }[];
	/** Those outside functions. The first item stands for the whole. With `isMarked`, each item is a test as written. */
	used: { name: string; line: number; endLine: number; items: TestDraft[]; isMarked: boolean }[];
}

const TEST_MARK = /^\[\s*(\w+::)*(test|rstest|wasm_bindgen_test)\b/;
const MAX_DEPTH = 4;

export function readMacros({ language, root, text }: ParsedFile): MacroDrafts | undefined {
	if (language !== 'rust' || !text.includes('!')) return undefined;
	const drafts: MacroDrafts = { declared: [], used: [] };
	const walk = (holder: SyntaxNode | undefined) => {
		for (const part of holder?.parts ?? []) {
			const node = part.type === 'expression_statement' ? (part.firstPart ?? part) : part;
			if (node.type === 'mod_item') walk(node.get('body'));
			else if (node.type === 'macro_definition') drafts.declared.push(declarationOf(node));
			else if (node.type === 'macro_invocation') drafts.used.push(useOf(node));
		}
	};
	walk(root);
	return drafts.declared.length + drafts.used.length > 0 ? drafts : undefined;
}

function marksIn(node: SyntaxNode): SyntaxNode[] {
	return node
		.descendants('token_tree')
		.filter((tree) => tree.previous?.text === '#' && TEST_MARK.test(tree.text.slice(0, 60)));
}

function declarationOf(node: SyntaxNode): MacroDrafts['declared'][number] {
	const marks = marksIn(node);
	return {
		name: node.get('name')?.text ?? '',
		hasTest: marks.length > 0,
		isRepeated: marks.some((mark) => mark.parent?.type === 'token_repetition'),
		uses: node.descendants('identifier').flatMap(({ next, text }) => (next?.text === '!' ? text : [])),
	};
}

function useOf(node: SyntaxNode): MacroDrafts['used'][number] {
	const isMarked = marksIn(node).length > 0;
	const items: TestDraft[] = [];
	let isExpected = !isMarked;
	for (const token of node.find('token_tree')?.children.slice(1, -1) ?? []) {
		const last = items.at(-1);
		if (isExpected && token.type === 'identifier') {
			items.push({ name: token.text, line: token.line, endLine: token.endLine });
			isExpected = false;
		} else if (isMarked ? TEST_MARK.test(token.text.slice(0, 60)) : /^[,;]$/.test(token.type))
			isExpected = true;
		else if (last && !isExpected && token.isNamed && !token.isComment) last.endLine = token.endLine;
	}
	return {
		name: lastName(node.get('macro')?.text ?? ''),
		line: node.line,
		endLine: node.endLine,
		items,
		isMarked,
	};
}

/** Gives the tests that the macros of a file make. */
export function macroTests(drafts: ReadonlyMap<string, MacroDrafts>): (path: string) => TestDraft[] {
	const everywhere = new Map(
		[...drafts.values()].flatMap(({ declared }) => declared.map((one) => [one.name, one] as const)),
	);
	return (path) => {
		const { declared = [], used = [] } = drafts.get(path) ?? {};
		const own = new Map(declared.map((one) => [one.name, one]));
		const find = (name: string) => own.get(name) ?? everywhere.get(name);
		const makesTests = memoize((key): boolean => {
			const [name = '', depth] = key.split(' ');
			const { hasTest = false, uses = [] } = find(name) ?? {};
			return (
				hasTest ||
				(Number(depth) < MAX_DEPTH && uses.some((other) => makesTests(`${other} ${Number(depth) + 1}`)))
			);
		});
		return used.flatMap(({ name, line, endLine, items, isMarked }) => {
			if (isMarked || find(name)?.isRepeated) return items;
			return makesTests(`${name} 0`) ? [{ name: items[0]?.name ?? `${name}!`, line, endLine }] : [];
		});
	};
}

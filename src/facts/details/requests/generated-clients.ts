import { unique } from '../../../base/collections';
import { getOrInsert } from '../../../base/memoize';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { above } from '../code/search';
import { stringParts } from '../code/string-parts';
import { namedFunctionAround, ownName } from './function-name';
import { METHOD, type Operation } from './request-draft';

const GENERATED =
	/^[ \t/#*<]*(NOTE: |Code |This (file|class|code) (is|was|has been) )*(auto[- ]?|automatically |@)?generated\b/im;
const GENERATOR = /open-?api|swagger|orval|nswag|oapi|kubb|oazapfts/i;
/** A generator that does not name itself is known by what its code does. */
const SENDS = /\b(fetch\(|axios|httpx|NewRequest|HttpClient)|\b(method|url): *["'`]|\brequests?(\.\w+)?[(<]/;
const PATH = /^(\{\})?\/[\w{][^\s]*$/;
const MAX_CALLS = 40;

/** By what the generators write at the top of a file. */
export function isGeneratedClient(path: string, text: string): boolean {
	const head = text.slice(0, 3000);
	if (!GENERATED.test(head)) return false;
	return GENERATOR.test(head) || GENERATOR.test(path) || (SENDS.test(text) && /["'`}]\/\w/.test(text));
}

interface Found {
	paths: Set<string>;
	/** Written as a value, as in `method: 'GET'`. */
	methods: Set<string>;
	/** The name of the call that is given the path. */
	verb?: string;
	calls: Set<string>;
}

/** Generators differ in all but this: a function for each operation, with its path and its method written out. */
export function readOperations(root: SyntaxNode): Operation[] {
	const functions = new Map<SyntaxNode, Found>();
	const around = (node: SyntaxNode) => {
		const all: Found[] = [];
		for (let at = namedFunctionAround(node); at; at = namedFunctionAround(at))
			all.push(
				getOrInsert(functions, at, () => ({ paths: new Set(), methods: new Set(), calls: new Set() })),
			);
		return all;
	};
	for (let node = root.children[0]; node;) {
		const text = textOf(node);
		const word = text ?? (node.type.endsWith('identifier') ? node.text : '');
		const isValue = text !== undefined || /Method\.?\w+$/.test(node.parent?.text.slice(-30) ?? '');
		const method = word.replace(/^Method/, '').toUpperCase();
		if (isValue && METHOD.test(method)) for (const one of around(node)) one.methods.add(method);
		else if (text !== undefined && PATH.test(text)) {
			for (const one of around(node)) {
				one.paths.add(text.replace(/^\{\}|\?.*/g, ''));
				one.verb ??= verbAround(node);
			}
		} else if (text === undefined && word && isCalled(node))
			for (const one of around(node)) one.calls.add(word);
		node = (text === undefined ? node.children[0] : undefined) ?? node.nextWithin(root);
	}
	return [...functions].flatMap(([node, { paths, methods, verb, calls }]) => {
		const holder = above(node, /^(class_(declaration|definition)|variable_declarator)$/)?.get('name')?.text;
		const [[path, otherPath], [method = verb]] = [paths, methods];
		const name = ownName(node) ?? '';
		if (otherPath !== undefined || calls.size > MAX_CALLS) return [];
		return { name, holder: holder === name ? undefined : holder, method, path, calls: unique(calls) };
	});
}

function textOf(node: SyntaxNode): string | undefined {
	// NSwag puts a path together piece by piece, below a comment that has it whole.
	if (node.isComment) return /Operation Path: "(.*)"/.exec(node.text)?.[1]?.replace(/^\/?/, '/') ?? '';
	const parts = node.type.includes('string') ? stringParts(node) : undefined;
	return parts?.map((part) => (typeof part === 'string' ? part.replace(/%[sdv]/g, '{}') : '{}')).join('');
}

function isCalled(word: SyntaxNode): boolean {
	const callee = word.parent?.end === word.end ? word.parent : word;
	return callee.field === 'function' || word.next?.field === 'arguments';
}

function verbAround(node: SyntaxNode): string | undefined {
	const callee = above(node, /^(call|call_expression)$/)?.get('function');
	const verb = callee?.parts.at(-1)?.text.toUpperCase() ?? '';
	return METHOD.test(verb) ? verb : undefined;
}

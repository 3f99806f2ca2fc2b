import type { SyntaxNode } from './syntax-node';

/** Nodes whose brackets a formatter adds and removes. The tree's shape still tells what they group. */
const OPTIONAL_BRACKETS = new Set([
	'parenthesized_expression',
	'parenthesized_type',
	'formal_parameters',
	'import_from_statement',
	'with_clause',
]);
const IGNORED = new Set([',', ';', '\n', 'line_continuation']);
const WORD = /[\p{L}\p{N}_]+/gu;
const [SPACE, DOUBLE_QUOTE, QUOTE, BACKSLASH] = [32, 34, 39, 92];
const SEED = 0x811c9dc5 | 0;

const mix = (hash: number, value: number) => Math.imul(hash ^ value, 0x01000193);
const isQuote = (code: number) => code === QUOTE || code === DOUBLE_QUOTE;

/** A file as one number a token, without its layout, so that any node of it can be hashed. */
export class SyntaxHash {
	private readonly tokens: number[] = [];
	/** They wait for the next code, since a semicolon decides which node a comment at the end of a line is in. */
	private comments: SyntaxNode[] = [];

	constructor(
		private readonly text: string,
		root: SyntaxNode,
	) {
		// No recursion: a long chain of operators is as deep as it is long.
		let node: SyntaxNode | undefined = root;
		while (node) {
			if (this.comments.length > 0 && !node.isComment && !isLayout(node)) this.addComments();
			node.firstToken = this.tokens.length;
			if (!this.addWhole(node)) {
				node = node.children[0];
				continue;
			}
			node.endToken = this.tokens.length;
			while (node.parent && !node.next) this.close((node = node.parent));
			node = node.next;
		}
		this.addComments();
		root.endToken = this.tokens.length;
	}

	/** `words` is a doc comment that stands outside the nodes, or an earlier hash to build on. */
	of(nodes: SyntaxNode[], words = ''): string {
		const digest = new Digest();
		for (const node of nodes) {
			for (let at = node.firstToken; at < node.endToken; at++) digest.add(this.tokens[at] ?? 0);
		}
		return digest.addWords(words.match(WORD)).hex;
	}

	/** False for a node that is told by its children. */
	private addWhole(node: SyntaxNode): boolean {
		if (node.isComment) this.comments.push(node);
		else if (isDocString(node)) this.addWords(node.text.match(WORD));
		else if (node.type === 'jsx_text') this.addWords(node.text.match(/\S+/g));
		else if (node.isNamed && isString(node)) this.addString(node);
		else if (node.children.length > 0) return false;
		else if (node.end > node.start && !isLayout(node))
			this.tokens.push(hashOf(this.text, node.start, node.end));
		return true;
	}

	private addComments(): void {
		for (const { text } of this.comments) this.addWords(text.match(WORD));
		this.comments = [];
	}

	private addWords(words: string[] | null): void {
		for (const word of words ?? []) this.tokens.push(hashOf(word, 0, word.length));
	}

	private addString({ start, end }: SyntaxNode): void {
		let hash = mix(SEED, QUOTE);
		for (let at = start; at < end; at++) {
			const code = this.text.charCodeAt(at);
			if (code === BACKSLASH && isQuote(this.text.charCodeAt(at + 1))) continue;
			hash = mix(hash, code === DOUBLE_QUOTE ? QUOTE : code);
		}
		this.tokens.push(hash);
	}

	/** Marks how many children the node joins, which is all that tells where a Python block ends. */
	private close(node: SyntaxNode): void {
		let joined = 0;
		let from = node.start;
		for (const child of node.children) {
			if (child.endToken > child.firstToken && !child.isComment && child.type !== 'jsx_text') joined++;
			if (child.start > from) this.addHidden(from, child.start);
			from = child.end;
		}
		if (node.parent) this.addHidden(from, node.end);
		if (joined > 1) this.tokens.push(joined);
		node.endToken = this.tokens.length;
	}

	/** Some grammars give no node to part of a literal. */
	private addHidden(start: number, end: number): void {
		for (let at = start; at < end; at++) {
			const code = this.text.charCodeAt(at);
			if (code > SPACE && code !== BACKSLASH) this.tokens.push(code);
		}
	}
}

/** For a file with no parser, where only the white space between words is known to be layout. */
export function textHash(text: string): string {
	return new Digest().addWords(text.match(/\S+/g)).hex;
}

function isString({ type }: SyntaxNode): boolean {
	return type === 'string' || type.endsWith('string_literal');
}

function isDocString(node: SyntaxNode): boolean {
	return node.type === 'string' && node.parent?.type === 'expression_statement';
}

function isLayout({ type, parent, index }: SyntaxNode): boolean {
	if (type === '(' || type === ')') return OPTIONAL_BRACKETS.has(parent?.type ?? '');
	return IGNORED.has(type) || (type === '|' && index === 0 && parent?.type === 'union_type');
}

function hashOf(text: string, start: number, end: number): number {
	let hash = SEED;
	for (let at = start; at < end; at++) hash = mix(hash, text.charCodeAt(at));
	return hash;
}

/** 48 bits, like `shortHash`, whose SHA-256 would cost as much as the parse. */
class Digest {
	private high = SEED;
	private low = 0x2545f491;

	add(token: number): void {
		const high = Math.imul(this.high ^ token, 0x85ebca6b);
		const low = Math.imul(this.low + token, 0xc2b2ae35);
		this.high = high ^ (high >>> 15);
		this.low = low ^ (low >>> 13);
	}

	addWords(words: string[] | null): this {
		for (const word of words ?? []) this.add(hashOf(word, 0, word.length));
		return this;
	}

	get hex(): string {
		const half = (word: number) => (word >>> 8).toString(16).padStart(6, '0');
		return half(this.high) + half(this.low);
	}
}

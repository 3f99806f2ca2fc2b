import type { SourceLines } from './source-lines';

const NONE: SyntaxNode[] = [];

/** A node of tree-sitter's tree, copied out of WebAssembly so that looking at it costs next to nothing. */
export class SyntaxNode {
	/** Keywords, punctuation and comments included. */
	children = NONE;
	/** Its stretch of the file's tokens, set by `SyntaxHash`. */
	firstToken = 0;
	endToken = 0;

	constructor(
		private readonly source: SourceLines,
		readonly parent: SyntaxNode | undefined,
		readonly type: string,
		/** False for keywords and punctuation, whose type is their text. */
		readonly isNamed: boolean,
		readonly isComment: boolean,
		/** What its parent calls it: `name`, `body`. */
		readonly field: string | undefined,
		readonly start: number,
		readonly end: number,
		/** Its place among its parent's children. */
		readonly index: number,
	) {}

	get text(): string {
		return this.source.text.slice(this.start, this.end);
	}

	get line(): number {
		return this.source.lineAt(this.start);
	}

	/** The line of an offset in its text. */
	lineAt(offset: number): number {
		return this.source.lineAt(this.start + offset);
	}

	get endLine(): number {
		return this.source.lineAt(Math.max(this.start, this.end - 1));
	}

	/** Its children without keywords, punctuation and comments. */
	get parts(): SyntaxNode[] {
		return this.children.filter(isPart);
	}

	get firstPart(): SyntaxNode | undefined {
		return this.children.find(isPart);
	}

	get previous(): SyntaxNode | undefined {
		return this.index > 0 ? this.parent?.children[this.index - 1] : undefined;
	}

	get next(): SyntaxNode | undefined {
		return this.parent?.children[this.index + 1];
	}

	/** The first child in this field. */
	get(field: string): SyntaxNode | undefined {
		for (const child of this.children) if (child.field === field) return child;
		return undefined;
	}

	getAll(field: string): SyntaxNode[] {
		return this.children.filter((child) => child.field === field);
	}

	/** The first child of this type, which may be a keyword. */
	find(type: string): SyntaxNode | undefined {
		for (const child of this.children) if (child.type === type) return child;
		return undefined;
	}

	findAll(type: string): SyntaxNode[] {
		return this.children.filter((child) => child.type === type);
	}

	/** Every node of these types below this one, in source order. */
	descendants(...types: string[]): SyntaxNode[] {
		const found: SyntaxNode[] = [];
		for (let node = this.children[0]; node; node = node.children[0] ?? node.nextWithin(this)) {
			if (types.includes(node.type)) found.push(node);
		}
		return found;
	}

	/** The nearest node around this one that passes the test. */
	ancestor(test: (node: SyntaxNode) => boolean): SyntaxNode | undefined {
		let above = this.parent;
		while (above && !test(above)) above = above.parent;
		return above;
	}

	/** The unbroken run of siblings before this node that pass the test, in source order. */
	precedingWhile(test: (node: SyntaxNode) => boolean): SyntaxNode[] {
		const run: SyntaxNode[] = [];
		for (let at = this.previous; at && test(at); at = at.previous) run.push(at);
		return run.reverse();
	}

	/** What follows this node and all that it holds, without leaving `top`. */
	nextWithin(top: SyntaxNode): SyntaxNode | undefined {
		if (this === top) return undefined;
		let next = this.next;
		for (let above = this.parent; !next && above && above !== top; above = above.parent) next = above.next;
		return next;
	}
}

function isPart(node: SyntaxNode): boolean {
	return node.isNamed && !node.isComment;
}

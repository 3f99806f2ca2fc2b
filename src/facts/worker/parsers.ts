import { Language, Parser } from 'web-tree-sitter';
import type { SourceLines } from '../syntax/source-lines';
import type { SyntaxNode } from '../syntax/syntax-node';
import { copyTree } from './copy-tree';

/** Tree-sitter reports progress every hundred steps. Real code takes a few steps a character. */
const REPORTS_A_CHARACTER = 0.5;

/** Tree-sitter, with each grammar loaded when it is first needed. */
export class Parsers {
	private readonly parsers = new Map<string, Parser>();
	private started: Promise<void> | undefined;

	constructor(private readonly binary: (name: string) => Promise<Uint8Array>) {}

	/** Null where the parser is lost in the text. After a throw, its memory cannot be trusted. */
	async parse(grammar: string, text: string, source: SourceLines): Promise<SyntaxNode | null> {
		const parser = this.parsers.get(grammar) ?? (await this.load(grammar));
		let reportsLeft = 1000 + text.length * REPORTS_A_CHARACTER;
		const tree = parser.parse(text, null, { progressCallback: () => --reportsLeft < 0 });
		if (!tree) {
			parser.reset();
			return null;
		}
		const root = copyTree(tree, source);
		tree.delete();
		return root;
	}

	private async load(grammar: string): Promise<Parser> {
		const bytes = this.binary(grammar);
		await (this.started ??= this.start());
		const parser = new Parser().setLanguage(await Language.load(await bytes));
		this.parsers.set(grammar, parser);
		return parser;
	}

	private async start(): Promise<void> {
		await Parser.init({ wasmBinary: await this.binary('runtime'), locateFile: (name: string) => name });
	}
}

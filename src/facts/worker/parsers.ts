import { Language, Parser } from 'web-tree-sitter';
import type { SourceLines } from '../syntax/source-lines';
import type { SyntaxNode } from '../syntax/syntax-node';
import { TreeCopier, type Runtime } from './copy-tree';

/** Tree-sitter reports progress every hundred steps. Real code takes a few steps a character. */
const REPORTS_PER_CHARACTER = 0.5;

/** Tree-sitter, with each grammar loaded when it is first needed. */
export class Parsers {
	private readonly parsers = new Map<string, { parser: Parser; copier: TreeCopier }>();
	private started: Promise<Runtime> | undefined;

	constructor(private readonly binary: (name: string) => Promise<Uint8Array>) {}

	/** Null where the parser is lost in the text. After a throw, its memory cannot be trusted. */
	async parse(
		grammar: string,
		text: string,
		source: SourceLines,
	): Promise<{ root: SyntaxNode; hasError: boolean } | null> {
		const { parser, copier } = this.parsers.get(grammar) ?? (await this.load(grammar));
		let reportsLeft = 1000 + text.length * REPORTS_PER_CHARACTER;
		const tree = parser.parse(text, null, { progressCallback: () => --reportsLeft < 0 });
		if (!tree) {
			parser.reset();
			return null;
		}
		const parsed = { root: copier.copy(tree, source), hasError: tree.rootNode.hasError };
		tree.delete();
		return parsed;
	}

	private async load(grammar: string) {
		const bytes = this.binary(grammar);
		const runtime = await (this.started ??= this.start());
		const language = await Language.load(await bytes);
		const loaded = { parser: new Parser().setLanguage(language), copier: new TreeCopier(runtime, language) };
		this.parsers.set(grammar, loaded);
		return loaded;
	}

	private async start(): Promise<Runtime> {
		const module = { wasmBinary: await this.binary('runtime'), locateFile: (name: string) => name };
		// Emscripten adds the exports to the object that it is given.
		await Parser.init(module);
		return module as typeof module & Runtime;
	}
}

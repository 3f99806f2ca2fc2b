import type { SymbolFacts } from '../../facts/facts';
import { docSentence } from '../../render/doc-comment';
import { type Block, code, table } from '../../render/document';

/** The declarations that take a symbol's place in other builds. */
export function variantTable(symbols: SymbolFacts[]): Block[] {
	const rows = symbols.flatMap(({ name, variants = [] }) =>
		variants.map(({ condition, line, signature, doc }) => [
			[code(name), ` (line ${line})`],
			[code(condition)],
			[code(signature)],
			docSentence(doc),
		]),
	);
	return table(['Name', 'Under', 'Signature', 'Doc comment'], rows);
}

import { messageOf } from '../../base/failure';
import { sourceText } from '../../source/text';
import { readDetails } from '../details/read-details';
import { isGeneratedClient, readOperations } from '../details/requests/generated-clients';
import { BINARY, DATA, reasonByText } from '../files/skip-reasons';
import { languageOfPath, languageOfShebang } from '../files/source-languages';
import { readerNamed } from '../languages/readers';
import { Outliner } from '../outline/outliner';
import { recoverFromErrors } from '../outline/error-recovery';
import type { Reading, SourceReading } from '../parsing/messages';
import { fileDoc } from '../syntax/doc-comment';
import { SourceLines } from '../syntax/source-lines';
import { SyntaxHash, textHash } from '../syntax/syntax-hash';
import type { Parsers } from './parsers';

/** `fault` says why the file must not be parsed. */
export async function readFile(
	path: string,
	bytes: Uint8Array,
	parsers: Parsers,
	fault?: string,
): Promise<Reading> {
	const text = sourceText(bytes);
	if (text === null) return { skipped: BINARY };
	const name = languageOfPath(path) ?? languageOfShebang(text);
	if (!name) return { skipped: DATA };
	const source = new SourceLines(text);
	const skipped = reasonByText(path, text, name, source.count);
	const client = skipped && isGeneratedClient(path, text) && fault === undefined && readerNamed(name);
	const tree = client
		? await parsers.parse(client.grammarOf?.(text, path) ?? client.grammar, text, source)
		: undefined;
	if (skipped)
		return { skipped, details: tree ? { requests: { operations: readOperations(tree.root) } } : undefined };

	const measures = { language: name, lines: source.count, characters: text.length };
	const unparsed = (why?: string): SourceReading => ({
		...measures,
		hasNoCode: !/\S/.test(text),
		hash: textHash(text),
		fault: why,
	});
	if (fault !== undefined) return unparsed(fault);
	const reader = readerNamed(name);
	if (!reader) return { ...unparsed(), details: readDetails({ path, language: name, source }) };

	const grammar = reader.grammarOf?.(text, path) ?? reader.grammar;
	const code = reader.prepare?.(text, path) ?? text;
	const first = await parsers.parse(grammar, code, source);
	const repaired = (first?.hasError && reader.repair?.(code, path)) || code;
	const second = repaired === code ? first : await parsers.parse(grammar, repaired, source);
	if (!second) return unparsed('the parser found no way through it');
	const whole = { code: repaired, root: second.root };
	const parse = async (part: string) => (await parsers.parse(grammar, part, source))?.root;
	const { code: read, root } = second.hasError ? await recoverFromErrors(whole, path, reader, parse) : whole;
	try {
		const hashes = new SyntaxHash(read, root);
		const out = new Outliner(path, reader, hashes);
		out.visit(root);
		const { outline, callNodes } = out;
		outline.namespace ??= out.namespace;
		outline.doc ??= fileDoc(root, outline.symbols[0]?.doc);
		const shown = read === repaired ? code : read;
		const isWhole = shown === text;
		const isBare = outline.symbols.length === 0 && callNodes.length === 0;
		return {
			...measures,
			hasNoCode: isWhole && isBare && (outline.imports.length > 0 || root.parts.length <= 1),
			hash: hashes.of([root], isWhole ? '' : textHash(leftOut(text, shown))),
			outline,
			details: readDetails({ path, language: name, source, syntax: { root, outline, callNodes } }),
		};
	} catch (error) {
		return unparsed(error instanceof RangeError ? 'it is nested too deeply' : messageOf(error));
	}
}

/** What `prepare` and `recoverFromErrors` hid from the parser. */
function leftOut(text: string, code: string): string {
	return text.replace(/\S+/g, (word, at: number) => (code.startsWith(word, at) ? '' : word));
}

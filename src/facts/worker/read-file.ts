import { messageOf } from '../../base/failure';
import { isNotebook, readNotebook } from '../../source/notebook';
import { decodeText, sourceText } from '../../source/text';
import { readDetails } from '../details/read-details';
import { isGeneratedClient, readOperations } from '../details/requests/generated-clients';
import { BINARY, DATA, MAX_SOURCE_BYTES, reasonByText, TOO_LARGE } from '../files/skip-reasons';
import { languageOfPath, languageOfShebang } from '../files/source-languages';
import { readerNamed } from '../languages/readers';
import { readRendering, readTemplate } from '../markup/read-markup';
import { Outliner } from '../outline/outliner';
import { recoverFromErrors } from '../outline/error-recovery';
import type { Reading, SourceReading } from '../parsing/messages';
import { fileDoc } from '../syntax/doc-comment';
import { SourceLines } from '../syntax/source-lines';
import { SyntaxHash, textHash } from '../syntax/syntax-hash';
import type { Parsers } from './parsers';
import { readMarkupCode } from './read-markup-code';

/** `fault` says why the file must not be parsed. */
export async function readFile(
	path: string,
	bytes: Uint8Array,
	parsers: Parsers,
	fault?: string,
): Promise<Reading> {
	const notebook = isNotebook(path) ? readNotebook(decodeText(bytes) ?? '') : undefined;
	if (isNotebook(path) && !notebook) return { skipped: DATA };
	const text = notebook?.text ?? sourceText(bytes);
	if (text === null) return { skipped: BINARY };
	if (text.length > MAX_SOURCE_BYTES && notebook) return { skipped: TOO_LARGE };
	const name = notebook?.language ?? languageOfPath(path) ?? languageOfShebang(text);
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
	const file = { path, language: name, source };
	if (!reader) {
		const template = name === 'template' ? readTemplate(path, source) : undefined;
		const inside = template ? { markup: template } : await readMarkupCode(file, parsers);
		return { ...unparsed(), ...inside, details: readDetails(file) };
	}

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
		const details = readDetails({ ...file, syntax: { root, outline, callNodes } });
		const language = /^(typescript|vue|svelte|astro)$/.test(name) ? 'javascript' : name;
		const rendering = readRendering({ path, language, text, root, outline, callNodes });
		const hasNoCode = isWhole && isBare && (outline.imports.length > 0 || root.parts.length <= 1);
		// Stored prose knows an Astro file by the hash of its text.
		const hash =
			name === 'astro' ? textHash(text) : hashes.of([root], isWhole ? '' : textHash(leftOut(text, shown)));
		const inside = await readMarkupCode({ ...file, script: { out, grammar } }, parsers);
		const markup = inside ? { ...rendering, ...inside.markup } : rendering;
		return { ...measures, hasNoCode: hasNoCode && !inside, hash, outline, details, markup };
	} catch (error) {
		return unparsed(error instanceof RangeError ? 'it is nested too deeply' : messageOf(error));
	}
}

/** What `prepare` and `recoverFromErrors` hid from the parser. */
function leftOut(text: string, code: string): string {
	return text.replace(/\S+/g, (word, at: number) => (code.startsWith(word, at) ? '' : word));
}

import { embeddedIn, type MarkupDraft } from '../markup/read-markup';
import { readerNamed } from '../languages/readers';
import type { Outline } from '../outline/outline';
import { Outliner } from '../outline/outliner';
import type { SourceLines } from '../syntax/source-lines';
import { SyntaxHash } from '../syntax/syntax-hash';
import type { Parsers } from './parsers';

interface MarkupFile {
	path: string;
	language: string;
	source: SourceLines;
	/** What has read the file's scripts, if it has any. */
	script?: { out: Outliner; grammar: string };
}

/** Reads the code inside a file's markup into its outline. Markup that nests too deeply is left unread. */
export async function readMarkupCode(
	{ path, language, source, script }: MarkupFile,
	parsers: Parsers,
): Promise<{ outline: Outline; linkedAs: string; markup: MarkupDraft } | undefined> {
	const embedded = unlessTooDeep(() => embeddedIn(path, language, source));
	const reader = embedded && readerNamed(embedded.language);
	if (!embedded || !reader) return undefined;
	// An outliner knows names by their offsets, so those of the markup start where the file's own end.
	const lines = embedded.code.finish(script ? source.text.length + 1 : 0);
	const root = (await parsers.parse(script?.grammar ?? reader.grammar, lines.text, lines))?.root;
	if (!root) return undefined;
	const out = script?.out ?? new Outliner(path, reader, new SyntaxHash(lines.text, root));
	const { outline, callNodes } = out;
	const file = { path, language: embedded.language, text: lines.text, root, outline, callNodes };
	const ofScripts = outline.references ?? [];
	const markup = unlessTooDeep(() => embedded.read(file, out));
	out.references.finish();
	outline.references &&= [...ofScripts, ...outline.references.slice(ofScripts.length)];
	return markup && { outline, linkedAs: embedded.language, markup };
}

function unlessTooDeep<T>(read: () => T): T | undefined {
	try {
		return read();
	} catch (error) {
		if (error instanceof RangeError) return undefined;
		throw error;
	}
}

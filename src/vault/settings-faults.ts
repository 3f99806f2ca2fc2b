import { distance } from 'fastest-levenshtein';
import { type ErrorCode, LineCounter, parseDocument, visit } from 'yaml';
import { normalised } from './note-text';

// What is wrong with a settings note as it was typed or saved. Each text follows the note's path.

const MENDS: Partial<Record<ErrorCode, string>> = {
	TAB_AS_INDENT: 'a tab; indent with spaces',
	DUPLICATE_KEY: 'a property that is there already; keep one of the two',
	BAD_INDENT: 'another indentation than the lines around it; line it up with them',
	MISSING_CHAR: 'an unclosed quote or bracket, or no colon after its name; add what is missing',
};

const UNQUOTED =
	'a value that YAML reads as markup, such as one that begins with * or has a colon; put it in double quotes';

/** For a file in which no properties were found. */
export function fileFault(text: string): string | undefined {
	if (/\0.\0/s.test(text.slice(0, 32))) return 'is saved as UTF-16; save it as UTF-8';
	return /^\s+---/.test(normalised(text))
		? 'has a blank line or a space before its properties; make --- the very start of line 1'
		: undefined;
}

/** For properties that cannot be read. */
export function yamlFault(frontmatter: string): string {
	const lineCounter = new LineCounter();
	const document = parseDocument(frontmatter, { lineCounter });
	const [error] = document.errors;
	let offset = error?.pos[0];
	// `**/private` is an alias to YAML, which fails only once it is looked up.
	visit(document, { Alias: (_, { range }) => void (offset ??= range?.[0]) });
	if (offset === undefined)
		return 'has properties that are no list of names and values; write each as name: value';
	const line = lineCounter.linePos(offset).line + 1;
	return `is not valid YAML, since line ${line} has ${(error && MENDS[error.code]) ?? UNQUOTED}`;
}

export const isExcludeKey = (key: string): boolean => /^exclu(de[sd]?|sions?)$/i.test(key.trim());

/** Any other property is the user's own. */
export function misspeltKeys(keys: string[], ours: string[]): string[] {
	return keys
		.filter((key) => !ours.includes(key) && !isExcludeKey(key))
		.flatMap((key) => {
			const meant = ours.find((own) => distance(key.toLowerCase(), own) <= (own.length < 7 ? 1 : 2));
			return meant ? `has the property "${key}", which has no effect; "${meant}" may be meant.` : [];
		});
}

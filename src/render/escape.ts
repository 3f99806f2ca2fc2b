/** How text stays text in Obsidian, and under the Templater and Dataview plugins. */

/** A zero-width space, for pairs that are live even inside code. */
export const BREAK = '\u200b';

export const WEB_ADDRESS =
	/(?:[a-z][a-z0-9+.-]{0,20}:\/\/|(?<![a-z0-9])(?:www\.|mailto:))[^\s<>"'`]*[^\s<>"'`.,;:!?)\]]/gi;

/** Templater runs `<%+ … %>` wherever a note shows it, code included; and no text may pass for a trailer. */
export function escapeScripts(text: string): string {
	return text.includes('<') ? text.replace(/<(?=%|!-- codebase-wiki )/g, `<${BREAK}`) : text;
}

export function unescapeScripts(text: string): string {
	return text.replaceAll(BREAK, '');
}

export function oneLine(text: string): string {
	return /[^ -~]| {2}/.test(text) ? text.replace(/[\s\p{Cc}]+/gu, ' ') : text;
}

export function escapeText(text: string): string {
	const line = oneLine(text);
	if (/^[\w ,./()'-]*$/.test(line) && !line.includes('_')) return line;
	return escapeScripts(line)
		.replace(/[\\`*[\]#$~^|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|=(?==)|(?<==)=|%(?=%)|(?<=%)%/gu, '\\$&')
		.replace(/&(?=#?\w+;)/g, '&amp;')
		.replaceAll('<', '&lt;')
		.replace(/:(?=:)/g, `:${BREAK}`);
}

/** What would make a paragraph a list, a quotation or a rule. */
export function escapeLineStart(line: string): string {
	return line.replace(/^[-+>=]/, '\\$&').replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');
}

export function codeSpan(text: string): string {
	const content = inertCode(oneLine(text).trim());
	if (content === '') return '';
	if (!content.includes('`')) return `\`${content}\``;
	const fence = backticksAround(content, 1);
	const pad = content.startsWith('`') || content.endsWith('`') ? ' ' : '';
	return `${fence}${pad}${content}${pad}${fence}`;
}

/** `language` must be one of ours: Obsidian and its plugins run `query`, `base` and `dataviewjs` fences. */
export function codeFence(text: string, language: string): string {
	const fence = backticksAround(text, 3);
	return `${fence}${language}\n${inertCode(text)}\n${fence}`;
}

/** Dataview takes any code that starts with `=` or `$=` for a query. */
function inertCode(text: string): string {
	return /^\s*\$?=/.test(text) ? escapeScripts(text).replace(/^\s*/, `$&${BREAK}`) : escapeScripts(text);
}

function backticksAround(text: string, least: number): string {
	const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
	return '`'.repeat(Math.max(least, longest + 1));
}

const LOOK_ALIKES: Record<string, string> = {
	'[': '［',
	']': '］',
	'|': '¦',
	'`': "'",
	'<': '‹',
	'>': '›',
	'\\': '＼',
};

/** A wikilink's alias knows no escapes. */
export function linkLabel(text: string): string {
	if (/^[\w./-]*$/.test(text)) return text;
	return oneLine(text)
		.trim()
		.replace(/[[\]|`<>\\]/g, (character) => LOOK_ALIKES[character] ?? '')
		.replace(/([%:])(?=\1)/g, `$1${BREAK}`);
}

/** Always the full vault path, since any note of the same name could capture a bare link. */
export function wikilink(path: string, label: string): string {
	return `[[${path.endsWith('.md') ? path.slice(0, -'.md'.length) : path}|${linkLabel(label) || '…'}]]`;
}

export function linkTarget(address: string): string {
	return address.replace(/[\s()<>|\\"`[\]$]/g, (character) =>
		character === '(' ? '%28' : character === ')' ? '%29' : encodeURIComponent(character),
	);
}

export function webLink(url: string, label: string): string {
	return `[${escapeText(label)}](${linkTarget(url)})`;
}

/** Escapes the bars that code spans and wikilinks leave bare. Text has its own escaped already. */
export function inTableCell(markup: string): string {
	if (!markup.includes('|')) return markup;
	return markup.replaceAll('\\|', `\\${BREAK}|`).replaceAll('|', '\\|');
}

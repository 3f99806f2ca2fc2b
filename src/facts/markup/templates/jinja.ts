import type { SymbolFacts } from '../../facts';
import { folderOf, pathFrom } from '../../languages/folders';
import type { SourceLines } from '../../syntax/source-lines';
import { textHash } from '../../syntax/syntax-hash';
import type { Links } from '../links';
import type { NameUse } from '../names';
import { matchFrom, offsetOf } from '../scanning';
import type { TemplateNames } from './template-names';

/** What a template of Jinja says, or one of Django, Twig or Nunjucks, which are written alike. */
export interface JinjaDraft {
	/** What it extends and includes. */
	includes: NameUse[];
	/** `import` and `from`, with each macro by the name that it has here. `*` is the whole file. */
	imports: (NameUse & { takes: [alias: string, name: string][] })[];
	/** Django's libraries of tags. */
	loads: NameUse[];
	uses: (NameUse & { kind: HelperKind })[];
	macros: SymbolFacts[];
}

export type HelperKind = 'filter' | 'test' | 'tag' | 'function';

const OPENING = /\{[{%#]/g;
const TOKEN = /(?<!\\)(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|[\w.]+|[^\s+~-]|~|\+(?!$)/g;
const CLOSING: Record<string, string> = { '{{': '}}', '{%': '%}', '{#': '#}' };
const RAW_END = /\{%[-+]?\s*end(?:raw|verbatim|comment)\b/g;
const MAX_SIGNATURE = 200;

interface Token {
	text: string;
	line: number;
}

export function readJinja(source: SourceLines): JinjaDraft {
	const { text } = source;
	const draft: JinjaDraft = { includes: [], imports: [], loads: [], uses: [], macros: [] };
	let macro: { symbol: SymbolFacts; start: number } | undefined;
	for (let at = 0, open; (open = matchFrom(OPENING, text, at));) {
		const start = open.index + 2;
		at = offsetOf(CLOSING[open[0]] ?? '', text, start);
		if (open[0] === '{#') continue;
		const inside = text.slice(start, at).replace(/^[-+]|[-+]$/g, ' ');
		const tokens = [...inside.matchAll(TOKEN)].map(({ 0: word, index }) => ({
			text: word,
			line: source.lineAt(start + index),
		}));
		const tag = open[0] === '{%' ? tokens[0] : undefined;
		const symbol = macro?.symbol.name;
		if (/^(raw|verbatim|comment)$/.test(tag?.text ?? ''))
			at = matchFrom(RAW_END, text, at)?.index ?? text.length;
		else if (tag?.text === 'macro' && tokens[1]) {
			const [{ text: name, line }, signature] = [
				tokens[1],
				inside.trim().replace(/\s+/g, ' ').slice(0, MAX_SIGNATURE),
			];
			macro ??= {
				start,
				symbol: { name, kind: 'function', line, endLine: line, signature, visibility: 'public', hash: '' },
			};
		} else if (tag?.text === 'endmacro' && macro) {
			draft.macros.push({ ...macro.symbol, endLine: tag.line, hash: textHash(text.slice(macro.start, at)) });
			macro = undefined;
		} else {
			if (tag) readTag(tokens, symbol, draft);
			readUses(tokens, symbol, draft);
		}
	}
	return { ...draft, macros: [...new Map(draft.macros.map((one) => [one.name, one])).values()] };
}

function readTag([tag, ...rest]: Token[], symbol: string | undefined, draft: JinjaDraft): void {
	if (!tag) return;
	// A theme may override the file that is named: `extends theme("layout.html")`.
	if (rest[1]?.text === '(' && rest[3]?.text === ')') rest.splice(0, 4, ...rest.slice(2, 3));
	const words = rest.map(({ text }) => text);
	const { line } = tag;
	if (/^(extends|include|embed)$/.test(tag.text)) draft.includes.push(...namesAmong(rest, symbol));
	else if (tag.text === 'load') {
		const libraries = words.includes('from') ? words.slice(-1) : words;
		for (const name of libraries) draft.loads.push({ name, line });
	} else if (tag.text === 'import' || tag.text === 'from') {
		const listed = tag.text === 'import' ? ['*', ...words.slice(1)] : words.slice(2);
		const takes = listed
			.join(' ')
			.replace(/ with(out)? context$/, '')
			.split(' , ')
			.map((one): [string, string] => {
				const [name = '', alias = name] = one.split(' as ');
				return [alias, name];
			});
		draft.imports.push({ name: words[0]?.replace(/^["']|["']$/g, '') ?? '', line, takes });
	} else if (tag.text === 'filter' && words[0])
		draft.uses.push({ kind: 'filter', name: words[0], line, symbol });
	else if (!/^(end|if$|el(se|if)$|for$|block$|set$|with$)/.test(tag.text))
		draft.uses.push({ kind: 'tag', name: tag.text, line, symbol });
}

/** The whole strings that a tag starts with: one, a list, or the arms of a condition. */
function namesAmong(tokens: Token[], symbol: string | undefined): NameUse[] {
	const end = tokens.findIndex(({ text }) => text === 'with' || text === '=');
	return tokens.slice(0, end < 0 ? undefined : end).flatMap(({ text, line }, index) => {
		const isWhole =
			/^([[,?:]|else|)$/.test(tokens[index - 1]?.text ?? '') &&
			!/^[~+|%]|^\.\w/.test(tokens[index + 1]?.text ?? '');
		const isArgument =
			tokens[index - 1]?.text === ':' &&
			tokens[index - 3]?.text === '|' &&
			tokens[index - 2]?.text !== 'default';
		return /^["']./.test(text) && isWhole && !isArgument ? { name: text.slice(1, -1), line, symbol } : [];
	});
}

function readUses(tokens: Token[], symbol: string | undefined, draft: JinjaDraft): void {
	for (const [index, { text: name, line }] of tokens.entries()) {
		if (!/^[a-z_]/i.test(name)) continue;
		const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
		const isTest = before === 'is' || (before === 'not' && tokens[index - 2]?.text === 'is');
		const kind = before === '|' ? 'filter' : isTest ? 'test' : after === '(' ? 'function' : undefined;
		// Twig includes by a function too.
		if (kind === 'function' && name === 'include' && index === 0)
			draft.includes.push(...namesAmong(tokens.slice(2, 4), symbol));
		else if (kind) draft.uses.push({ kind, name, line, symbol });
	}
}

/** Joins templates to those that they extend, include and import, and to the macros that they call. */
export async function linkJinja(
	drafts: Map<string, JinjaDraft>,
	names: TemplateNames,
	links: Links,
): Promise<void> {
	const macros = new Map(
		[...drafts].map(([path, draft]) => [path, new Set(draft.macros.map(({ name }) => name))]),
	);
	for (const [path, draft] of drafts) {
		const find = ({ name }: NameUse) => {
			const beside = /^\.\.?\//.test(name) ? pathFrom(folderOf(path), name) : '';
			return name === '_self' ? path : links.code.files.has(beside) ? beside : names.find(name, path);
		};
		links.code.files.get(path)?.symbols.push(...draft.macros);
		for (const use of draft.includes) links.render(path, use, find(use));
		const taken = new Map<string, { path: string; name: string }>();
		for (const use of draft.imports) {
			const from = find(use);
			links.import(path, use, from);
			if (from) for (const [alias, name] of use.takes) taken.set(alias, { path: from, name });
		}
		for (const use of draft.uses.filter(({ kind }) => kind === 'function')) {
			const [first = '', second] = use.name.split('.');
			const given = taken.get(first) ?? { path, name: first === '_self' ? '*' : use.name };
			const name = given.name === '*' ? second : given.name;
			if (name && macros.get(given.path)?.has(name)) links.call(path, use, { path: given.path, name });
		}
		await links.pace();
	}
}

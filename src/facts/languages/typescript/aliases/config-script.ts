// A tool's configuration is a program. It is never run: only the paths that it spells out are worked out, from its tokens.
import { dirname, join, resolve } from 'pathe';
import { findMap } from '../../../../base/collections';
import { tokenListsOf } from '../../../project/syntax/script';
import { isPunctuation, splitAt, tokenize, type Token } from '../../../syntax/tokens';
import { pathFrom } from '../../folders';
import type { ConfigFile } from './alias-table';

const PATTERN =
	/(\/\/.*|\/\*[^]*?(?:\*\/|$))|([\w$]+(?:\.[\w$]+)*)|("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|(?<=[:(,=[] ?)\/(?:\\.|[^/\\\n]){1,200}\/[a-z]*)|\S/g;
/** Stands for the source's root in a path that the script makes absolute. */
const ROOT = '/<source>';
const OWN_FOLDER = /^(__dirname|import\.meta\.dir(name)?)$/;
const OWN_FILE = /^(__filename|import\.meta\.(url|filename))$/;
const KEEPS_PATH = /(^|\.)(fileURLToPath|normalizePath|normalize|realpathSync|slash)$/;
const MAX_STEPS = 20_000;
const MAX_DEPTH = 12;

type Locals = ReadonlyMap<string, string | undefined>;

const tokensOf = (text: string) => tokenize(text, { pattern: PATTERN, maxDepth: 100 }).tokens;
export const unquoted = ({ kind, text }: Token) =>
	kind === 'string' ? text.slice(1, -1).replace(/\\([\\/'"])/g, '$1') : text;
export const argumentsOf = (group: Token | undefined) => splitAt(group?.items ?? [], ',');

/** A configuration file in JavaScript, TypeScript or JSON. */
export class ConfigScript {
	/** The tokens of the top level, and those of every pair of brackets. */
	readonly levels: Token[][];
	private readonly declarations = new Map<string, Token[]>();
	private steps = 0;

	constructor(readonly file: ConfigFile) {
		this.levels = tokenListsOf(tokensOf(file.text));
		for (const level of this.levels) {
			for (const [index, { text }] of level.entries()) {
				const name = /^(const|let|var|function)$/.test(text) ? level[index + 1]?.text : undefined;
				if (name === undefined || this.declarations.has(name)) continue;
				const rest = expressionAt(level, index + 2);
				this.declarations.set(
					name,
					text === 'function' ? rest : rest.slice(rest.findIndex((one) => isPunctuation(one, '=')) + 1),
				);
			}
		}
	}

	/** The values of every key or variable of such a name, however deep. */
	valuesOf(name: RegExp): Token[][] {
		return this.levels.flatMap((level) =>
			level.flatMap((token, index) =>
				isPunctuation(level[index + 1], ':=') && name.test(unquoted(token))
					? [expressionAt(level, index + 2)]
					: [],
			),
		);
	}

	/** The items of the object or list that a value is, or names, with those of what it spreads. */
	itemsOf(value: Token[], depth = 0): Token[][] {
		const [first] = value;
		if (!first || depth > MAX_DEPTH || this.steps++ > MAX_STEPS) return [];
		if (first.text === 'Object.assign')
			return argumentsOf(value[1]).flatMap((part) => this.itemsOf(part, depth + 1));
		if (first.kind !== 'group') return this.itemsOf(this.declarations.get(first.text) ?? [], depth + 1);
		return argumentsOf(first).flatMap((item) =>
			isPunctuation(item[0], '.') ? this.itemsOf(item.slice(3), depth + 1) : [item],
		);
	}

	/** What a value may be as a path from the source's root. For a list, what each of its items may be. */
	pathsOf(value: Token[]): string[] {
		const { folder, home } = this.file;
		return (value[0]?.text === '[' ? this.itemsOf(value) : [value]).flatMap((one) => {
			const text = this.textOf(one)
				?.replace('<rootDir>', '.')
				.replace(/[$\\]1/, '*');
			if (text === undefined) return [];
			return text.startsWith(ROOT)
				? pathFrom('', text.slice(ROOT.length))
				: [pathFrom(folder, text), pathFrom(home, text)];
		});
	}

	/** Undefined where only running the script would tell. */
	textOf(value: Token[], locals: Locals = new Map(), depth = 0): string | undefined {
		if (depth > MAX_DEPTH || this.steps++ > MAX_STEPS) return undefined;
		return whole(splitAt(value, '+').map((term) => this.term(term, locals, depth + 1)))?.join('');
	}

	private term(tokens: Token[], locals: Locals, depth: number): string | undefined {
		const [first, second, ...rest] = tokens[0]?.text === 'new' ? tokens.slice(1) : tokens;
		if (!first || rest.some((token) => isPunctuation(token, '?|&')) || isPunctuation(second, '?|&='))
			return undefined;
		const { kind, text } = first;
		if (kind === 'string') {
			if (!text.startsWith('`')) return unquoted(first);
			const parts = unquoted(first).split(/\$\{([^}]*)\}/);
			return whole(
				parts.map((part, at) => (at % 2 ? this.textOf(tokensOf(part), locals, depth) : part)),
			)?.join('');
		}
		if (second?.text === '(') {
			const given = whole(
				argumentsOf(second).map((one) => this.textOf(one, locals, depth)),
				true,
			);
			return given && this.call(text, given, depth);
		}
		if (OWN_FOLDER.test(text)) return join(ROOT, this.file.folder);
		if (OWN_FILE.test(text)) return join(ROOT, this.file.path);
		return locals.has(text)
			? locals.get(text)
			: this.textOf(this.declarations.get(text) ?? [], undefined, depth);
	}

	private call(name: string, given: string[], depth: number): string | undefined {
		const [first = '', second = ''] = given;
		const own = this.declarations.get(name);
		const result = own && this.ownFunction(own, given, depth);
		if (result !== undefined) return result;
		if (KEEPS_PATH.test(name)) return first;
		if (name === 'URL') return join(dirname(second), first);
		if (name === 'require.resolve')
			return first.startsWith('.') ? join(ROOT, this.file.folder, first) : first;
		if (/(^|\.)(resolve|cwd)$/.test(name)) return resolve(join(ROOT, this.file.home), ...given);
		if (/(^|\.)join$/.test(name)) return join(...given);
		return /(^|\.)dirname$/.test(name) ? dirname(first) : undefined;
	}

	/** As `const fromRoot = (folder) => path.join(__dirname, folder)`. */
	private ownFunction(tokens: Token[], given: string[], depth: number): string | undefined {
		const head = tokens[0]?.text === 'function' ? tokens[1] : tokens[0];
		const parameters = head?.kind === 'group' ? argumentsOf(head) : [head ? [head] : []];
		const locals = new Map(
			parameters.map((one, at) =>
				isPunctuation(one[0], '.')
					? [one[3]?.text ?? '', given.slice(at).join('/')]
					: [one[0]?.text ?? '', given[at]],
			),
		);
		const block = tokens.find(({ kind, text }) => kind === 'group' && text === '{')?.items;
		const start = findMap((block ?? tokens).entries(), ([at, { text }]) =>
			text === (block ? 'return' : '>') ? at + 1 : undefined,
		);
		return start === undefined ? undefined : this.textOf(expressionAt(block ?? tokens, start), locals, depth);
	}
}

/** Undefined if any part is unknown, and unless `mayBeEmpty` if there is none. */
function whole(parts: (string | undefined)[], mayBeEmpty = false): string[] | undefined {
	return parts.every((part) => part !== undefined) && (mayBeEmpty || parts.length > 0) ? parts : undefined;
}

/** Up to the next comma, or the end of the statement. */
export function expressionAt(tokens: Token[], start: number): Token[] {
	const found: Token[] = [];
	for (let token = tokens[start]; token && found.length < 100; token = tokens[start + found.length]) {
		const last = found.at(-1);
		const startsStatement =
			last && token.line > last.line && token.kind === 'word' && last.kind !== 'punctuation';
		if (startsStatement || isPunctuation(token, ',;')) break;
		found.push(token);
	}
	return found;
}

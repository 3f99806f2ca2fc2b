import { groupBy } from '../../../base/collections';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { FUNCTION } from '../code/bindings';
import { callAfter } from '../code/calls';
import { callTaking } from '../code/chains';
import { piecesOf } from '../code/constant';
import { contentOf, isWrapper, sidesOf } from '../code/literals';
import { symbolAt, type ParsedFile } from '../code/parsed-file';
import { termOf } from '../code/read-term';
import { above, nodeAt, wordsIn } from '../code/search';
import { joined, type Term } from '../code/term';
import type { LinkedCode } from '../linked-code';
import { isUndoing } from './schema/migration-tool';
import { UNKNOWN } from './schema/sql-tokens';

/** SQL in code. The constants that it is put together from are known only after linking. */
export interface SqlString {
	term: Term;
	/** Its offset in the file. */
	at: number;
	line: number;
	endLine: number;
	symbol?: string;
	/** Where it is a constant: the functions of the file that name it. */
	users?: { line: number; symbol?: string }[];
}

const WORDS =
	/\b(?:TABLE|table|FROM|SELECT|select|delete from|JOIN|INTO|into|UPDATE|update|TRUNCATE|truncate)\s/g;
/** A sentence that starts with one of these has only its first letter in upper case. */
const VERBS = 'select|insert|update|delete|replace|merge|truncate|with|create|alter|drop|rename|begin|pragma';
const STATEMENT = new RegExp(`^(${VERBS}|${VERBS.toUpperCase()}|DO|IF|SET|USE|LOCK|START)\\b`);
const PART = /\b(?:FROM|JOIN|INSERT INTO|UPDATE)\s/;
const COMMENTS = /^(?:[\s(;]|\\n|--.*\n|\/\*[^*]*\*\/)+/;
const MAX_PREAMBLE = 2000;
const HEREDOC = /^(heredoc_body|heredoc|nowdoc)$/;
const FORMATS = /^([sS]printf|[fF]ormat(ted)?)$/;

export function readSqlStrings(file: ParsedFile): SqlString[] {
	const wholes = new Set<SyntaxNode>();
	let seenTo = 0;
	for (const { index } of file.text.matchAll(WORDS)) {
		const string = index < seenTo ? undefined : stringAround(nodeAt(file.root, index));
		if (!string) continue;
		seenTo = string.end;
		const whole = wholeText(string);
		if (!isSql(whole) && !isSql(string)) continue;
		seenTo = whole.end;
		if (!isUndoing(heredocStart(whole))) wholes.add(whole);
	}
	const found = [...wholes].map((node) => ({ node, constant: constantName(heredocStart(node)) }));
	const users = usersOf(
		file,
		found.flatMap(({ constant }) => constant ?? []),
	);
	return found.map(({ node, constant }) => ({
		term: HEREDOC.test(node.type) ? heredocTerm(file, node) : termOf(file, node),
		at: node.start,
		line: node.line + (/^(heredoc|nowdoc)$/.test(node.type) ? 1 : 0),
		endLine: node.endLine,
		symbol: symbolAt(file, node.line),
		users:
			constant &&
			(users.get(constant.text) ?? []).map(({ line }) => ({ line, symbol: symbolAt(file, line) })),
	}));
}

/** With a mark for each part that is known only at run time. */
export function sqlTextOf({ term }: SqlString, path: string, code: LinkedCode): string {
	const text = piecesOf(code.constants.value(path, term))
		.map((piece) => (typeof piece === 'string' ? piece : UNKNOWN))
		.join('');
	// Ruby's `%q(…)`.
	return /^%[qQ]?[({[]/.test(text) ? text.replace(/^%[qQ]?./, '').slice(0, -1) : text;
}

function stringAround(leaf: SyntaxNode): SyntaxNode | undefined {
	if (leaf.isComment) return undefined;
	const near = [leaf.parent?.parent, leaf.parent, leaf];
	const string = near.find((node) => node && (HEREDOC.test(node.type) || contentOf(node) !== undefined));
	// Python's doc comments are strings.
	return string?.parent?.type === 'expression_statement' && string.type === 'string' ? undefined : string;
}

/** The string with all that is joined to it or put into it. */
function wholeText(string: SyntaxNode): SyntaxNode {
	for (let node = string; ;) {
		const { parent } = node;
		const [after, around] = [callAfter(node), callTaking(node)];
		if (
			parent &&
			(isWrapper(parent) || (/binary|additive/.test(parent.type) && sidesOf(parent, ['+', '.', '%'])))
		)
			node = parent;
		else if (after && FORMATS.test(after.name)) node = after.node;
		else if (
			around &&
			FORMATS.test(around.name) &&
			around.values[0] === node &&
			!around.receiver?.type.includes('string')
		)
			node = around.node;
		else return node;
	}
}

function isSql(node: SyntaxNode): boolean {
	const start = node.text
		.slice(0, MAX_PREAMBLE)
		.replace(node.type === 'heredoc_body' ? '' : /^<<<.*|^%[qQ]?\W|^[^"'`]*["'`]+/, '')
		.replace(COMMENTS, '');
	return STATEMENT.test(start) || PART.test(start);
}

/** Ruby's grammar keeps a heredoc's body apart from the place where it is used. */
function heredocStart(node: SyntaxNode): SyntaxNode {
	if (node.type !== 'heredoc_body') return node;
	return node.previous?.descendants('heredoc_beginning').at(-1) ?? node;
}

function heredocTerm(file: ParsedFile, node: SyntaxNode): Term {
	const body = node.get('value') ?? node;
	const parts: Term[] = [];
	let from = body.start;
	for (const part of body.parts) {
		if (/content$|string$|escape_sequence/.test(part.type)) continue;
		parts.push(file.text.slice(from, part.start));
		if (part.type !== 'heredoc_end')
			parts.push(termOf(file, part.type === 'interpolation' ? part.firstPart : part));
		from = part.end;
	}
	return joined([...parts, file.text.slice(from, body.end)]);
}

function constantName(value: SyntaxNode): SyntaxNode | undefined {
	if (above(value, FUNCTION)) return undefined;
	const holder = above(
		value,
		/^(variable_declarator|(const|var)_spec|assignment|const_item|property_declaration|(public_)?field_definition)$/,
	);
	const name = holder?.get('name') ?? holder?.get('left') ?? holder?.find('variable_declaration')?.firstPart;
	const isCollection = holder && above(value, /^(object|dictionary|hash|literal_value)$/);
	return name && /^\w+$/.test(name.text) && !isCollection ? name : undefined;
}

function usersOf(file: ParsedFile, names: SyntaxNode[]): Map<string, SyntaxNode[]> {
	if (names.length === 0) return new Map();
	const texts = new Set(names.map(({ text }) => text));
	const words = wordsIn(file, /\b[A-Za-z_]\w*/g).filter(
		(word) => texts.has(word.text) && above(word, FUNCTION),
	);
	return groupBy(words, ({ text }) => text);
}

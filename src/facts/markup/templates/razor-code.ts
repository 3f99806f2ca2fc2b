import type { SourceLines } from '../../syntax/source-lines';
import { EmbeddedCode } from '../embedded-code';
import type { NameUse } from '../names';
import { closingBracket, matchFrom, offsetOf, STRING_OR_COMMENT, VOID_ELEMENT } from '../scanning';

const IN_MARKUP = /<!--|<(\/?)([A-Za-z][\w.:-]*)|\/?>|["'@\n]/g;
const IN_CODE = new RegExp(`@"(?:[^"]|"")*"|${STRING_OR_COMMENT.source}|[{}@]|<(?=[A-Za-z]|!--)`, 'g');
const DIRECTIVE =
	/(model|using|inject|inherits|implements|layout|namespace|page|attribute|typeparam|rendermode|addTagHelper|removeTagHelper|section)\b(?![.(]|\s*\()[ \t]*([^\n;{]*)/y;
const STATEMENT = /(?:if|for|foreach|while|switch|using|lock|try|do)\b/y;
const CONTINUATION = /\s*(?:else\b|catch\b|finally\b)/y;
const HEAD = /[({;]/g;
const MEMBERS = /(?:code|functions)\s*\{/y;
const NAME = /(?:await\s+)?[\p{L}_][\p{L}\d_]*/uy;
const MEMBER = /[?!]?\.[\p{L}_][\p{L}\d_]*(?:<[\w., ]+>(?=\())?|\??(?=\[)|(?=\()/uy;
/** An attribute whose value is C# with no `@` before it. */
const CODE_ATTRIBUTE = /\s(@on\w+|On[A-Z]\w*|@bind[\w-]*)=$/;
const VALUE = /"([^"<>]*)"/y;

/** Splits a Razor file into its C# and the tags that matter. Markup and code hold each other. */
export class RazorCode {
	/** What runs when it is rendered. */
	readonly statements: EmbeddedCode;
	/** What `@code` and `@functions` declare. */
	readonly members: EmbeddedCode;
	readonly directives: { name: string; value: string; at: number }[] = [];
	/** Every element by its name, and `<partial>` by the name that it is given. */
	readonly tags: NameUse[] = [];
	readonly partials: NameUse[] = [];
	private readonly text: string;

	constructor(private readonly source: SourceLines) {
		this.text = source.text;
		[this.statements, this.members] = [new EmbeddedCode(source), new EmbeddedCode(source)];
		this.markup(0, 'file', this.statements);
	}

	/** Gives where it ends. */
	private markup(start: number, extent: 'file' | 'line' | 'element', out: EmbeddedCode): number {
		const { text } = this;
		let [at, depth, quote] = [start, 0, ''];
		let outer: string | undefined;
		let tag: { name: string; isClosing: boolean } | undefined;
		for (let next; (next = matchFrom(IN_MARKUP, text, at));) {
			const { 0: token, 1: slash, 2: name, index } = next;
			at = index + token.length;
			if (token === '@') at = this.transition(at, out, tag !== undefined && !quote);
			else if (token === '\n' && extent === 'line') return at;
			else if (tag && quote) quote = token === quote ? '' : quote;
			else if (tag && (token === '"' || token === "'")) {
				quote = token;
				at = this.attribute(tag.name, index, out);
			} else if (token === '<!--') {
				at = offsetOf('-->', text, at) + 3;
				if (extent === 'element' && outer === undefined) return at;
			} else if (name) {
				tag = { name, isClosing: slash === '/' };
				outer ??= name;
				if (!slash && /[A-Z:-]/.test(name)) this.tags.push({ name, line: this.source.lineAt(index) });
			} else if (tag && token.endsWith('>')) {
				if (tag.name === outer && token === '>' && !VOID_ELEMENT.test(outer)) depth += tag.isClosing ? -1 : 1;
				if (extent === 'element' && depth <= 0) return at;
				tag = undefined;
			}
		}
		return text.length;
	}

	/** At the quote that opens a value. Gives where the markup goes on. */
	private attribute(tag: string, quote: number, out: EmbeddedCode): number {
		const before = this.text.slice(Math.max(0, quote - 40), quote);
		if (tag === 'partial' && /\sname=$/.test(before)) {
			const name = matchFrom(VALUE, this.text, quote)?.[1];
			if (name) this.partials.push({ name, line: this.source.lineAt(quote) });
		}
		const name = CODE_ATTRIBUTE.exec(before)?.[1];
		if (!name) return quote + 1;
		const end = offsetOf(this.text[quote] ?? '', this.text, quote + 1);
		const value = this.text.slice(quote + 1, end);
		const handler = name.startsWith('@bind') ? undefined : /^@?\(?([\w.]+)\)?$/.exec(value)?.[1];
		if (handler) out.add(`${handler}();`, quote);
		else if (value.startsWith('@') || (value.includes('(') && !value.includes(')'))) return quote + 1;
		else out.wrap('_ = ', quote + 1, end, ';');
		return end;
	}

	/** After an `@`. Gives where what it starts ends. */
	private transition(at: number, out: EmbeddedCode, isAttribute = false): number {
		const { text } = this;
		if (text[at] === '@') return at + 1;
		if (text[at] === '*') return offsetOf('*@', text, at + 1) + 2;
		// An e-mail address, or one of Blazor's attributes.
		if (text[at] !== '(' && /[\p{L}\d]/u.test(text[at - 2] ?? '')) return at;
		if (isAttribute && /^[a-z][\w:-]*=/.test(text.slice(at, at + 40))) return at;
		if (text[at] === '{') return this.code(at + 1, out) + 1;
		if (matchFrom(MEMBERS, text, at)) return this.code(MEMBERS.lastIndex, this.members) + 1;
		const directive =
			/(^|\n)[ \t]*@$/.test(text.slice(Math.max(0, at - 40), at)) && matchFrom(DIRECTIVE, text, at);
		if (directive) {
			this.directives.push({ name: directive[1] ?? '', value: directive[2]?.trim() ?? '', at });
			return at + directive[0].length;
		}
		return matchFrom(STATEMENT, text, at) ? this.statement(at, out) : this.expression(at, out);
	}

	private expression(start: number, out: EmbeddedCode): number {
		const { text } = this;
		let end =
			text[start] === '('
				? closingBracket(text, start) + 1
				: matchFrom(NAME, text, start)
					? NAME.lastIndex
					: start;
		while (end > start && text[start] !== '(' && matchFrom(MEMBER, text, end)) {
			end = MEMBER.lastIndex;
			if (text[end] === '(' || text[end] === '[') end = closingBracket(text, end) + 1;
		}
		if (end > start) out.wrap('_ = ', start, end, ';');
		return end;
	}

	private statement(start: number, out: EmbeddedCode): number {
		const { text } = this;
		let at = start;
		do {
			let head = matchFrom(HEAD, text, at);
			while (head?.[0] === '(') head = matchFrom(HEAD, text, closingBracket(text, head.index));
			if (!head) return text.length;
			out.copy(at, head.index + 1);
			if (head[0] === ';') return head.index + 1;
			at = this.code(head.index + 1, out) + 1;
			out.add('}');
		} while (matchFrom(CONTINUATION, text, at));
		if (text.startsWith('do', start)) out.add('while (true);');
		return at;
	}

	/** Gives where the braces around it close. */
	private code(start: number, out: EmbeddedCode): number {
		const { text } = this;
		let [at, copied, depth] = [start, start, 0];
		/** The last character of code so far. */
		let before = '{';
		for (let next; (next = matchFrom(IN_CODE, text, at));) {
			const { 0: token, index } = next;
			before = text.slice(at, index).trimEnd().at(-1) ?? before;
			at = index + token.length;
			if (token === '}' && depth-- === 0) {
				out.copy(copied, index).add('\n');
				return index;
			}
			if (token === '{') depth++;
			const startsStatement = '{};:'.includes(before);
			if (token === '@' && text[at] === '<') {
				out.copy(copied, index).add('() => {');
				at = copied = this.markup(at, 'element', out);
				out.add('}');
			} else if (
				token === '<' ? startsStatement : token === '@' && (startsStatement || /[*:]/.test(text[at] ?? ''))
			) {
				out.copy(copied, index);
				if (token === '<') at = this.markup(index, 'element', out);
				else at = text[at] === ':' ? this.markup(at, 'line', out) : this.transition(at, out);
				copied = at;
			} else if (!token.startsWith('/')) before = token.slice(-1);
		}
		out.copy(copied, text.length);
		return text.length;
	}
}

import MarkdownIt, { type StateInline, type Token } from 'markdown-it';

export type { Token };

export const WIKILINK = /\[\[([^[\]\n]+)\]\]/g;

function wikilinkRule(state: StateInline, silent: boolean): boolean {
	const start = state.src[state.pos] === '!' ? state.pos + 1 : state.pos;
	if (!state.src.startsWith('[[', start)) return false;
	const end = state.src.indexOf(']]', start);
	if (end < 0 || end + 2 > state.posMax) return false;
	const content = state.src.slice(start + 2, end);
	if (content === '' || /[[\]\n]/.test(content)) return false;
	if (!silent) state.push('wikilink', '', 0).content = content;
	state.pos = end + 2;
	return true;
}

/** The one Markdown parser: CommonMark with tables and `[[links]]`. */
export class MarkdownParser {
	private readonly prose = new MarkdownIt({ html: false });
	private readonly notes = new MarkdownIt({ html: true });

	constructor() {
		this.prose.inline.ruler.before('link', 'wikilink', wikilinkRule);
		this.prose.disable(['strikethrough', 'lheading']);
		// Every link must be seen to be refused, `javascript:` ones too.
		this.prose.validateLink = () => true;
		// These two rules drop text, which would hide an edit.
		this.notes.disable(['table', 'reference']);
		this.notes.core.ruler.enableOnly(['normalize', 'block']);
	}

	/** HTML is text here. */
	tokens(markdown: string): Token[] {
		return this.prose.parse(markdown, {});
	}

	/** Blocks only, with their line numbers and their inline text as written. */
	outline(markdown: string): Token[] {
		return this.notes.parse(markdown, {});
	}
}

let shared: MarkdownParser | undefined;

/** Made on first use, so that loading the plugin does no work. */
export function parser(): MarkdownParser {
	return (shared ??= new MarkdownParser());
}

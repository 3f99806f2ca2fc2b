import MarkdownIt from 'markdown-it';

/** Obsidian's dialect, as far as a wiki meets it. `env.resolves(target)` says whether a link is alive. */
export const markdown = new MarkdownIt({ html: true, breaks: true, linkify: true });
markdown.linkify.set({ fuzzyLink: false });
const { escapeHtml } = markdown.utils;

function addInlineRule(name: string, pattern: RegExp, toHtml: (match: RegExpExecArray, env) => string) {
	markdown.inline.ruler.before('link', name, (state, silent) => {
		pattern.lastIndex = state.pos;
		const match = pattern.exec(state.src);
		if (!match) return false;
		if (!silent) state.push('html_inline', '', 0).content = toHtml(match, state.env);
		state.pos += match[0].length;
		return true;
	});
}

addInlineRule('wikilink', /\[\[([^\]|\n]+?)(?:\\?\|(.+?))?\]\]/y, ([, target, alias], env) => {
	const classes = env.resolves(target) ? 'internal-link' : 'internal-link is-unresolved';
	const href = escapeHtml(target);
	return `<a class="${classes}" href="${href}" data-href="${href}">${escapeHtml(alias ?? target)}</a>`;
});
addInlineRule('tag', /(?<=^|\s)#(?!\d+\b)[\p{L}\d_/-]+/uy, ([tag]) => `<a class="tag">${tag}</a>`);
addInlineRule('highlight', /==(\S.*?)==/y, ([, text]) => `<mark>${escapeHtml(text)}</mark>`);
addInlineRule('maths', /\$(\S[^$\n]*?)(?<=\S)\$/y, ([, text]) => `<i class="math">${escapeHtml(text)}</i>`);
addInlineRule('comment', /%%[^]*?%%/y, () => '');

/** Turns each quotation that opens with `[!type] Title` into a callout. */
export function dressCallouts(root: HTMLElement) {
	for (const quote of root.querySelectorAll('blockquote')) {
		const first = quote.querySelector('p');
		const [marker, type, fold] = /^\[!([\w-]+)\]([+-]?) */.exec(first?.firstChild?.nodeValue ?? '') ?? [];
		if (!marker) continue;
		first.firstChild.nodeValue = first.firstChild.nodeValue.slice(marker.length);

		const callout = createEl(fold ? 'details' : 'div', {
			cls: 'callout',
			attr: { 'data-callout': type.toLowerCase(), open: fold === '+' ? '' : null },
		});
		const title = callout.createEl(fold ? 'summary' : 'div', 'callout-title');
		while (first.firstChild && first.firstChild.nodeName !== 'BR') title.append(first.firstChild);
		first.firstChild?.remove();
		if (!title.textContent) title.setText(type);
		if (!first.firstChild) first.remove();
		callout.createDiv('callout-content').append(...quote.childNodes);
		quote.replaceWith(callout);
	}
}

import { Parser } from 'htmlparser2';

/** What one page's markup holds. Addresses are absolute. No script is run, and nothing that it loads is fetched. */
export interface ParsedHtml {
	title: string;
	headings: string[];
	/** What a visitor reads, a paragraph to a line. */
	text: string;
	/** By name or property, in lower case. */
	meta: Map<string, string>;
	links: { url: string; label: string }[];
	/** The scripts, styles and frames that it loads. */
	loads: string[];
	/** Ids as `#id`, and the names of attributes, which frameworks leave behind. */
	marks: Set<string>;
}

const HIDDEN = new Set(['script', 'style', 'template', 'svg', 'noscript', 'select', 'iframe']);
const INLINE = new Set('a abbr b code em i kbd mark s small span strong sub sup time u var'.split(' '));
const HEADING = /^h[1-3]$/;

const collapseWhitespace = (text: string) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

export async function readHtml(
	html: string,
	address: string,
	pace: () => Promise<void>,
): Promise<ParsedHtml> {
	const reader = new Reader(address);
	const parser = new Parser({
		onopentag: (tag, attributes) => reader.open(tag, attributes),
		ontext: (text) => reader.write(text),
		onclosetag: (tag) => reader.close(tag),
	});
	for (let at = 0; at < html.length; at += 8192) {
		parser.write(html.slice(at, at + 8192));
		await pace();
	}
	parser.end();
	reader.close('html');
	return reader.markup;
}

class Reader {
	readonly markup: ParsedHtml = {
		title: '',
		headings: [],
		text: '',
		meta: new Map(),
		links: [],
		loads: [],
		marks: new Set(),
	};
	private line = '';
	private heading: string | undefined;
	private link: ParsedHtml['links'][number] | undefined;
	private hiddenDepth = 0;

	constructor(private base: string) {}

	open(tag: string, attributes: Record<string, string | undefined>): void {
		const { markup } = this;
		const { id, href, src, rel = '', content, name = attributes.property } = attributes;
		if (tag === 'br') this.write(' ');
		if (!INLINE.has(tag)) this.endLine();
		if (HIDDEN.has(tag)) this.hiddenDepth++;
		if (HEADING.test(tag)) this.heading = '';
		for (const mark of [...Object.keys(attributes), ...(id ? [`#${id}`] : [])]) markup.marks.add(mark);
		if (tag === 'meta' && name && content) markup.meta.set(name.toLowerCase(), collapseWhitespace(content));
		if (tag === 'img' && this.link) this.link.label += ` ${attributes.alt ?? ''}`;

		const target = href ?? src;
		if (target === undefined || !URL.canParse(target, this.base)) return;
		const url = new URL(target, this.base).href;
		if (!/^https?:/.test(url)) return;
		if (tag === 'base') this.base = url;
		if (tag === 'a') markup.links.push((this.link = { url, label: attributes['aria-label'] ?? '' }));
		if (tag === 'link' && /^(?:vcs-git|code-repository)$/.test(rel))
			markup.links.push({ url, label: 'source' });
		if (tag === 'script' || tag === 'iframe' || /stylesheet|modulepreload/.test(rel)) markup.loads.push(url);
	}

	write(text: string): void {
		if (this.hiddenDepth > 0) return;
		this.line += text;
		if (this.heading !== undefined) this.heading += text;
		if (this.link) this.link.label += text;
	}

	close(tag: string): void {
		if (HIDDEN.has(tag)) this.hiddenDepth = Math.max(0, this.hiddenDepth - 1);
		if (tag === 'title') this.markup.title ||= collapseWhitespace(this.line);
		if (tag === 'a' && this.link) {
			this.link.label = collapseWhitespace(this.link.label);
			this.link = undefined;
		}
		if (HEADING.test(tag)) {
			// Documentation sites end each heading with a sign that links to it.
			const heading = collapseWhitespace(this.heading ?? '').replace(/\s*[#¶\u200b]$/, '');
			if (heading) this.markup.headings.push(heading);
			this.heading = undefined;
		}
		if (!INLINE.has(tag)) this.endLine();
	}

	private endLine(): void {
		const line = collapseWhitespace(this.line);
		if (line) this.markup.text += `${line}\n`;
		this.line = '';
	}
}

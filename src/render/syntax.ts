import type { Block, Inline } from './document';
import { parser, type Token } from './parser';
import { joinText, plainText } from './walk';

/** What to make of the Markdown that has no safe meaning of its own. */
export interface Dialect {
	wikilink(target: string, label: string | undefined): Inline[];
	link(url: string, label: Inline[]): Inline[];
	image(url: string): Inline[];
	fence(language: string, text: string): Block[];
}

/** Markdown as data. Whatever the dialect does not turn into something else is text. */
export function readBlocks(markdown: string, dialect: Dialect): Block[] {
	return blocksOf(nest(parser().tokens(markdown)), dialect);
}

interface Node {
	token: Token;
	children: Node[];
}

function nest(tokens: Token[]): Node[] {
	const top: Node[] = [];
	const open = [top];
	for (const token of tokens) {
		if (token.nesting === -1) {
			open.pop();
			continue;
		}
		const node = { token, children: token.type === 'inline' ? nest(token.children ?? []) : [] };
		(open.at(-1) ?? top).push(node);
		if (token.nesting === 1) open.push(node.children);
	}
	return top;
}

function blocksOf(nodes: Node[], dialect: Dialect): Block[] {
	return nodes.flatMap(({ token, children }): Block[] => {
		switch (token.type) {
			case 'paragraph_open':
				return [{ type: 'paragraph', children: inlinesOf(children, dialect) }];
			case 'heading_open':
				return [{ type: 'heading', text: plainText(inlinesOf(children, dialect)) }];
			case 'bullet_list_open':
			case 'ordered_list_open': {
				const items = children.map((item) => blocksOf(item.children, dialect));
				return [{ type: 'list', ordered: token.type === 'ordered_list_open', items }];
			}
			case 'table_open': {
				const [head = [], ...rows] = children
					.flatMap((part) => part.children)
					.map((row) => row.children.map((cell) => inlinesOf(cell.children, dialect)));
				return [{ type: 'table', head: head.map(plainText), rows }];
			}
			case 'blockquote_open':
				return calloutOf(children, dialect);
			case 'fence':
			case 'code_block':
				return dialect.fence(token.info.trim(), token.content.replace(/\n$/, ''));
			default:
				return [];
		}
	});
}

function calloutOf(nodes: Node[], dialect: Dialect): Block[] {
	const firstLine = nodes[0]?.children[0]?.children ?? [];
	const marker = /^\[!([a-z]+)\](-?) ?(.*)$/.exec(firstLine[0]?.token.content ?? '');
	if (!marker) return blocksOf(nodes, dialect);
	firstLine.splice(0, firstLine[1]?.token.type === 'softbreak' ? 2 : 1);
	const children = blocksOf(firstLine.length > 0 ? nodes : nodes.slice(1), dialect);
	const [, kind = '', fold, title = ''] = marker;
	return [{ type: 'callout', kind, title, children, ...(fold && { isFolded: true }) }];
}

function inlinesOf(nodes: Node[], dialect: Dialect): Inline[] {
	return joinText(
		nodes.flatMap(({ token, children }): Inline[] => {
			switch (token.type) {
				case 'inline':
					return inlinesOf(children, dialect);
				case 'code_inline':
					return [{ type: 'code', text: token.content }];
				case 'strong_open':
				case 'em_open':
					// In text about code, `__init__` is a name and not bold.
					if (token.markup === '__') return ['__', ...inlinesOf(children, dialect), '__'];
					return [
						{ type: token.tag === 'em' ? 'emphasis' : 'strong', children: inlinesOf(children, dialect) },
					];
				case 'softbreak':
				case 'hardbreak':
					return [' '];
				case 'wikilink': {
					const [target = '', ...label] = token.content.split(/\\?\|/);
					return dialect.wikilink(target.trim(), label.join('|').trim() || undefined);
				}
				case 'link_open':
					return dialect.link(String(token.attrGet('href') ?? ''), inlinesOf(children, dialect));
				case 'image':
					return dialect.image(String(token.attrGet('src') ?? ''));
				default:
					return [token.content];
			}
		}),
	);
}

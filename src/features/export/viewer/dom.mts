import type { Words } from '../overview-data';

export type Child = Node | string;

/** Strings become text nodes, so nothing that a repository or a model wrote is ever read as markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
	tag: Tag,
	attributes: Record<string, string> = {},
	...children: Child[]
): HTMLElementTagNameMap[Tag] {
	return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Record<string, string> = {}, ...children: Child[]): SVGElement {
	return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function filled<T extends Element>(element: T, attributes: Record<string, string>, children: Child[]): T {
	for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
	element.append(...children);
	return element;
}

export function button(attributes: Record<string, string>, onClick: () => void, ...children: Child[]) {
	const element = el('button', { type: 'button', ...attributes }, ...children);
	element.addEventListener('click', onClick);
	return element;
}

export const renderWords = (words: Words): Child[] =>
	words.map((word) => (typeof word === 'string' ? word : el('code', {}, word.code)));

export const plain = (words: Words): string =>
	words.map((word) => (typeof word === 'string' ? word : word.code)).join('');

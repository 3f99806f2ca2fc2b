import { blank } from '../../syntax/blank';

const VARIANCE = /(?<=[<,]\s{1,80}|<)(?:in out|in|out)(?= [A-Z]\w*(?: extends | =|[,>\n]))/g;
const COMMENT_LINE = /^\s*(\/\/|\/?\*|$)/;

/** A comment, so that a script inside one is passed over, or a script with its attributes and its code. */
const SCRIPT = /<!--[^]*?(?:-->|$)|<script((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)>([^]*?)(?:<\/script\s*>|$)/g;

/** Hides valid TypeScript that the grammar does not know. */
export function repair(text: string, path: string): string {
	if (!/\.[cm]?tsx?$/.test(path)) return text;
	const plain = text.replace(VARIANCE, blank);
	return path.endsWith('x') ? plain : withSignaturesEnded(plain);
}

/** With no semicolon before it, a generic call signature is taken for type arguments of the line above. */
function withSignaturesEnded(text: string): string {
	let above = '';
	const lines = text.split('\n').map((line) => {
		const followsType = /^\s+<(\w|$)/.test(line) && /([\w\])}'"]|[^=]>)$/.test(above.slice(-2));
		if (!COMMENT_LINE.test(line)) above = (line.split(' //')[0] ?? '').trimEnd();
		return followsType ? `;${line.slice(1)}` : line;
	});
	return lines.join('\n');
}

export function isComponent(path: string): boolean {
	return /\.(vue|svelte)$/i.test(path);
}

export function scriptGrammar(component: string): string {
	const attributes = [...component.matchAll(SCRIPT)].map((match) => match[1]).join(' ');
	if (/\blang=["']?tsx/.test(attributes)) return 'tsx';
	return /\blang=["']?(ts|typescript)/.test(attributes) ? 'typescript' : 'javascript';
}

/** A Vue or Svelte file with all but its scripts turned to spaces. */
export function scriptsOnly(component: string): string {
	let kept = '';
	const blankTo = (end: number) => blank(component.slice(kept.length, end));
	for (const { 1: attributes, 2: code, index } of component.matchAll(SCRIPT)) {
		if (attributes === undefined || /json/.test(attributes) || attributes.endsWith('/')) continue;
		kept += blankTo(index + `<script${attributes}>`.length) + code;
	}
	return kept + blankTo(component.length);
}

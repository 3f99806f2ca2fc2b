import { blank } from '../../syntax/blank';

const VARIANCE = /(?<=[<,]\s{1,80}|<)(?:in out|in|out)(?= [A-Z]\w*(?: extends | =|[,>\n]))/g;
const COMMENT_LINE = /^\s*(\/\/|\/?\*|$)/;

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

import type { Token } from '../../syntax/tokens';

const MAX_LENGTH = 80;

/** As written, on one line, cut short when long. */
export function sourceTextOf(tokens: Token[], { text }: { text: string }): string {
	const line = text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0).replace(/\s+/g, ' ');
	return line.length <= MAX_LENGTH ? line : `${line.slice(0, MAX_LENGTH - 1)}…`;
}

export function unquoted(token: Token | undefined): string {
	if (token?.text === '[') return token.items.map(({ text }) => text).join(' ');
	return token?.text.replace(/^(["`'])(.*)\1$/, '$2') ?? '';
}

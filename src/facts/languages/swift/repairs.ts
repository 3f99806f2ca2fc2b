import { blank } from '../../syntax/blank';

const BRACKETS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
const HASHED = new RegExp(
	[
		String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?"""|"(?:\\.|[^"\\\n])*"`,
		String.raw`(?<raw>(?<hashes>#{1,9})(?:"[^]*?"|\/[^]*?\/)\k<hashes>)`,
		String.raw`(?<directive>#(?:if|elseif|else|endif|warning|error|sourceLocation)\b.*)`,
		String.raw`(?<opaque>#(?:available|unavailable|selector|keyPath) ?${BRACKETS})`,
		String.raw`(?<macro>#(?=\w))`,
	].join('|'),
	'g',
);

/** The grammar's build cannot read a `#`. All the branches of an `#if` are kept, and a macro becomes a call. */
export function withoutHashes(text: string): string {
	if (!text.includes('#')) return text;
	return text.replace(HASHED, (token, raw?: string, _?: string, directive?: string, opaque?: string) => {
		if (raw) return `"${'x'.repeat(token.length - 2)}"`;
		if (opaque) return `true${blank(token.slice(4))}`;
		return directive ? blank(token) : token.replace(/^#|(?<=\\\()#/g, '_');
	});
}

const UNSUPPORTED_SYNTAX =
	/\bnonisolated\((?:unsafe|nonsending)\)|(?<=\bthrows)\([\w. ]+\)|(?<=(?::|->) )(?:sending|isolated) |(?<== )consume |(?<=\bif |= )await /g;
const VOID_VALUE = /(?<=\(|: |return |= )\(\)(?=[,)\n])/g;

/** Hides valid Swift that the grammar does not know. */
export function repair(text: string): string {
	return text
		.replace(UNSUPPORTED_SYNTAX, blank)
		.replace(VOID_VALUE, '_v')
		.replace(/\n(?=[ \t]*& )/g, ' ');
}

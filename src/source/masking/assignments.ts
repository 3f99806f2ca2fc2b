import { type Mention, quotedValue } from './quoted';
import { lineBefore, type Secret } from './secret';
import { isCode, unquotedValue } from './unquoted';
import { isSecretValue, NAME_SUFFIX, secrecyOf } from './values';

/** The end of a secret-like name, where something follows that could give it a value. */
const NAME_END = new RegExp(
	`(?:pass(?:w(?:or)?d|phrase)?|pwd|secret|token|key|auth|credentials?)(?:${NAME_SUFFIX.source})?` +
		`(?=["'>[]|[ \\t]{0,40}[:=|?"']| (?:string|or) |\\n {1,40}value:| [^\\s]{1,200}$)`,
	'gim',
);

/** Literal values that are given to a secret-like name. */
export function* assignedSecrets(text: string): Iterable<Secret> {
	let code: boolean | undefined;
	const inCode = () => (code ??= isCode(text));
	let covered = 0;
	for (const { 0: ending, index } of text.matchAll(NAME_END)) {
		if (index < covered) continue;
		const mention = mentionEndingAt(text, index + ending.length);
		if (secrecyOf(mention.name) === null) continue;
		const value = quotedValue(mention) ?? unquotedValue(mention, inCode);
		if (!value || !isSecretValue(mention.name, text.slice(value.start, value.end))) continue;
		covered = value.end;
		yield value;
	}
}

function mentionEndingAt(text: string, end: number): Mention {
	const line = lineBefore(text, end);
	let start = line.length;
	while (start > 0 && /[\w.-]/.test(line.charAt(start - 1))) start--;
	return { text, end, name: line.slice(start), before: line.slice(0, start) };
}

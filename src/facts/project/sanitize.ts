import { MASK, maskSecrets } from '../../source/secrets';
import { shorten } from '../syntax/signature';

/** Tells the masking that these are settings and commands, where a bare value is no variable. */
const AS_SHELL = '#!/bin/sh\n';
const TOKEN_AS_USER = /(?<=:\/\/)[\w.~%-]{12,200}(?=(?::x-oauth-basic)?@)/g;

/** `--requirepass value`, and `"--password", "value"` in a list. */
const OPTION_VALUE =
	/((?:^|[ "])--[\w-]{0,40}(?:pass|password|secret|token|api-?key)(?: |", ?")["']?)[^\s"'$%<{-][^\s"';]*/gi;

export const maskCommands = (text: string): string => maskSecrets(AS_SHELL + text).slice(AS_SHELL.length);

/** Text from a project file as it may be kept: masked, then on one line, and cut short when long. */
export function sanitize(text: string, limit = 300): string {
	const line = maskCommands(text)
		.replace(/\s+/g, ' ')
		.replace(TOKEN_AS_USER, MASK)
		.replace(OPTION_VALUE, `$1${MASK}`)
		.trim();
	return shorten(line, limit);
}

/** Several commands, or scripts of several lines, as one line. */
export function sanitizeCommands(commands: string[]): string {
	const lines = maskSecrets(AS_SHELL + commands.join('\n'))
		.replaceAll('\\\n', ' ')
		.split('\n')
		.map((line) => line.trim());
	return sanitize(lines.filter((line) => /^[^#]/.test(line)).join(' ; ')).replaceAll(' ; ', '; ');
}

/** Without the keys that hold nothing, so that the facts are the same after a trip through JSON. */
export function compact<T extends object>(value: T): T {
	return Object.fromEntries(
		Object.entries(value).filter(([, item]) => item !== undefined && item !== ''),
	) as T;
}

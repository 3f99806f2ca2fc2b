import { oneLine } from '../../render/escape';
import { tokenHostOf } from '../../source/network/tokens';
import type { OpenOptions } from '../../source/source-kind';
import type { Contact } from './upstream';

const MAX_LENGTH = 400;

/** The tokens that there are for a remote, best first. What stands alone before the `@` may be a user's name. */
export function tokensFor({ address: { url, login } }: Contact, { tokenFor }: OpenOptions): string[] {
	const stored = tokenFor?.(tokenHostOf(url));
	return (login?.includes(':') ? [login, stored] : [stored, login])
		.map((token) => token?.slice(token.indexOf(':') + 1).trim() ?? '')
		.filter(Boolean);
}

/** Only the server can say which of its rules was broken, so its words are passed on, less any token. */
export function quoted(words: string, contact: Contact, options: OpenOptions): string {
	const secrets = tokensFor(contact, options);
	const line = oneLine(secrets.reduce((text, secret) => text.replaceAll(secret, '…'), words))
		.replace(/Basic \S{12,}/g, '…')
		.trim()
		.replace(/\.$/, '');
	return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : line;
}

import { basicLogin, tokenHostOf } from '../network/tokens';
import type { OpenOptions } from '../source-kind';
import type { Address } from './address';

/** The values of `Authorization` that are worth trying, best first. */
export function loginsFor({ url, login }: Address, tokenFor: OpenOptions['tokenFor']): string[] {
	const { host } = new URL(url);
	if (login?.includes(':')) return [basicLogin(login)];
	// What stands alone before the `@` is a token or just the user's name.
	const tokens = [login, tokenFor?.(tokenHostOf(url))?.trim()].filter((token): token is string =>
		Boolean(token),
	);
	return tokens.map((token) => basicLogin(token.includes(':') ? token : `${userFor(host, token)}:${token}`));
}

/** A token is sent as a password. Bitbucket tells the kinds apart by the user, and others take any. */
function userFor(host: string, token: string): string {
	if (host !== 'bitbucket.org') return host.startsWith('github.') ? 'x-access-token' : 'oauth2';
	return token.startsWith('ATAT') ? 'x-bitbucket-api-token-auth' : 'x-token-auth';
}

import { isLoopback } from '../../base/loopback';

/**
 * The name that a server's token is kept under: `gitlab.example.com:8443`. Plain HTTP is part of the name, so that
 * no token crosses a network unencrypted unless it was entered for just that.
 */
export function tokenHostOf(address: string): string {
	const url = new URL(address);
	// A single word keeps its scheme, without which it cannot be typed.
	return (url.protocol === 'https:' || isLoopback(url)) && /[.:]/.test(url.host) ? url.host : url.origin;
}

const HOST = /^https?:\/\/(?:[\p{L}\p{N}.-]+|\[[\da-f:]+\])(?::\d+)?(?:\/(?!\/)|$)/iu;

/** The same, from a host or any address on it as somebody typed it. Null if it is neither. */
export function typedTokenHost(typed: string): string | null {
	const text = typed.trim();
	const address = /^https?:\/\//i.test(text) ? text : `https://${text}`;
	// A single word needs a scheme or a port, or a token in the wrong place would pass for a host.
	const isHost = HOST.test(address) && /[.:]/.test(text) && text.length < 256;
	return isHost && URL.canParse(address) ? tokenHostOf(address) : null;
}

/** An unescaped `/`, `?`, `#` or `\` in a password ends the login early, and the rest would be shown as the path. */
export function hasLoosePassword(address: string): boolean {
	return /^[\w+]+:\/\/[^/?#\\]*:[^/?#\\]*[/?#\\].*@[\w-]+\.[a-z]/is.test(address);
}

/** What to do about a server that wants a login. */
export function tokenAdvice(address: string, place?: string): string {
	return `add an access token for ${tokenHostOf(address)}${place ? ` ${place}` : ''}`;
}

/** A server may move a request from HTTP to HTTPS, and no further, and still be the one that was meant. */
export function isSameServer(meant: string, reached: string): boolean {
	const [given, { origin }] = [new URL(meant), new URL(reached)];
	return origin === given.origin || origin === `https://${given.host}`;
}

export function basicLogin(userAndPassword: string): string {
	return `Basic ${Buffer.from(userAndPassword).toString('base64')}`;
}

import { codeOf, Failure } from '../../base/failure';

// A server's or a library's own words are never passed on, since they may quote a password.

export function networkFailure(cause: unknown, server: string): Failure {
	return cause instanceof Failure ? cause : new Failure(wordsFor(codeOf(cause) ?? '', server), { cause });
}

function wordsFor(code: string, server: string): string {
	if (/CERT|UNABLE_TO_VERIFY/.test(code)) {
		return `The certificate of ${server} is not trusted; check the address, or get the code yourself and choose its folder.`;
	}
	switch (code) {
		case 'ENOTFOUND':
		case 'EAI_AGAIN':
			return `${server} cannot be found; check the address and your network connection.`;
		case 'ECONNRESET':
		case 'EPIPE':
			return `The connection to ${server} was interrupted; check your network and try again.`;
		case 'EPROTO':
			return `${server} does not support HTTPS; check the address and its port.`;
		case 'ERR_TOO_MANY_REDIRECTS':
			return `${server} has a redirect loop; check the address.`;
		default:
			return `${server} cannot be reached; check the address, your network connection and any proxy.`;
	}
}

/** For a status that says nothing about what was asked for. Otherwise null. */
export function serverTrouble(status: number, url: string): Failure | null {
	const server = new URL(url).host;
	if (status === 407)
		return new Failure('The proxy refused the login; put the right user and password in its address.');
	if (status === 429) return new Failure(`${server} is limiting requests; wait a few minutes and try again.`);
	return status >= 500 ? new Failure(`${server} failed with HTTP ${status}; try again later.`) : null;
}

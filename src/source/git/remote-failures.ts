import { codeOf, Failure } from '../../host/failure';

// A server's or a library's own words are never passed on, since they may quote a password.

export function networkFailure(cause: unknown, server: string): Failure {
	return cause instanceof Failure ? cause : new Failure(wordsFor(codeOf(cause) ?? '', server), { cause });
}

function wordsFor(code: string, server: string): string {
	if (/CERT|UNABLE_TO_VERIFY/.test(code)) {
		return `The certificate of ${server} is not trusted; check the address, or clone with git and choose the folder.`;
	}
	switch (code) {
		case 'ENOTFOUND':
		case 'EAI_AGAIN':
			return `${server} cannot be found; check the address and your network connection.`;
		case 'ECONNRESET':
		case 'EPIPE':
			return `The connection to ${server} broke off; check your network and try again.`;
		case 'EPROTO':
			return `${server} does not speak HTTPS; check the address and its port.`;
		case 'ERR_TOO_MANY_REDIRECTS':
			return `${server} redirects in a circle; check the address.`;
		default:
			return `${server} cannot be reached; check the address, your network connection and any proxy.`;
	}
}

/** For an answer that is not git's. `hadLogin` says whether a token or a password was tried. */
export function refusal(status: number, url: string, hadLogin: boolean): Failure {
	const server = new URL(url).host;
	if (asksForLogin(status)) {
		return new Failure(
			hadLogin
				? `${server} refused the login for ${url}; check that the token is valid and may read that repository.`
				: `${url} is private or does not exist; check the address, or add an access token for ${server}.`,
		);
	}
	if (status === 407)
		return new Failure('The proxy refused the login; put the right user and password in its address.');
	if (status === 429) return new Failure(`${server} is limiting requests; wait a few minutes and try again.`);
	if (status >= 500) return new Failure(`${server} failed with HTTP ${status}; try again later.`);
	const orAccess = hadLogin ? ', and that the token may read it' : '';
	return new Failure(`There is no git repository at ${url}; check the address${orAccess}.`);
}

/** Azure DevOps sends its sign-in page with 203. */
export function asksForLogin(status: number): boolean {
	return [401, 403, 203].includes(status);
}

export function unknownRef(url: string, ref: string): Failure {
	return new Failure(`${url} has no branch, tag or commit named ${ref}; check its spelling.`);
}

export function damagedDownload(url: string, cause?: unknown): Failure {
	return new Failure(
		`${url} sent data that cannot be read; try again, or clone it with git and choose the folder.`,
		{
			cause,
		},
	);
}

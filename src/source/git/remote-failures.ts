import { Failure } from '../../base/failure';
import { serverTrouble } from '../network/failures';
import { tokenAdvice, tokenHostOf } from '../network/tokens';

/** The server answers, but not as git does, so the address may be a website's. */
export class NoRepository extends Failure {}

/** For an answer that is not git's. `hadLogin` says whether a token or a password was tried. */
export function accessFailure(status: number, url: string, hadLogin: boolean, tokenPlace?: string): Failure {
	const server = tokenHostOf(url);
	if (asksForLogin(status) && hadLogin) {
		return new Failure(
			`${server} refused the login for ${url}; check that the token is valid and may read that repository.`,
		);
	}
	if (asksForLogin(status)) {
		// Many a website forbids the addresses that it does not know.
		return new (status === 403 ? NoRepository : Failure)(
			`${url} is private or does not exist; check the address, or ${tokenAdvice(url, tokenPlace)}.`,
		);
	}
	const orAccess = hadLogin ? ', and that the token may read it' : '';
	return (
		serverTrouble(status, url) ??
		new NoRepository(`There is no git repository at ${url}; check the address${orAccess}.`)
	);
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

import { type GitHttpRequest, type GitHttpResponse, push } from 'isomorphic-git';
import { codeOf, Failure, messageOf } from '../../base/failure';
import { accessTo } from '../../source/git/git-files';
import { loginsFor } from '../../source/git/logins';
import { AS_GIT, listingResponse } from '../../source/git/remote';
import { asksForLogin } from '../../source/git/remote-failures';
import { MEGABYTE } from '../../source/limits';
import { serverTrouble } from '../../source/network/failures';
import { isSameServer, tokenAdvice, tokenHostOf } from '../../source/network/tokens';
import { readUpTo, transfer, withRequests } from '../../source/network/transfer';
import type { OpenOptions } from '../../source/source-kind';
import { quoted } from './server-message';
import type { Contact } from './upstream';
import type { VaultRepository } from './vault-repository';

const MAX_RESPONSE_BYTES = 100 * MEGABYTE;

class LoginRefused extends Failure {}

/** Never forces. */
export async function pushBranch(
	branch: string,
	contact: Contact,
	repository: VaultRepository,
	options: OpenOptions,
): Promise<void> {
	const { address, remote } = contact;
	const logins = isSameServer(address.url, remote.endpoint) ? loginsFor(address, options.tokenFor) : [];
	for (const login of logins.length > 0 ? logins : [undefined]) {
		try {
			return await pushAs(login, branch, contact, repository, options);
		} catch (error) {
			if (!(error instanceof LoginRefused)) throw error;
		}
	}
	throw new Failure(
		logins.length > 0
			? `${tokenHostOf(address.url)} refused the login for ${address.url}; check that the token is valid and may write to that repository.`
			: `${address.url} needs a login to push; ${tokenAdvice(address.url, options.tokenPlace)}, or push the branch with git.`,
	);
}

function pushAs(
	authorization: string | undefined,
	branch: string,
	contact: Contact,
	repository: VaultRepository,
	options: OpenOptions,
): Promise<void> {
	const { name, remote, trunk } = contact;
	return withRequests(options.signal, async (signal) => {
		async function request({ url, method, headers, body }: GitHttpRequest): Promise<GitHttpResponse> {
			const parts: Uint8Array<ArrayBuffer>[] = [];
			for await (const part of body ?? []) parts.push(new Uint8Array(part));
			const answer = await transfer(repository.host, url, {
				method,
				headers: { ...headers, ...AS_GIT, ...(authorization && { authorization }) },
				body: body && new Blob(parts),
				signal,
			});
			const { status } = answer.response;
			if (asksForLogin(status) || status === 404) throw new LoginRefused();
			if (status !== 200) throw serverTrouble(status, url) ?? refused(`HTTP ${status}`);
			return listingResponse(url, [(await readUpTo(answer, MAX_RESPONSE_BYTES)).bytes]);
		}

		const said: string[] = [];
		const refused = (words: string) =>
			new Failure(
				`${remote.url} refused ${branch} (${quoted(words, contact, options)}); fix that, or push the branch with git.`,
			);
		// With no configuration, no proxy in it is used. The remote's HEAD says which objects need no sending.
		const shown = new Map([
			['config', ''],
			[`refs/remotes/${name}/HEAD`, `ref: refs/remotes/${name}/${trunk?.branch}`],
		]);
		const read = async (path: string) =>
			shown.has(path) ? new TextEncoder().encode(shown.get(path)) : repository.files.read(path);
		await push({
			...accessTo({ ...repository.files, read }),
			http: { request },
			url: remote.endpoint,
			remote: name,
			ref: `refs/heads/${branch}`,
			onMessage: (line) => void said.push(line),
		}).catch((error: unknown) => {
			if (error instanceof Failure) throw error;
			if (codeOf(error) === 'NotFoundError') throw repository.unreadable(error);
			throw codeOf(error) === 'PushRejectedError'
				? new Failure(
						`${branch} on ${name} has commits that this vault lacks; merge what you need of it, delete it there, and publish again.`,
					)
				: refused([...said, messageOf(error).replace(/^[^]*refs\/heads\/\S+: /, '')].join(' '));
		});
	});
}

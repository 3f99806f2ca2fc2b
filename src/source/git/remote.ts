import { getRemoteInfo2, type GitHttpResponse, type ServerRef } from 'isomorphic-git';
import { Failure } from '../../base/failure';
import type { Host } from '../../host/ports';
import { serverTrouble } from '../network/failures';
import { isSameServer } from '../network/tokens';
import { type Transfer, transfer, withRequests } from '../network/transfer';
import type { OpenOptions } from '../source-kind';
import type { Address } from './address';
import { loginsFor } from './logins';
import { asksForLogin, damagedDownload, accessFailure } from './remote-failures';

/** A repository that has answered. */
export interface Remote {
	/** As messages and the cache know it. */
	url: string;
	/** Where it answered, after redirects, and with which login. */
	endpoint: string;
	headers: Record<string, string>;
	refs: ServerRef[];
	capabilities: string[];
}

/** Some hosts speak git only to a client that says it is git. */
export const AS_GIT = { 'user-agent': 'git/isomorphic-git' };
const LIST_REFS = '/info/refs?service=git-upload-pack';
const ADVERTISEMENT = 'application/x-git-upload-pack-advertisement';

/** Asks without a login first, so that an expired token does not stand in the way of a public repository. */
export function contactRemote(address: Address, host: Host, options: OpenOptions): Promise<Remote> {
	const { url } = address;
	return withRequests(options.signal, async (signal) => {
		let lastStatus = 0;
		let demand: number | undefined;
		let hadLogin = false;

		async function ask(start: string, authorization?: string): Promise<Remote | string> {
			const headers = { ...AS_GIT, ...(authorization && { authorization }) };
			const answer = await transfer(host, start + LIST_REFS, { headers, signal });
			const { status, url: reached } = answer.response;
			const endpoint = reached.endsWith(LIST_REFS) ? reached.slice(0, -LIST_REFS.length) : start;
			if (status === 200 && answer.response.headers.get('content-type')?.startsWith(ADVERTISEMENT)) {
				const listing = await readListing(answer, url);
				return { url, endpoint, headers: isSameServer(url, endpoint) ? headers : AS_GIT, ...listing };
			}
			const trouble = serverTrouble(status, url);
			if (trouble) throw trouble;
			lastStatus = status;
			return endpoint;
		}

		for (const start of new URL(url).pathname === '/' ? [url] : [url, `${url}.git`]) {
			const reached = await ask(start);
			if (typeof reached !== 'string') return reached;
			for (const login of isSameServer(url, reached) ? loginsFor(address, options.tokenFor) : []) {
				hadLogin = true;
				const remote = await ask(reached, login);
				if (typeof remote !== 'string') return remote;
			}
			if (asksForLogin(lastStatus) && demand !== 401) demand = lastStatus;
		}
		throw accessFailure(demand ?? 404, url, hadLogin, options.tokenPlace);
	});
}

async function readListing(answer: Transfer, url: string): Promise<Pick<Remote, 'refs' | 'capabilities'>> {
	const body: Uint8Array[] = [];
	for await (const chunk of answer.chunks) body.push(chunk);
	const http = { request: () => Promise.resolve(listingResponse(url, body)) };
	const info = await getRemoteInfo2({ http, url, protocolVersion: 1 }).catch((cause: unknown) => {
		throw damagedDownload(url, cause);
	});
	if (info.capabilities['object-format'] === 'sha256') {
		throw new Failure(
			`${url} uses SHA-256 object names, which cannot be cloned here; clone it with git and choose the folder.`,
		);
	}
	return { refs: info.refs ?? [], capabilities: Object.keys(info.capabilities) };
}

/** A list of refs that is already at hand, in the form in which isomorphic-git expects it from a server. */
export function listingResponse(url: string, chunks: Uint8Array[]): GitHttpResponse {
	const source = chunks.values();
	const body: AsyncIterableIterator<Uint8Array> = {
		next: () => Promise.resolve(source.next()),
		[Symbol.asyncIterator]: () => body,
	};
	return { url, statusCode: 200, statusMessage: 'OK', headers: { 'content-type': ADVERTISEMENT }, body };
}

import { Failure } from '../../base/failure';
import { pacer } from '../../host/pacer';
import type { Host } from '../../host/ports';
import { decodeBytes } from '../encoding';
import { MEGABYTE } from '../limits';
import { serverTrouble } from '../network/failures';
import { readUpTo, transfer, withRequests } from '../network/transfer';
import { type ParsedHtml, readHtml } from './read-html';

/** Of a longer page, the beginning is read. */
const MAX_PAGE_BYTES = 2 * MEGABYTE;

export interface FetchedPage extends ParsedHtml {
	/** Where it was found, after redirects. */
	url: string;
	headers: Headers;
}

/** The server answers, and has no page there for us. */
export class NoPage extends Failure {}

/** Without a login, a query or a fragment, any of which may hold a secret. */
export function plainAddress(address: string): string {
	const { origin, pathname } = new URL(address);
	return origin + pathname;
}

/** One page, as any visitor gets it: no login and no cookie is sent. */
export function fetchPage(url: string, host: Host, cancel: AbortSignal | undefined): Promise<FetchedPage> {
	return withRequests(cancel, async (signal) => {
		const answer = await transfer(host, url, {
			headers: { accept: 'text/html,application/xhtml+xml' },
			signal,
		});
		const { status, headers, url: reached } = answer.response;
		if (status === 401 || status === 403)
			throw new NoPage(`${url} blocks automated requests; give its repository instead.`);
		if (status !== 200)
			throw serverTrouble(status, url) ?? new NoPage(`There is no page at ${url}; check the address.`);
		const type = headers.get('content-type') ?? 'text/html';
		if (!/html/i.test(type))
			throw new NoPage(`${url} is a file, not a web page; give the address of a page.`);
		const { bytes } = await readUpTo(answer, MAX_PAGE_BYTES);
		const text = decodeBytes(bytes, /charset="?([\w-]+)/i.exec(type)?.[1]) ?? '';
		const markup = await readHtml(text, reached, pacer(host.clock, signal));
		return { ...markup, url: plainAddress(reached), headers };
	});
}

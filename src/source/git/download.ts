import { fetch as fetchPack, type GitHttpRequest, type GitHttpResponse } from 'isomorphic-git';
import { Failure } from '../../base/failure';
import type { Host } from '../../host/ports';
import { MEGABYTE } from '../limits';
import { transfer, withRequests } from '../network/transfer';
import type { OpenOptions } from '../source-kind';
import { accessTo, type GitFiles } from './git-files';
import { listingResponse, type Remote } from './remote';
import { damagedDownload, accessFailure } from './remote-failures';

/** How much history to ask for, and at what size to give up. */
export interface DownloadLimits {
	/** Absent for everything since the commit that we have. */
	depth?: number;
	bytes: number;
	objects: number;
}

export class TooLarge extends Failure {}

/** The ref that tells the server what we have: the last thing that was downloaded. */
export const LATEST = 'refs/heads/latest';

const OBJECT_COUNT = /(?:Enumerating objects:|Total) (\d+)/;
const BYTES_PER_STEP = MEGABYTE / 4;

export interface Download {
	/** Null if the server had nothing to send. */
	pack: Uint8Array | null;
	/** Git's list of the commits whose parents were held back. */
	shallow: Uint8Array | null;
}

/** Fetches what `stored` lacks of a commit or a tag, into memory. */
export function download(
	{ remote, id, reach, stored }: { remote: Remote; id: string; reach: DownloadLimits; stored: GitFiles },
	host: Host,
	{ signal: cancel, onStep }: OpenOptions,
): Promise<Download> {
	return withRequests(cancel, async (signal, stop) => {
		const arrived: Download = { pack: null, shallow: null };
		const tooLarge = new TooLarge(
			`${remote.url} is larger than ${reach.bytes / MEGABYTE} MB; clone it with git and choose the folder.`,
		);

		async function* counted(chunks: AsyncIterable<Uint8Array>): AsyncIterableIterator<Uint8Array> {
			let [bytes, reported] = [0, 0];
			try {
				for await (const chunk of chunks) {
					bytes += chunk.length;
					if (bytes > reach.bytes) throw tooLarge;
					if (bytes - reported >= BYTES_PER_STEP) {
						onStep?.(`Downloading (${(bytes / MEGABYTE).toFixed(1)} MB)`);
						reported = bytes;
					}
					yield chunk;
				}
			} catch (error) {
				stop(error);
			}
		}

		async function request({ url, method, headers, body }: GitHttpRequest): Promise<GitHttpResponse> {
			if (method === 'GET') return listingResponse(url, [listingOf(id, remote.capabilities)]);
			const parts: Uint8Array<ArrayBuffer>[] = [];
			for await (const part of body ?? []) parts.push(new Uint8Array(part));
			const init = { method, headers: { ...headers, ...remote.headers }, body: new Blob(parts), signal };
			const { response, chunks } = await transfer(host, url, init);
			if (response.status !== 200)
				throw accessFailure(response.status, remote.url, 'authorization' in remote.headers);
			return { url, statusCode: 200, statusMessage: 'OK', body: counted(chunks) };
		}

		function write(path: string, content: Uint8Array | null): void {
			if (path === 'shallow') arrived.shallow = content;
			if (!content || !path.endsWith('.pack')) return;
			// Views into a Buffer are slower to make.
			arrived.pack = new Uint8Array(content.buffer, content.byteOffset, content.length);
			throw new Error('Stopped before indexing, which indexPack does');
		}

		onStep?.('Downloading');
		await fetchPack({
			...accessTo({ ...stored, write }),
			http: { request },
			url: remote.endpoint,
			ref: LATEST,
			remoteRef: 'HEAD',
			singleBranch: true,
			depth: remote.capabilities.includes('shallow') ? reach.depth : undefined,
			onMessage(line) {
				if (Number(OBJECT_COUNT.exec(line)?.[1]) > reach.objects) stop(tooLarge);
			},
		}).catch((error: unknown) => {
			if (!arrived.pack) throw error instanceof Failure ? error : damagedDownload(remote.url, error);
		});
		return arrived;
	});
}

/**
 * isomorphic-git would list the refs again, which can be megabytes and can have changed, and would fail on a
 * repository without a HEAD. So it is shown a listing in which HEAD is what we want.
 */
function listingOf(id: string, capabilities: string[]): Uint8Array {
	const section = (line: string) => `${(line.length + 4).toString(16).padStart(4, '0')}${line}0000`;
	const flags = capabilities.filter((name) => /^[\w-]+$/.test(name)).join(' ');
	return new TextEncoder().encode(
		section('# service=git-upload-pack\n') + section(`${id} HEAD\0${flags} \n`),
	);
}

import { Failure } from '../../base/failure';
import { isLoopback } from '../../base/loopback';
import { memoize } from '../../base/memoize';
import type { Host } from '../../host/ports';
import { isPublicAddress } from './public-address';
import { isSameServer } from './tokens';

/** A proxy may know these names though this device does not. */
const PRIVATE_NAME = /^[^.]+\.?$|\.(?:local|localhost|internal|intranet|lan|corp|home|home\.arpa)\.?$/;

/**
 * The host, with requests kept to the server that the user named and to the public internet. So no redirect, link
 * or download address leads into a private network.
 */
export function blockPrivateNetworks(host: Host, named: string): Host {
	// Once for each name, or the named one could turn private after its first answer.
	const lookUp = memoize((hostname) => host.lookUp(hostname).catch((): string[] => []));

	async function allowedAddresses(url: URL): Promise<string[]> {
		const server = new URL(named).host;
		if (!/^https?:$/.test(url.protocol))
			throw new Failure(`${server} points to an address that is not on the web; check the source.`);
		const literal = /^\[(.+)\]$|^([\d.]+)$/.exec(url.hostname);
		const addresses = literal ? [literal[1] ?? url.hostname] : await lookUp(url.hostname);
		if (isSameServer(named, url.href)) return addresses;
		const isPrivate = isLoopback(url) || (!literal && PRIVATE_NAME.test(url.hostname));
		if (!isPrivate && addresses.every(isPublicAddress)) return addresses;
		throw new Failure(
			`${server} points to ${url.host}, which is in a private network; if you trust it, enter that address yourself.`,
		);
	}

	return { ...host, fetch: (input, init) => host.fetch(input, { ...init, allowedAddresses }) };
}

import type { Agent } from 'node:http';
import { getProxyForUrl } from 'proxy-from-env';
import { Failure } from '../base/failure';
import { isLoopback } from '../base/loopback';

/** Follows `HTTPS_PROXY`, `HTTP_PROXY`, `ALL_PROXY` and `NO_PROXY`. Undefined for a direct connection. */
export async function proxyAgentFor(url: URL): Promise<Agent | undefined> {
	// A proxy's loopback is not ours, so a local model server would be out of its reach.
	const proxy = isLoopback(url) ? '' : proxyFor(url);
	if (!proxy) return undefined;
	if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
		// Its address is not repeated, since it may hold a password.
		throw new Failure(
			'The proxy that is set cannot be used; give HTTPS_PROXY an address like http://host:port.',
		);
	}
	// Loaded only now, since they need more of Node than anything else does.
	return url.protocol === 'https:'
		? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy)
		: new (await import('http-proxy-agent')).HttpProxyAgent(proxy);
}

function proxyFor(url: URL): string {
	const proxy = getProxyForUrl(url.href);
	// To a bare `host:port` the library adds the target's scheme, where curl and git take it to be HTTP.
	return Object.values(process.env).includes(proxy) ? proxy : proxy.replace(/^https:/, 'http:');
}

import type { Agent } from 'node:http';
import { getProxyForUrl } from 'proxy-from-env';
import { Failure } from '../base/failure';
import { isLoopback } from '../base/loopback';
import { connectionOptions } from './connection';

/** For an app that was not started from a shell, and so has none of its variables. */
export interface ProxySetting {
	/** With its login, if it needs one. */
	address: string;
	/** Hosts that are reached without it, each with its subdomains. */
	except: string[];
}

/** Follows `setting`, or else `HTTPS_PROXY`, `HTTP_PROXY`, `ALL_PROXY` and `NO_PROXY`. Undefined for a direct connection. */
export async function proxyAgentFor(url: URL, setting?: ProxySetting): Promise<Agent | undefined> {
	// A proxy's loopback is not ours, so a local model server would be out of its reach.
	const isDirect = isLoopback(url) || setting?.except.some((host) => `.${url.hostname}`.endsWith(`.${host}`));
	const proxy = isDirect ? '' : (setting?.address ?? proxyFor(url));
	if (!proxy) return undefined;
	if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
		// Its address is not repeated, since it may hold a password.
		throw new Failure(
			'The proxy that is set cannot be used; give the setting or HTTPS_PROXY an address like http://host:port.',
		);
	}
	const options = await connectionOptions(new URL(proxy));
	// Loaded only now, since they need more of Node than anything else does.
	return url.protocol === 'https:'
		? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, options)
		: new (await import('http-proxy-agent')).HttpProxyAgent(proxy, options);
}

function proxyFor(url: URL): string {
	const proxy = getProxyForUrl(url.href);
	// To a bare `host:port` the library adds the target's scheme, where curl and git take it to be HTTP.
	return Object.values(process.env).includes(proxy) ? proxy : proxy.replace(/^https:/, 'http:');
}

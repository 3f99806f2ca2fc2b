import { once } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { nodeFetch } from '../../src/host/node-fetch';
import { proxyAgentFor } from '../../src/host/proxy';
import { serve } from './serve';

beforeEach(() => {
	for (const name of Object.keys(process.env)) if (/proxy$/i.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => vi.unstubAllEnvs());

test("HTTP goes to the proxy, with the proxy's login", async () => {
	const proxy = await serve((request, response) =>
		response.end(`${request.url} ${request.headers['proxy-authorization']}`),
	);
	vi.stubEnv('HTTP_PROXY', proxy.url.replace('//', '//me:p%40ss@'));
	expect(await (await nodeFetch('http://git.invalid/a?b')).text()).toBe(
		`http://git.invalid/a?b Basic ${btoa('me:p@ss')}`,
	);
});

test.each(['http://', ''])(
	'HTTPS goes through a tunnel, unseen by a proxy given as %shost:port',
	async (scheme) => {
		const proxy = await serve(() => undefined);
		vi.stubEnv('HTTPS_PROXY', proxy.url.replace('http://', scheme));
		const attempt = nodeFetch('https://api.invalid/v1', { headers: { 'x-api-key': 'dummy' } });
		const [request, socket] = await Promise.race([once(proxy.server, 'connect'), attempt]);
		socket.write('HTTP/1.1 200 OK\r\n\r\n');
		const [hello] = await once(socket, 'data');
		socket.destroy();
		await expect(attempt).rejects.toMatchObject({ code: 'ECONNRESET' });
		expect(request.url).toBe('api.invalid:443');
		expect(request.headers).not.toHaveProperty('x-api-key');
		const TLS_HANDSHAKE = 22;
		expect(hello[0]).toBe(TLS_HANDSHAKE);
	},
);

test("a proxy's refusal is the answer", async () => {
	const proxy = await serve(() => undefined);
	proxy.server.on('connect', (_, socket) => socket.end('HTTP/1.1 407 No\r\ncontent-length: 0\r\n\r\n'));
	vi.stubEnv('HTTPS_PROXY', proxy.url);
	expect((await nodeFetch('https://api.invalid/v1', { method: 'POST', body: 'a' })).status).toBe(407);
});

test('loopback and NO_PROXY go direct', async () => {
	const proxy = await serve((_, response) => response.end('proxy'));
	const local = await serve((_, response) => response.end('direct'));
	vi.stubEnv('ALL_PROXY', proxy.url);
	vi.stubEnv('NO_PROXY', '.inside.invalid');
	expect(await (await nodeFetch(local.url)).text()).toBe('direct');
	expect(await proxyAgentFor(new URL('https://git.inside.invalid'))).toBeUndefined();
	expect(await proxyAgentFor(new URL('https://git.outside.invalid'))).toBeDefined();
});

test('a SOCKS proxy is refused, not bypassed', async () => {
	vi.stubEnv('ALL_PROXY', 'socks5://me:hunter2@127.0.0.1:1080');
	await expect(proxyAgentFor(new URL('https://api.invalid'))).rejects.toThrow(
		/^The proxy that is set cannot be used(?!.*hunter2)/,
	);
});

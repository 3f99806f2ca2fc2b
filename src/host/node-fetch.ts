import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { LookupFunction } from 'node:net';
import { codeOf } from '../base/failure';
import type { FetchInit } from './ports';
import { proxyAgentFor, type ProxySetting } from './proxy';
import { connectionOptions } from './connection';

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const WITHOUT_BODY = [204, 205, 304];
const CREDENTIAL_HEADERS = ['authorization', 'proxy-authorization', 'x-api-key', 'cookie'];

interface Call {
	url: URL;
	method: string;
	headers: Headers;
	body: Uint8Array | null;
	signal: AbortSignal | null;
	proxy?: ProxySetting;
}

/** `fetch` on Node's sockets: the renderer's own is bound by CORS, and `requestUrl` cannot stream or cancel. */
export async function nodeFetch(
	input: string | URL | Request,
	init: FetchInit = {},
	proxy?: ProxySetting,
): Promise<Response> {
	let call: Call = { ...(await toCall(input, init)), proxy };
	for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
		const response = await send(call, await init.allowedAddresses?.(call.url));
		const location = REDIRECTS.includes(response.status) ? response.headers.get('location') : null;
		if (location === null || init.redirect === 'manual') return response;
		await response.body?.cancel().catch(() => undefined);
		if (init.redirect === 'error') throw new TypeError('The server redirected the request');
		call = redirected(call, response.status, new URL(location, call.url));
	}
	throw Object.assign(new Error('The server has a redirect loop'), { code: 'ERR_TOO_MANY_REDIRECTS' });
}

async function toCall(input: string | URL | Request, init: RequestInit): Promise<Call> {
	// Never builds a `Request`: in a browser that would drop headers such as `cookie`.
	const request = input instanceof Request ? input : null;
	const headers = new Headers(init.headers ?? request?.headers);
	const content = init.body ?? request?.body ?? null;
	const encoded = content === null ? null : new Response(content);
	const type = encoded?.headers.get('content-type');
	if (type && !headers.has('content-type')) headers.set('content-type', type);
	if (!headers.has('accept-encoding')) headers.set('accept-encoding', 'gzip');
	return {
		url: new URL(input instanceof Request ? input.url : input),
		method: (init.method ?? request?.method ?? 'GET').toUpperCase(),
		headers,
		body: encoded && new Uint8Array(await encoded.arrayBuffer()),
		signal: init.signal ?? request?.signal ?? null,
	};
}

function redirected(call: Call, status: number, url: URL): Call {
	const headers = new Headers(call.headers);
	if (url.origin !== call.url.origin) for (const name of CREDENTIAL_HEADERS) headers.delete(name);
	const becomesGet = status === 303 ? call.method !== 'HEAD' : status < 303 && call.method === 'POST';
	if (!becomesGet) return { ...call, url, headers };
	headers.delete('content-type');
	headers.delete('content-length');
	return { ...call, url, headers, method: 'GET', body: null };
}

/** A second look-up could give another answer than the one that was vetted. */
function pinnedTo(addresses: string[]): LookupFunction {
	const all = addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));
	return (hostname, options, done) => {
		queueMicrotask(() => {
			const [first] = all;
			if (!first) done(Object.assign(new Error(`${hostname} cannot be found`), { code: 'ENOTFOUND' }), '');
			else if (options.all) done(null, all);
			else done(null, first.address, first.family);
		});
	};
}

async function send(call: Call, addresses?: string[]): Promise<Response> {
	const { url, method, body, signal } = call;
	const [agent, options] = await Promise.all([proxyAgentFor(url, call.proxy), connectionOptions(url)]);
	signal?.throwIfAborted();
	const headers = Object.fromEntries(call.headers);
	if (body) headers['content-length'] = String(body.length);
	return new Promise((resolve, reject) => {
		const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url.href, {
			...options,
			method,
			headers,
			agent,
			...(addresses && !agent && { lookup: pinnedTo(addresses) }),
		});
		let stream: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>> | null = null;
		// Hanging up ourselves also ends in ECONNRESET.
		let isOver = false;
		const finish = () => {
			isOver = true;
			stream = null;
			signal?.removeEventListener('abort', abort);
		};
		const fail = (error: Error) => {
			reject(error);
			stream?.error(error);
			finish();
			request.destroy();
		};
		// By hand, because Node in Electron does not accept the renderer's AbortSignal.
		const abort = () => fail(signal?.reason as Error);
		signal?.addEventListener('abort', abort);
		request.on('error', (error) => {
			// A server may close an idle connection just as it is used again. Only a GET is safe to repeat.
			const wasStale = request.reusedSocket && !stream && method === 'GET' && codeOf(error) === 'ECONNRESET';
			if (wasStale && !isOver) resolve(send(call, addresses));
			fail(error);
		});
		request.on('response', (message) => {
			const content = new ReadableStream<Uint8Array<ArrayBuffer>>({
				start(controller) {
					stream = controller;
				},
				cancel() {
					finish();
					request.destroy();
				},
			});
			message.on('error', fail);
			message.on('data', (chunk: Uint8Array) => stream?.enqueue(new Uint8Array(chunk)));
			message.on('end', () => {
				stream?.close();
				finish();
			});
			try {
				resolve(toResponse(call, message, content));
			} catch (error) {
				fail(error as Error);
			}
		});
		if (body) request.end(body);
		else request.end();
	});
}

function toResponse(
	call: Call,
	message: IncomingMessage,
	content: ReadableStream<Uint8Array<ArrayBuffer>>,
): Response {
	const status = message.statusCode ?? 0;
	const headers = new Headers();
	for (const [name, values] of Object.entries(message.headers)) {
		for (const value of [values ?? []].flat()) headers.append(name, value);
	}
	const empty =
		call.method === 'HEAD' || WITHOUT_BODY.includes(status) || headers.get('content-length') === '0';
	const zipped = /^(x-)?gzip$/i.test(headers.get('content-encoding') ?? '');
	const body = empty ? null : zipped ? content.pipeThrough(new DecompressionStream('gzip')) : content;
	const response = new Response(body, { status, statusText: message.statusMessage, headers });
	return Object.defineProperty(response, 'url', { value: call.url.href });
}

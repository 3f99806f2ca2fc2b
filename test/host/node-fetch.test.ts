import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { nodeFetch } from '../../src/host/node-fetch';
import { serve } from './serve';

const CREDENTIALS = { authorization: 'Bearer dummy', 'x-api-key': 'dummy', cookie: 'a=1' };

/** Says what it was asked, or redirects to `to` with `status`. */
async function echo(request, response) {
	const query = new URL(request.url, 'http://127.0.0.1').searchParams;
	if (query.has('to'))
		return response.writeHead(Number(query.get('status') ?? 307), { location: query.get('to') }).end();
	response.end(
		JSON.stringify({ method: request.method, headers: request.headers, body: await text(request) }),
	);
}

const heard = async (input, init?) => (await nodeFetch(input, init)).json();

test('repeats a GET, and no POST, on a connection that the server had given up', async () => {
	const used = new Set();
	const { url } = await serve(({ socket }, response) => {
		if (used.has(socket)) return socket.destroy();
		used.add(socket);
		response.end('{}');
	});
	await heard(url);
	expect([await heard(url), used.size]).toEqual([{}, 2]);
	await expect(heard(url, { method: 'POST' })).rejects.toMatchObject({ code: 'ECONNRESET' });
});

describe('a GET on a connection that was used before is not repeated', () => {
	async function held(begin: boolean) {
		const paths = [];
		const unhandled = [];
		const note = (reason) => unhandled.push(reason);
		process.on('unhandledRejection', note);
		onTestFinished(() => void process.off('unhandledRejection', note));
		const { server, url } = await serve((request, response) => {
			paths.push(request.url);
			if (request.url !== '/held') response.end('{}');
			else if (begin) response.write('one');
		});
		await heard(`${url}/before`);
		const cancel = new AbortController();
		const answer = nodeFetch(`${url}/held`, { signal: cancel.signal });
		const [{ socket }] = await once(server, 'request');
		const closed = new Promise((resolve) => socket.on('close', resolve));
		const expectNoMore = async () => {
			await closed;
			await heard(`${url}/after`);
			expect({ paths, unhandled }).toEqual({ paths: ['/before', '/held', '/after'], unhandled: [] });
		};
		return { answer, cancel, socket, expectNoMore };
	}

	test('once it is cancelled', async () => {
		const { answer, cancel, expectNoMore } = await held(false);
		cancel.abort('stop');
		await expect(answer).rejects.toBe('stop');
		await expectNoMore();
	});

	test('once its answer has begun', async () => {
		const { answer, socket, expectNoMore } = await held(true);
		const body = (await answer).text();
		socket.resetAndDestroy();
		await expect(body).rejects.toMatchObject({ code: 'ECONNRESET' });
		await expectNoMore();
	});
});

test('sends text, the exact bytes of a view, and a Request', async () => {
	const { url } = await serve(echo);
	const view = Buffer.from('--größe--').subarray(2, -2);
	for (const call of [
		[url, { method: 'POST', body: 'größe' }],
		[new URL(url), { method: 'post', body: view }],
		[new Request(url, { method: 'POST', body: 'größe' })],
	]) {
		expect(await heard(...call)).toMatchObject({
			method: 'POST',
			body: 'größe',
			headers: { 'content-length': '7' },
		});
	}
});

test('an error status is an answer, and gzip is undone', async () => {
	const headers = { 'content-encoding': 'gzip', 'retry-after': '3' };
	const { url } = await serve((_, response) => response.writeHead(429, headers).end(gzipSync('wait')));
	const response = await nodeFetch(url);
	expect([response.status, response.headers.get('retry-after'), await response.text()]).toEqual([
		429,
		'3',
		'wait',
	]);
});

test('an answer without a body', async () => {
	const { url } = await serve((_, response) => response.writeHead(204).end());
	expect(await nodeFetch(url)).toMatchObject({ status: 204, body: null });
});

describe('redirects', () => {
	test('keep credentials within a host', async () => {
		const { url } = await serve(echo);
		const response = await nodeFetch(`${url}/?to=/next`, { method: 'POST', body: 'a', headers: CREDENTIALS });
		expect(response.url).toBe(`${url}/next`);
		expect(await response.json()).toMatchObject({ method: 'POST', body: 'a', headers: CREDENTIALS });
	});

	test('drop them for another host, and on the way back', async () => {
		const [first, second] = [await serve(echo), await serve(echo)];
		for (const to of [second.url, `${second.url}/?to=${first.url}`]) {
			const { headers } = await heard(`${first.url}/?to=${to}`, {
				headers: { ...CREDENTIALS, accept: 'a/b' },
			});
			expect(headers.accept).toBe('a/b');
			expect(Object.keys(CREDENTIALS).filter((name) => name in headers)).toEqual([]);
		}
	});

	test('turn a POST into a GET where the status says so', async () => {
		const { url } = await serve(echo);
		expect(await heard(`${url}/?status=303&to=/`, { method: 'POST', body: 'a' })).toMatchObject({
			method: 'GET',
			body: '',
		});
	});

	test('can be left to the caller, and end in a circle', async () => {
		const { url } = await serve((_, response) => response.writeHead(302, { location: '/' }).end());
		expect((await nodeFetch(url, { redirect: 'manual' })).status).toBe(302);
		await expect(nodeFetch(url)).rejects.toMatchObject({ code: 'ERR_TOO_MANY_REDIRECTS' });
	});
});

describe('a stream', () => {
	async function begun(signal?: AbortSignal) {
		const { server, url } = await serve((_, response) => response.write('one'));
		const [response, [, outgoing]] = await Promise.all([nodeFetch(url, { signal }), once(server, 'request')]);
		const reader = response.body.getReader();
		const next = async () => new TextDecoder().decode((await reader.read()).value);
		expect(await next()).toBe('one');
		return { reader, next, outgoing };
	}

	test('arrives piece by piece', async () => {
		const { reader, next, outgoing } = await begun();
		outgoing.end('two');
		expect(await next()).toBe('two');
		expect((await reader.read()).done).toBe(true);
	});

	test('fails when it breaks off', async () => {
		const { next, outgoing } = await begun();
		outgoing.destroy();
		await expect(next()).rejects.toMatchObject({ code: 'ECONNRESET' });
	});

	test('hangs up when it is cancelled, by its signal or by its reader', async () => {
		const cancel = new AbortController();
		const [first, second] = [await begun(cancel.signal), await begun()];
		const closed = Promise.all([once(first.outgoing, 'close'), once(second.outgoing, 'close')]);
		cancel.abort('stop');
		await second.reader.cancel();
		await expect(first.next()).rejects.toBe('stop');
		await closed;
	});
});

test('can be cancelled before the answer, and before the request', async () => {
	const cancel = new AbortController();
	let requests = 0;
	const { url } = await serve(() => cancel.abort(`after ${++requests}`));
	await expect(nodeFetch(url, { signal: cancel.signal })).rejects.toBe('after 1');
	await expect(nodeFetch(url, { signal: cancel.signal })).rejects.toBe('after 1');
	expect(requests).toBe(1);
});

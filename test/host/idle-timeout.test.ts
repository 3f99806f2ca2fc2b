import type { ServerResponse } from 'node:http';
import { expect, test } from 'vitest';
import { withIdleTimeout } from '../../src/host/idle-timeout';
import { nodeFetch } from '../../src/host/node-fetch';
import { serve } from './serve';

/** A request with a timeout of 60, whose first chunk has been read, on a clock that only `advance` moves. */
async function begun(signal?: AbortSignal) {
	let [now, wake] = [0, () => {}];
	let timer: AbortSignal;
	let reply: ServerResponse;
	const clock = {
		now: () => now,
		sleep: (_, given) => new Promise<void>((resolve) => ([wake, timer] = [resolve, given])),
	};
	const { url } = await serve((_, response) => void (reply = response).write('a'));
	const fetch = withIdleTimeout({ fetch: nodeFetch, clock }, 60, (server) => new Error(`${server} is idle`));
	const response = await fetch(`${url}/page`, { signal });
	expect(response.url).toBe(`${url}/page`);
	const reader = response.body.getReader();
	await reader.read();
	const advance = (time: number) => {
		now += time;
		wake();
	};
	return { reader, reply, advance, timer };
}

test('a slow reply goes on, and its timer stops at its end', async () => {
	const { reader, reply, advance, timer } = await begun();
	for (let chunk = 0; chunk < 3; chunk++) {
		advance(59);
		reply.write('b');
		expect((await reader.read()).done).toBe(false);
	}
	reply.end();
	expect((await reader.read()).done).toBe(true);
	expect(timer.aborted).toBe(true);
});

test('a silent reply fails with the given error', async () => {
	const { reader, advance } = await begun();
	advance(60);
	await expect(reader.read()).rejects.toThrow(/^127\.0\.0\.1:\d+ is idle$/);
});

test('a cancelled reply fails with the reason, and stops its timer', async () => {
	const cancel = new AbortController();
	const { reader, timer } = await begun(cancel.signal);
	cancel.abort(new Error('cancelled'));
	await expect(reader.read()).rejects.toThrow('cancelled');
	expect(timer.aborted).toBe(true);
});

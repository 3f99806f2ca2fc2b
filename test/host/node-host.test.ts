import { afterEach, expect, test, vi } from 'vitest';
import { nodeHost } from '../../src/host/node-host.mts';

afterEach(() => vi.unstubAllEnvs());

test("sleep rejects with the signal's reason", async () => {
	const cancel = new AbortController();
	const sleeping = nodeHost().clock.sleep(60_000, cancel.signal);
	cancel.abort('stop');
	await expect(sleeping).rejects.toBe('stop');
});

test('a worker talks like a Web Worker, and its crash is reported', async () => {
	const worker = nodeHost().workers.start(
		'self.onmessage = ({ data }) => self.postMessage(data.text.length);',
	);
	const messages = [];
	const crash = new Promise((resolve) => worker.listen((message) => messages.push(message), resolve));
	worker.send({ text: 'four' });
	await vi.waitFor(() => expect(messages).toEqual([4]), { timeout: 30_000 });
	worker.send({});
	expect(await crash).toMatchObject({ name: 'TypeError' });
});

test('the cache is under XDG_CACHE_HOME, unless that is relative', () => {
	vi.stubEnv('XDG_CACHE_HOME', '/fast/cache');
	expect(nodeHost().folders.cache).toBe('/fast/cache/codebase-wiki');
	vi.stubEnv('XDG_CACHE_HOME', 'relative');
	const { home, cache } = nodeHost().folders;
	expect(cache.slice(0, home.length)).toBe(home);
});

import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { openSource } from '../../src/source/open';
import { commit, git, testHost, writeFiles } from '../harness/sources';
import { served } from './served';
import { failureOf, pathsOf } from './snapshots';

const files = { 'a.ts': '', 'data.bin': randomBytes(600_000) };

/** Lists the refs as git does, and hands the pack to `send`. */
const onPack = (send) => async (request, response, answer) => {
	const body = await answer();
	return request.method === 'POST' ? send(body, response) : response.end(body);
};

describe('no repository', () => {
	test('nothing there, a web page, or an empty repository', async () => {
		const scene = await served(files);
		const { server, open, url } = scene;
		expect(await failureOf(open({}, `${server.url}/nope`))).toBe(
			`There is no git repository at ${server.url}/nope; check the address.`,
		);
		git(scene.folder, 'init', '--bare', '../empty.git');
		expect(await failureOf(open({}, `${server.url}/empty.git`))).toContain('is empty');
		scene.gate = (_, response) => response.setHeader('content-type', 'text/html').end('<h1>Welcome</h1>');
		expect(await failureOf(open({}, `${url}.git`))).toContain(`There is no git repository at ${url}`);
		expect(scene.cached()).toEqual({});
	});

	test.each([
		[429, 'is limiting requests'],
		[503, 'failed with HTTP 503'],
	])('HTTP %i', async (status, words) => {
		const { open } = await served(files, (_, response) => response.writeHead(status).end());
		expect(await failureOf(open())).toContain(words);
	});

	test.each([
		'ftp://me:hunter2@127.0.0.1/shop',
		'https//me:hunter2@127.0.0.1/shop',
		'https://me:hunter2/x@127.0.0.1/shop',
	])('%s', async (input) => {
		expect(await failureOf(openSource(input, testHost()))).not.toContain('hunter2');
	});
});

describe('the network', () => {
	test('is dead', async () => {
		const { server, url, open } = await served(files);
		await server.close();
		expect(await failureOf(open({}, url.replace('//', '//me:hunter2@')))).toBe(
			`${new URL(url).host} cannot be reached; check the address, your network connection and any proxy.`,
		);
	});

	test('falls silent', async () => {
		let started = false;
		const { host, url } = await served(
			files,
			onPack((pack, response) => response.write(pack.subarray(0, 1000), () => (started = true))),
		);
		let now = 0;
		async function sleep(milliseconds, signal) {
			do await host.clock.sleep(5, signal);
			while (!started);
			now += milliseconds;
		}
		const impatient = { ...host, clock: { ...host.clock, sleep, now: () => now } };
		expect(await failureOf(openSource(url, impatient))).toContain('stopped answering');
	});

	test.each([
		[
			'breaks off',
			(pack, response) => response.write(pack.subarray(0, 9000), () => response.destroy()),
			'was interrupted',
		],
		['ends early', (pack, response) => response.end(pack.subarray(0, 9000)), 'cannot be read'],
		['sends nothing', (_, response) => response.end(), 'cannot be read'],
		['garbles', (pack, response) => response.end(pack.fill(7, 9000, 9010)), 'cannot be read'],
	])('%s: nothing is written, and what was there stays', async (_, send, words) => {
		const scene = await served(files, onPack(send));
		expect(await failureOf(scene.open())).toContain(words);
		expect(scene.cached()).toEqual({});
		scene.gate = undefined;
		await scene.open();
		const before = scene.cached();
		commit(scene.folder, { 'more.bin': randomBytes(50_000) });
		scene.gate = onPack(send);
		expect(await failureOf(scene.open())).toContain(words);
		expect(scene.cached()).toEqual(before);
	});
});

test('a cache that cannot be written', async () => {
	const { host, open } = await served(files);
	writeFiles(host.folders.home, { cache: 'a file' });
	expect(await open().catch((error) => error.message)).toMatch(/^Cannot write .* parent folders is a file/);
});

describe('cancelling', () => {
	function cancelAt(step: RegExp) {
		const cancel = new AbortController();
		return { signal: cancel.signal, onStep: (label) => step.test(label) && cancel.abort('stop') };
	}

	test('ends the download', async () => {
		let hangUp;
		const closed = new Promise((resolve) => (hangUp = resolve));
		const send = (pack, response) => response.on('close', hangUp).write(pack.subarray(0, 500_000));
		const { open, cached } = await served(files, onPack(send));
		await expect(open(cancelAt(/Downloading \(0\.\d MB\)/))).rejects.toBe('stop');
		await closed;
		expect(cached()).toEqual({});
	});

	test('ends the unpacking', async () => {
		const { open, cached } = await served(files);
		await expect(open(cancelAt(/Unpacking/))).rejects.toBe('stop');
		expect(cached()).toEqual({});
	});
});

describe('logins', () => {
	const passwordOf = (request) => atob(request.headers.authorization?.slice(6) ?? '').split(':')[1];
	const guarded = async (request, response, answer) =>
		passwordOf(request) === 'hunter2'
			? response.end(await answer())
			: response.writeHead(401).end(passwordOf(request));

	test.each(['me:hunter2', 'hunter2'])('%s in the address is used and never stored', async (login) => {
		const { url, open, cached } = await served({ 'a.ts': '' }, guarded);
		const snapshot = await open({}, url.replace('//', `//${login}@`));
		expect(snapshot.origin).toEqual({ type: 'git', url });
		expect(JSON.stringify([snapshot, cached()])).not.toContain('hunter2');
	});

	test("the host's token is used, also beside a user's name", async () => {
		const { url, open } = await served({ 'a.ts': '' }, guarded);
		const tokenFor = (host) => (host === new URL(url).host ? 'hunter2\n' : null);
		for (const input of [url, url.replace('//', '//me@')]) {
			expect(pathsOf(await open({ tokenFor }, input))).toEqual(['a.ts']);
		}
	});

	test('none, or a wrong one', async () => {
		const { url, open } = await served({ 'a.ts': '' }, guarded);
		expect(await failureOf(open())).toContain(`add an access token for ${new URL(url).host}`);
		const message = await failureOf(open({}, url.replace('//', '//me:hunter3@')));
		expect(message).toContain('refused the login');
		expect(message).not.toContain('hunter3');
	});

	test('a token follows a redirect within its host, and to no other', async () => {
		const seen = [];
		const other = await served({ 'other.ts': '' }, async (request, response, answer) => {
			seen.push(request.headers.authorization);
			response.end(await answer());
		});
		const { server, open, host } = await served({ 'a.ts': '' }, (request, response, answer) => {
			const moveTo = (location) => response.writeHead(301, { location }).end();
			if (request.url.startsWith('/renamed/')) return moveTo(request.url.replace('renamed', 'shop'));
			if (!request.url.startsWith('/away/') || !passwordOf(request))
				return guarded(request, response, answer);
			moveTo(request.url.replace('/away', other.url));
		});
		const options = { tokenFor: () => 'hunter2' };
		expect(pathsOf(await open(options, `${server.url}/renamed`))).toEqual(['a.ts']);
		expect(await failureOf(open(options, `${server.url}/away`))).toContain('in a private network');
		// As if the other host were a public one.
		const { fetch } = host;
		host.fetch = (url, init) => fetch(url, { ...init, allowedAddresses: undefined });
		expect(pathsOf(await open(options, `${server.url}/away`))).toEqual(['other.ts']);
		expect(seen).toEqual([undefined, undefined]);
	});
});

import { execFileSync } from 'node:child_process';
import { chmodSync, promises, readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { nodeDisk } from '../../src/host/node-disk';
import { nodeFetch } from '../../src/host/node-fetch';
import { nodeProcesses } from '../../src/host/processes';
import { proxyAgentFor } from '../../src/host/proxy';
import { withShellPath } from '../../src/host/shell-path';
import { makeFolder, testHost } from '../harness/sources';
import { serve } from './serve';

afterEach(() => vi.unstubAllEnvs());

test.each([
	[true, 'text'],
	[false, undefined],
])('on Windows (%s), a rename that is held up is tried again', async (isWindows, written) => {
	const folder = makeFolder({});
	let refusals = 3;
	const rename = (from, to) =>
		refusals-- > 0
			? Promise.reject(Object.assign(new Error('held'), { code: 'EPERM' }))
			: promises.rename(from, to);
	const disk = nodeDisk({ sleep: () => sleep(1) }, { ...promises, rename }, isWindows);
	const text = await disk.write(`${folder}/a.md`, 'text').then(
		() => readFileSync(`${folder}/a.md`, 'utf8'),
		() => undefined,
	);
	expect(text).toBe(written);
});

test("a command finds a tool that only the shell's start-up file puts on the PATH", async () => {
	const home = makeFolder({
		'.bash_profile': 'echo Welcome\nexport PATH="$HOME/tools:$PATH"\n',
		'tools/my-node': '#!/bin/sh\necho found\n',
	});
	chmodSync(`${home}/tools/my-node`, 0o755);
	const { clock } = testHost();
	const desktop = {
		...nodeProcesses(clock),
		environment: { HOME: home, SHELL: '/bin/bash', PATH: '/usr/bin:/bin' },
	};
	const processes = await withShellPath(desktop, { clock, folders: { home } });
	let output = '';
	await processes.run({
		line: 'my-node',
		folder: home,
		environment: processes.environment,
		onOutput: (text) => (output += text),
		signal: new AbortController().signal,
	});
	expect(output).toBe('found\n');
});

test("a certificate is trusted once the system's bundle has its authority", async () => {
	const folder = makeFolder({});
	const [key, cert] = [`${folder}/key.pem`, `${folder}/cert.pem`];
	execFileSync(
		'openssl',
		[
			'req',
			'-x509',
			'-newkey',
			'rsa:2048',
			'-nodes',
			'-subj',
			'/CN=company',
			'-addext',
			'subjectAltName=IP:127.0.0.1',
			'-keyout',
			key,
			'-out',
			cert,
		],
		{ stdio: 'ignore' },
	);
	const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (_, response) =>
		response.end('inside'),
	);
	await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
	onTestFinished(() => server.close().closeAllConnections());
	const url = `https://127.0.0.1:${server.address().port}/`;
	await expect(nodeFetch(url)).rejects.toMatchObject({ code: 'DEPTH_ZERO_SELF_SIGNED_CERT' });
	vi.stubEnv('SSL_CERT_FILE', cert);
	expect(await (await nodeFetch(url)).text()).toBe('inside');
});

test('the proxy setting is used in place of the environment, but for its exceptions', async () => {
	const proxy = await serve((request, response) => response.end(request.url));
	vi.stubEnv('HTTP_PROXY', 'socks5://127.0.0.1:1');
	const setting = { address: proxy.url, except: ['inside.invalid'] };
	expect(await (await nodeFetch('http://git.invalid/a', {}, setting)).text()).toBe('http://git.invalid/a');
	expect(await proxyAgentFor(new URL('http://git.inside.invalid'), setting)).toBeUndefined();
});

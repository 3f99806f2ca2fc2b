import fs from 'node:fs/promises';
import http from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress } from 'node:zlib';
import { serveChildren } from './children.mjs';
import { pack, unpack } from './wire.mjs';

const describeError = ({ message, code }) => ({ message, code });

const describeEntry = (entry) => ({
	name: entry.name,
	size: entry.size,
	mtimeMs: entry.mtimeMs,
	is: { file: entry.isFile(), directory: entry.isDirectory(), link: entry.isSymbolicLink() },
});

const FUNCTIONS = {
	...fs,
	stat: async (path) => describeEntry(await fs.stat(path)),
	readdir: async (path, options) =>
		(await fs.readdir(path, options)).map((entry) => (options?.withFileTypes ? describeEntry(entry) : entry)),
	brotliDecompress: promisify(brotliDecompress),
};

/**
 * Does Node's work for one page. Its requests end with it, as they would in a crash.
 * It reaches only `servers`, so that no test can call a real service by mistake.
 */
export function serveNode(socket, { machine, servers, onError }) {
	const requests = new Map();
	const send = (message) => socket.send(pack(message));
	const children = serveChildren(send);

	function request(id, url, options, body) {
		const emit = (event, value) => send({ id, event, value });
		const fail = (error) => emit('error', describeError(error));
		if (!servers.some((server) => new URL(server).origin === new URL(url).origin)) {
			onError(`The plugin asked for ${url}, which is not one of the test's servers.`);
			return fail({ message: 'Refused by the browser host', code: 'ENOTFOUND' });
		}
		const outgoing = http.request(url, options, (response) => {
			const { statusCode, statusMessage, headers } = response;
			emit('response', { statusCode, statusMessage, headers });
			response.on('data', (chunk) => emit('data', chunk));
			response.on('end', () => emit('end'));
			response.on('error', fail);
		});
		requests.set(id, outgoing);
		outgoing.on('error', fail).on('close', () => requests.delete(id));
		outgoing.end(body ?? undefined);
	}

	socket.binaryType = 'arraybuffer';
	socket.on('message', async (packet) => {
		const { id, call, args } = unpack(packet, Buffer);
		if (call === 'destroy') return requests.get(id)?.destroy();
		if (call === 'closeInput') return children.closeInput(id);
		try {
			if (call === 'spawn') return children.spawn(id, ...args);
			if (call === 'request') return request(id, ...args);
			send({ id, event: 'result', value: call === 'machine' ? machine : await FUNCTIONS[call](...args) });
		} catch (error) {
			send({ id, event: 'error', value: describeError(error) });
		}
	});
	socket.on('close', children.closeAll);
	socket.on('close', () => requests.forEach((outgoing) => outgoing.destroy()));
}

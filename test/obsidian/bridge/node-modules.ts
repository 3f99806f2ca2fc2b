import { sha1 } from '@noble/hashes/legacy';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2';
import { Buffer } from 'buffer';
import events from 'events';
import { Inflate } from 'pako';
import { Events } from '../double/events';
import { pack, unpack } from './wire.mjs';

const PLAIN_FILE_CALLS = ['mkdir', 'readFile', 'realpath', 'rename', 'rm', 'writeFile'];

const toError = ({ message, code }) => Object.assign(new Error(message), { code });

const toEntry = ({ is, ...entry }) => ({
	...entry,
	isFile: () => is.file,
	isDirectory: () => is.directory,
	isSymbolicLink: () => is.link,
});

// These two are synchronous, so they run in the page and not on Node's side.

function createHash(algorithm: string) {
	const hash = { sha1, sha256, sha384, sha512 }[algorithm].create();
	return {
		update: (content) => void hash.update(content),
		digest: (encoding) => Buffer.from(hash.digest()).toString(encoding),
	};
}

/** As with `info: true`. */
function inflateSync(bytes: Uint8Array, { chunkSize }) {
	const inflater = new Inflate({ chunkSize });
	inflater.push(bytes, true);
	if (inflater.err) throw new Error(inflater.msg);
	return { buffer: inflater.result, engine: { bytesWritten: inflater.strm.next_in } };
}

/** Gives the page the globals and the few Node modules that Obsidian's renderer would. */
export async function connectToNode() {
	const socket = new WebSocket(location.href.replace('http', 'ws'));
	socket.binaryType = 'arraybuffer';
	await new Promise((resolve) => (socket.onopen = resolve));

	const listeners = new Map();
	let lastId = 0;
	socket.onmessage = ({ data }) => {
		const { id, event, value } = unpack(data, Buffer);
		const listener = listeners.get(id);
		if (event !== 'response' && event !== 'data') listeners.delete(id);
		listener?.(event, event === 'error' ? toError(value) : value);
	};

	function send(call: string, args: unknown[], listener) {
		listeners.set(++lastId, listener);
		socket.send(pack({ id: lastId, call, args }));
		return lastId;
	}

	const remote =
		(name: string) =>
		(...args) =>
			new Promise((resolve, reject) => {
				send(name, args, (event, value) => (event === 'error' ? reject : resolve)(value));
			});

	function request(url: string, options) {
		const [outgoing, incoming] = [new Events(), new Events()];
		let id;
		let answered = false;
		function relay(event: string, value) {
			if (event !== 'response') return (answered ? incoming : outgoing).trigger(event, value);
			answered = true;
			outgoing.trigger('response', Object.assign(incoming, value));
		}
		return Object.assign(outgoing, {
			end: (body) => void (id = send('request', [url, options, body], relay)),
			destroy: () => socket.send(pack({ id, call: 'destroy' })),
		});
	}

	function spawn(file: string, args: string[], options) {
		const [child, stdout, stderr] = [new Events(), new Events(), new Events()];
		const id = send('spawn', [file, args, options], (event, value) => {
			if (event !== 'data') child.trigger(event, value);
			else if (value.bytes) stdout.trigger('data', value.bytes);
			else child.trigger('exit', value.code);
		});
		const closeInput = () => socket.send(pack({ id, call: 'closeInput' }));
		for (const output of [stdout, stderr]) Object.assign(output, { destroy() {} });
		return Object.assign(child, { stdin: { destroy: closeInput }, stdout, stderr });
	}

	const { vaultRoot, home, platform, env, pid } = await remote('machine')();
	Object.assign(window, {
		Buffer,
		// A page cannot ask whether another process is there, so each is taken to be.
		process: { platform, env, pid, kill: () => true, type: 'renderer', versions: { node: '24.0.0' } },
	});
	const modules = new Map<string, object>(
		Object.entries({
			'node:fs/promises': {
				...Object.fromEntries(PLAIN_FILE_CALLS.map((name) => [name, remote(name)])),
				stat: async (path) => toEntry(await remote('stat')(path)),
				readdir: async (path, options) =>
					(await remote('readdir')(path, options)).map((entry) => (entry.is ? toEntry(entry) : entry)),
			},
			// For graphology.
			events,
			// The page reaches only the test's own servers, by their addresses.
			'node:dns/promises': {
				lookup: () => Promise.reject(toError({ message: 'No name is known', code: 'ENOTFOUND' })),
			},
			'node:child_process': { spawn },
			'node:crypto': { createHash },
			'node:http': { request },
			'node:https': { request },
			'node:tls': { getCACertificates: () => [], createSecureContext: () => undefined },
			'node:os': { homedir: () => home },
			'node:zlib': {
				inflateSync,
				brotliDecompress: (bytes, done) =>
					remote('brotliDecompress')(bytes).then((result) => done(null, result), done),
			},
		}),
	);
	return { modules, vaultRoot };
}

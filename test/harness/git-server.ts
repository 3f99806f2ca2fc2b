import { spawn } from 'node:child_process';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { devNull } from 'node:os';
import { buffer } from 'node:stream/consumers';

/** Stands before git. It may answer by itself, or send what `answer` gives, whole or not. */
type Gate = (request: IncomingMessage, response: ServerResponse, answer: () => Promise<Buffer>) => unknown;

const open: Gate = async (_request, response, answer) => response.end(await answer());

/** Serves each repository in `rootFolder` at `<url>/<its folder>`, through real `git http-backend`. */
export async function startGitServer(rootFolder: string, gate = open) {
	const server = createServer((request, response) => {
		gate(request, response, () => askGit(rootFolder, request, response));
	});
	await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
	return {
		url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
		close: () =>
			new Promise<void>((resolve) => {
				server.close(() => resolve());
				server.closeAllConnections();
			}),
	};
}

/** Sets the response's status and headers, and returns its body. */
async function askGit(rootFolder: string, request: IncomingMessage, response: ServerResponse) {
	const url = new URL(request.url ?? '/', 'http://127.0.0.1');
	const backend = spawn('git', ['http-backend'], {
		stdio: ['pipe', 'pipe', 'ignore'],
		env: {
			PATH: process.env.PATH,
			GIT_CONFIG_GLOBAL: devNull,
			GIT_CONFIG_NOSYSTEM: '1',
			GIT_PROJECT_ROOT: rootFolder,
			GIT_HTTP_EXPORT_ALL: '1',
			PATH_INFO: decodeURIComponent(url.pathname),
			QUERY_STRING: url.search.slice(1),
			REQUEST_METHOD: request.method,
			CONTENT_TYPE: request.headers['content-type'],
			HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
		},
	});
	// Git does not read a request that it refuses.
	request.pipe(backend.stdin).on('error', () => undefined);
	const output = await buffer(backend.stdout);
	const end = output.indexOf('\r\n\r\n');
	for (const line of output.subarray(0, end).toString().split('\r\n')) {
		const [name, value] = line.split(': ');
		if (name === 'Status') response.statusCode = parseInt(value);
		else response.setHeader(name, value);
	}
	return output.subarray(end + 4);
}

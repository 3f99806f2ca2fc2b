import { build } from 'esbuild';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { WebSocketServer } from 'ws';
import { serveNode } from './bridge/node-side.mjs';

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">
<title>Browser host</title><body><script src="shell.js"></script>`;

// A note that runs a script or loads anything is stopped, and shows up among the page's errors.
const POLICY = `default-src 'self' blob: data:; script-src 'self' blob: 'unsafe-eval'; style-src 'unsafe-inline'`;

let shell;

async function bundleShell() {
	const entryPoints = [join(import.meta.dirname, 'shell/main.ts')];
	const { outputFiles } = await build({ entryPoints, bundle: true, write: false, target: 'es2022' });
	return outputFiles[0].text;
}

/** Serves the page and its bridge to Node, under a path that nothing else on the machine can guess. */
export async function startPageServer(bridgeOptions) {
	const base = `/${randomUUID()}/`;
	const mermaid = createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js');
	const files = new Map([
		[base, ['text/html', PAGE]],
		[`${base}shell.js`, ['text/javascript', await (shell ??= bundleShell())]],
		[`${base}mermaid.js`, ['text/javascript', await readFile(mermaid)]],
		[`${base}app.css`, ['text/css', await readFile(join(import.meta.dirname, 'shell/app.css'))]],
	]);
	const server = createServer((request, response) => {
		if (!files.has(request.url)) return response.writeHead(404).end();
		const [type, content] = files.get(request.url);
		response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY });
		response.end(content);
	});
	const sockets = new WebSocketServer({ server, path: base, maxPayload: 0 });
	sockets.on('connection', (socket) => serveNode(socket, bridgeOptions));
	await once(server.listen(0, '127.0.0.1'), 'listening');
	return {
		url: `http://127.0.0.1:${server.address().port}${base}`,
		close() {
			sockets.clients.forEach((socket) => socket.terminate());
			server.closeAllConnections();
			server.close();
		},
	};
}

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'pathe';
import { onTestFinished } from 'vitest';
import { openSource } from '../../src/source/open';
import { startGitServer } from '../harness/git-server';
import { makeRepository, testHost } from '../harness/sources';

type Gate = Parameters<typeof startGitServer>[1];

/** A repository on a git server, and a machine that has not cloned it yet. `gate` can be changed at any time. */
export async function served(files, gate?: Gate) {
	const folder = makeRepository(files);
	const host = testHost();
	const server = await startGitServer(dirname(folder), async (request, response, answer) => {
		const measured = async () => {
			const body = await answer();
			if (request.method === 'POST') scene.downloads.push(body.length);
			return body;
		};
		await (scene.gate ? scene.gate(request, response, measured) : response.end(await measured()));
	});
	onTestFinished(server.close);
	const scene = {
		folder,
		host,
		server,
		gate,
		url: `${server.url}/shop`,
		/** The size of each pack that git made. */
		downloads: [] as number[],
		open: (options = {}, input = `${server.url}/shop`) => openSource(input, host, options),
		/** Each file in the cache, with its content. */
		cached(): Record<string, string> {
			const { cache } = host.folders;
			const names = existsSync(cache) ? readdirSync(cache, { recursive: true, encoding: 'utf8' }) : [];
			const paths = names.map((name) => join(cache, name)).filter((path) => statSync(path).isFile());
			return Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'latin1')]));
		},
	};
	return scene;
}

import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { startStandIn } from '../stand-in/server.mjs';
import { sum } from './figures.mjs';
import { codebaseWiki, PROJECT } from './programs.mjs';

export const CONCURRENCY = 8;

/** Gives `measure` a copy of rxjs's source, and a way to run the command line against the stand-in model. */
export async function withRxjs({ folder, cli }, behaviour, measure) {
	const source = join(folder, 'rxjs');
	await cp(join(PROJECT, 'node_modules/rxjs/src'), source, { recursive: true });
	const server = await startStandIn(behaviour);
	const model = ['--provider', 'anthropic', '--base-url', server.url, '--concurrency', String(CONCURRENCY)];

	async function run(...args) {
		const before = server.requests.length;
		const env = { ANTHROPIC_API_KEY: server.apiKey };
		const result = await codebaseWiki(cli, [...args, ...model], { home: join(folder, 'home'), env });
		const requests = server.requests.slice(before);
		const total = (kind) => sum(requests, ({ usage }) => usage[kind]);
		return {
			...result,
			requests: requests.length,
			repairs: requests.filter(({ isRepair }) => isRepair).length,
			input: total('inputTokens'),
			cached: total('cachedTokens'),
			output: total('outputTokens'),
		};
	}

	try {
		return await measure(source, run);
	} finally {
		await server.close();
	}
}

import { join } from 'node:path';
import { startStandIn } from '../stand-in/server.mjs';
import { count, sum } from './figures.mjs';
import { codebaseWiki, installed, PROJECT } from './programs.mjs';

const FLASK = '/usr/lib/python3/dist-packages/flask';
const ANTHROPIC = ['--provider', 'anthropic'];
const SMALL = ['--provider', 'openai', '--model', 'gpt-5.4', '--context-window', '8000'];

export async function estimate({ folder, cli }) {
	const trials = [
		['rxjs', join(PROJECT, 'node_modules/rxjs/src'), ANTHROPIC],
		['Flask', installed(FLASK, 'python3-flask'), ANTHROPIC],
		['Flask in a window of 8,000', FLASK, SMALL],
	];
	const rows = [];
	for (const [index, [name, source, model]] of trials.entries()) {
		const server = await startStandIn();
		try {
			const env = { ANTHROPIC_API_KEY: server.apiKey, OPENAI_API_KEY: server.apiKey };
			const generate = ['generate', source, ...model, '--base-url', server.url];
			const run = (...more) =>
				codebaseWiki(cli, [...generate, ...more], { home: join(folder, `${index}`), env });
			const foreseen = (await run('--dry-run')).report.estimate.inputTokens;
			await run();
			const counted = sum(server.requests, ({ usage }) => usage.inputTokens + usage.cachedTokens);
			const error = (foreseen / counted - 1) * 100;
			rows.push({
				measure: name,
				figure: `${count(foreseen)} for ${count(counted)}: ${error > 0 ? '+' : ''}${error.toFixed(1)}%`,
				target: 'within 20%',
				isMet: Math.abs(error) <= 20,
			});
		} finally {
			await server.close();
		}
	}
	return { title: "The estimate's input tokens, against the stand-in's count", rows };
}

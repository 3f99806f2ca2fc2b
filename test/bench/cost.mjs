import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { countTokens } from '../stand-in/tokens.mjs';
import { atMost, count, seconds, sum } from './figures.mjs';
import { filesIn } from './folder-files.mjs';
import { CONCURRENCY, withRxjs } from './rxjs.mjs';

const DELAY_SECONDS = 2;
const ALLOWANCE = 100_000;

export function cost(place) {
	return withRxjs(place, { delay: DELAY_SECONDS * 1000 }, async (source, run) => {
		const { report, wall, requests, repairs, input, cached, output } = await run('generate', source);
		const skipped = new Set(report.files.skipped.map(({ path }) => path));
		const covered = filesIn(source).filter((path) => !skipped.has(relative(source, path)));
		const tokens = sum(covered, (path) => countTokens(readFileSync(path, 'utf8')));
		const pace = `${DELAY_SECONDS} s a reply, ${CONCURRENCY} at a time`;
		return {
			title: 'Cost: a whole wiki of rxjs',
			rows: [
				{ measure: `Tokens in the source, ${count(covered.length)} files`, figure: count(tokens) },
				{ measure: 'Requests', figure: `${count(requests)}, ${count(repairs)} of them repairs` },
				atMost('Input tokens not read from the cache', input, 2 * tokens + ALLOWANCE),
				{ measure: 'Input tokens read from the cache', figure: count(cached) },
				{ measure: 'Output tokens', figure: count(output) },
				atMost(`Run time, ${pace}`, wall, (2 * requests * DELAY_SECONDS) / CONCURRENCY, seconds),
			],
		};
	});
}

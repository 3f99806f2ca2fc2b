import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { atMost, median, megabytes, milliseconds, ratio, seconds, under } from './figures.mjs';
import { importTypeScript } from './import-typescript.mjs';
import { codebaseWiki, installed } from './programs.mjs';
import { DJANGO, MOST_FOR_A_REFRESH } from './speed.mjs';

const ROUNDS = 3;
const REST_SECONDS = 10;
const CHANGED = 'core/paginator.py';

export async function alwaysOn({ folder, cli }) {
	const source = join(folder, 'django');
	// Links lead to other packages, and are left out of the wiki either way.
	cpSync(installed(DJANGO.path, DJANGO.name), source, { recursive: true });
	const env = { XDG_CACHE_HOME: join(folder, 'cache'), XDG_DATA_HOME: join(folder, 'data') };
	Object.assign(process.env, env);
	const first = await codebaseWiki(cli, ['generate', source, ...DJANGO.options], { home: folder, env });
	const { createEngine, nodeWorkspace } = await importTypeScript('src/api/index.ts');
	const engine = createEngine(nodeWorkspace({ vault: first.vault }));
	// Loads the engine's code, which is no part of a wiki's memory.
	(await engine.open('django')).close();

	const before = await memory();
	const [wiki, opening] = await timed(() => engine.open('django'));
	await wiki.index();
	const atRest = (await memory()) - before;
	const cpu = process.cpuUsage();
	await setTimeout(REST_SECONDS * 1000);
	const { user, system } = process.cpuUsage(cpu);

	const [answers, notes] = [[], []];
	const change = (name) =>
		appendFileSync(join(source, CHANGED), `\n\ndef ${name}():\n    return Paginator([], 1)\n`);
	for (let round = 0; round < ROUNDS; round++) {
		change(`asked${round}`);
		const [found, answering] = await timed(() =>
			wiki.update().then(() => wiki.symbol(`${CHANGED}#asked${round}`)),
		);
		change(`noted${round}`);
		const [report, writing] = await timed(
			async () => (await engine.prepare({ refresh: ['django'] })).start().finished,
		);
		if (!found || report.wikis[0].notes.updated === 0) throw new Error('A change was not seen.');
		answers.push(answering);
		notes.push(writing);
	}
	wiki.close();
	const share = (measure, times) => ({
		...atMost(`${measure} ÷ first run`, median(times) / first.wall, MOST_FOR_A_REFRESH, ratio),
		figure: `${ratio(median(times) / first.wall)} (${seconds(median(times))})`,
	});
	return {
		title: `Always on: ${DJANGO.name}`,
		rows: [
			{
				measure: 'Opening the wiki ÷ first run',
				figure: `${ratio(opening / first.wall)} (${seconds(opening)})`,
			},
			share('One file changed, until the open wiki answers', answers),
			share('One file changed, until the notes are written', notes),
			under('Memory at rest, with every index', atRest, 150, megabytes),
			{ measure: 'Memory kept after closing', figure: megabytes((await memory()) - before) },
			{
				measure: `Processor time in ${REST_SECONDS} s of rest`,
				figure: milliseconds((user + system) / 1000),
			},
		],
	};
}

async function timed(work) {
	const start = performance.now();
	return [await work(), (performance.now() - start) / 1000];
}

/** In megabytes: the heap and its buffers, after garbage collection. */
async function memory() {
	setFlagsFromString('--expose-gc');
	for (let round = 0; round < 2; round++) {
		runInNewContext('gc')();
		await setTimeout(500);
	}
	const { heapUsed, external } = process.memoryUsage();
	return (heapUsed + external) / 2 ** 20;
}

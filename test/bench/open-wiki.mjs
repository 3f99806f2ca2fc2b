import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { median, milliseconds, under } from './figures.mjs';
import { importTypeScript } from './import-typescript.mjs';
import { installed } from './programs.mjs';
import { DJANGO } from './speed.mjs';

const QUESTIONS = [
	'What happens when a form is posted from another site?',
	'How are passwords stored?',
	'How does it know which columns to add?',
];
/** From a leaf to what most of the project depends on. */
const SYMBOLS = [
	'core/paginator.py#Paginator.page',
	'db/models/query.py#QuerySet.filter',
	'utils/functional.py#cached_property',
	'db/models/base.py#Model',
];

export async function openWiki({ folder, cli }) {
	const [source, vault] = [installed(DJANGO.path, DJANGO.name), join(folder, 'vault')];
	Object.assign(process.env, { XDG_CACHE_HOME: join(folder, 'cache'), XDG_DATA_HOME: join(folder, 'data') });
	execFileSync(process.execPath, [cli, 'generate', source, '--vault', vault, '--granularity', 'file'], {
		stdio: 'ignore',
	});
	const { createEngine, nodeWorkspace } = await importTypeScript('src/api/index.ts');
	const wiki = await createEngine(nodeWorkspace({ vault })).open('django');
	const blocks = monitorEventLoopDelay({ resolution: 1 });
	blocks.enable();
	await wiki.index();
	const slowest = async (inputs, call) => {
		const times = [];
		for (const input of inputs) {
			const runs = [];
			for (let run = 0; run < 3; run++) {
				await new Promise((turn) => setTimeout(turn, 2));
				const start = performance.now();
				await call(input);
				runs.push(performance.now() - start);
			}
			times.push(median(runs));
		}
		return Math.max(...times);
	};
	const places = await Promise.all(SYMBOLS.map((id) => wiki.locate(id)));
	const rows = [
		under(
			'Go to symbol',
			await slowest(['q', 'qsfilter', 'models/base'], (letters) => wiki.find(letters, 50)),
			100,
			milliseconds,
		),
		under(
			'A jump: the file, and a definition',
			await slowest(places, async ({ path, line }) => [
				await wiki.file(path),
				await wiki.definitions(path, line, 'filter'),
			]),
			100,
			milliseconds,
		),
		under('The panel', await slowest(places, (place) => wiki.context(place)), 100, milliseconds),
		under(
			'A question, with no model',
			await slowest(QUESTIONS, (question) => wiki.places([question])),
			300,
			milliseconds,
		),
		under(
			'An impact, as Markdown',
			await slowest(SYMBOLS, async (id) => (await wiki.impact(id)).markdown()),
			300,
			milliseconds,
		),
	];
	return {
		title: `An open wiki: ${DJANGO.name}`,
		rows: [...rows, under('Longest block, indexing included', blocks.max / 1e6, 50, milliseconds)],
	};
}

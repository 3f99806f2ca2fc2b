import { build } from 'esbuild';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { builtinModules, SourceMap } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { esbuildEngineVersion } from '../../scripts/engine-version.mjs';
import { esbuildParserAssets } from '../../scripts/parser-assets.mjs';
import { esbuildPriceList } from '../../scripts/price-list.mjs';
import { esbuildViewer } from '../../scripts/viewer.mjs';
import { buildPlugin, installPlugin, openVault, PROJECT } from './obsidian.mjs';

const LOADS = 5;
const BLOCKS_SHOWN = 5;
const SHORTEST_MICROSECONDS = 1000;

/** One task of the UI thread. */
export interface Block {
	milliseconds: number;
	/** Without the time in which other programs had the core. */
	cpuMilliseconds: number;
	/** The source files that most of its time was spent in or under, longest first. */
	causes: string[];
}

export interface Responsiveness {
	/** Evaluating `main.js` and running `onload`: the median of some loads, each in a new browser. */
	loadMilliseconds: number;
	loadCpuMilliseconds: number;
	/** From the command to the report: the longest first, and then those that took the most CPU. */
	blocks: Block[];
}

/** Loads the built plugin in the browser host, and has it write the facts-only wiki of the `source` folder. */
export async function measureResponsiveness(source: string): Promise<Responsiveness> {
	const folder = await mkdtemp(join(tmpdir(), 'codebase-wiki-'));
	try {
		const vault = join(folder, 'vault');
		const built = await buildPlugin(join(folder, 'built'));
		await installPlugin(built, vault);
		const loads = [];
		for (let load = 0; load < LOADS; load++) loads.push(await inVault(vault, timeLoad, false));
		const { tasks, profile } = await inVault(vault, (obsidian) => traceRun(obsidian, source));

		const samples = samplesOf(profile, await sourceMapOf(join(built, 'main.js')));
		const most = (time: string) =>
			tasks.toSorted((a, b) => (b[time] ?? 0) - (a[time] ?? 0)).slice(0, BLOCKS_SHOWN);
		const median = (times: number[]) => Math.round(times.sort((a, b) => a - b)[Math.floor(LOADS / 2)]);
		return {
			loadMilliseconds: median(loads.map(({ wall }) => wall)),
			loadCpuMilliseconds: median(loads.map(({ cpu }) => cpu)),
			blocks: [...new Set([...most('dur'), ...most('tdur')])].map((task) => describeBlock(task, samples)),
		};
	} finally {
		await rm(folder, { recursive: true, force: true });
	}
}

async function inVault(vault: string, measure, starts = true) {
	const obsidian = await openVault(vault, { starts });
	try {
		const result = await measure(obsidian);
		if (obsidian.errors.length > 0) throw new Error(obsidian.errors.join('\n'));
		return result;
	} finally {
		await obsidian.close();
	}
}

async function timeLoad({ browser, page, reload }) {
	await browser.startTracing(page, { categories: ['blink.user_timing'] });
	await reload();
	const { traceEvents } = JSON.parse((await browser.stopTracing()).toString());
	const [from, to] = ['loading', 'loaded'].map((mark) => traceEvents.find(({ name }) => name === mark));
	return { wall: (to.ts - from.ts) / 1000, cpu: (to.tts - from.tts) / 1000 };
}

async function traceRun(obsidian, source: string) {
	const { page } = obsidian;
	const session = await page.context().newCDPSession(page);
	await session.send('Profiler.enable');
	await session.send('Profiler.setSamplingInterval', { interval: 2000 });
	await session.send('Profiler.start');
	// Sifted as it comes, since a long run's whole trace does not fit in a string.
	const traceEvents = [];
	session.on('Tracing.dataCollected', ({ value }) =>
		traceEvents.push(
			...value.filter(({ name, dur }) => name === 'thread_name' || dur > SHORTEST_MICROSECONDS),
		),
	);
	const includedCategories = ['disabled-by-default-devtools.timeline'];
	await session.send('Tracing.start', { traceConfig: { includedCategories, excludedCategories: ['*'] } });

	await obsidian.runCommand('Generate wiki for repo');
	await page.locator('.modal input').fill(source);
	await page.keyboard.press('Enter');
	await page.locator('button:text-is("Start")').click({ timeout: 600_000 });
	await page.locator('.modal-title:has-text("is ready")').waitFor({ timeout: 600_000 });

	const { profile } = await session.send('Profiler.stop');
	const isComplete = new Promise((resolve) => session.once('Tracing.tracingComplete', resolve));
	await session.send('Tracing.end');
	if ((await isComplete).dataLossOccurred) throw new Error('The trace lost some of its tasks.');
	const isUiThread = ({ pid, tid }) => uiThreads.some((thread) => thread.pid === pid && thread.tid === tid);
	const uiThreads = traceEvents.filter(
		({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain',
	);
	const tasks = traceEvents.filter((event) => event.name === 'RunTask' && event.dur && isUiThread(event));
	if (tasks.length === 0) throw new Error('The trace holds no task of the UI thread.');
	return { tasks, profile };
}

/** The release build has no map, so the same bundle is built again with one. */
async function sourceMapOf(script: string) {
	const { outputFiles } = await build({
		absWorkingDir: PROJECT,
		entryPoints: ['src/main.ts'],
		outfile: 'main.js',
		external: ['obsidian', '@codemirror/*', 'node:*', ...builtinModules],
		plugins: [esbuildEngineVersion, esbuildParserAssets, esbuildPriceList, esbuildViewer],
		format: 'cjs',
		target: 'es2022',
		sourcemap: 'external',
		bundle: true,
		minify: true,
		write: false,
	});
	const [map, code] = outputFiles;
	// The release build ends with its licences.
	if (!(await readFile(script, 'utf8')).startsWith(code.text))
		throw new Error('These options differ from esbuild.config.mjs.');
	return new SourceMap(JSON.parse(map.text));
}

/** Each sample's time, and the innermost of our own source files on its stack. */
function samplesOf({ nodes, samples, timeDeltas, startTime }, map: SourceMap) {
	const byId = new Map(nodes.map((node) => [node.id, node]));
	const causes = new Map();
	function label(node, inherited?: string) {
		const { url, lineNumber, columnNumber, functionName } = node.callFrame;
		const file = url.startsWith('plugin:')
			? map.findEntry(lineNumber, columnNumber).originalSource
			: undefined;
		const ours = file?.includes('node_modules/') ? undefined : file?.match(/src\/.*/)?.[0];
		const outside = file?.replace(/.*node_modules\//, '') ?? (url ? 'the browser host' : functionName);
		causes.set(node.id, ours ?? inherited ?? outside);
		for (const child of node.children ?? []) label(byId.get(child), ours ?? inherited);
	}
	label(nodes[0]);
	let time = startTime;
	return samples.map((id, index) => ({ time: (time += timeDeltas[index]), cause: causes.get(id) }));
}

function describeBlock({ ts, dur, tdur }, samples): Block {
	const counts = new Map<string, number>();
	const inside = samples.filter(({ time }) => time >= ts && time <= ts + dur);
	for (const { cause } of inside) counts.set(cause, (counts.get(cause) ?? 0) + 1);
	const most = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 3);
	return {
		milliseconds: Math.round(dur / 1000),
		cpuMilliseconds: Math.round(tdur / 1000),
		causes: most.map(([cause, count]) => `${cause} ${Math.round((100 * count) / inside.length)}%`),
	};
}

import { join } from 'node:path';
import { bareParse } from './bare-parse.mjs';
import { CODEGRAPH_VERSION, codegraphInit } from './codegraph.mjs';
import { atMost, count, median, megabytes, ratio, seconds, under } from './figures.mjs';
import { codebaseWiki, installed } from './programs.mjs';

/** Of the time of a first run. */
export const MOST_FOR_A_REFRESH = 0.15;

export const DJANGO = {
	name: 'python3-django',
	path: '/usr/lib/python3/dist-packages/django',
	options: ['--granularity', 'file'],
	rounds: 3,
	mostTime: 0.5,
};

export const GO = {
	name: 'golang-1.19-src',
	path: '/usr/share/go-1.19/src',
	options: [],
	rounds: 1,
	mostTime: 0.35,
	mostMemory: 1000,
};

export const speed =
	({ name, path, options, rounds, mostTime, mostMemory }) =>
	async ({ folder, cli }) => {
		const generate = ['generate', installed(path, name), ...options];
		const runs = { theirs: [], first: [], second: [] };
		// In turns, so that a busy spell falls on both.
		for (let round = 0; round < rounds; round++) {
			const home = join(folder, `ours-${round}`);
			runs.theirs.push(await codegraphInit(path, join(folder, `theirs-${round}`)));
			runs.first.push(await codebaseWiki(cli, generate, { home }));
			runs.second.push(await codebaseWiki(cli, generate, { home }));
		}
		const { theirs, first, second } = Object.fromEntries(
			Object.entries(runs).map(([kind, usages]) => [kind, typical(usages)]),
		);
		const { files, notes } = first.report;
		const bare = await bareParse(path, files.skipped);
		return {
			title: `Speed: ${name}`,
			rows: [
				{ measure: `Bare parse, ${count(bare.files)} files`, figure: seconds(bare.wall) },
				{ measure: `CodeGraph ${CODEGRAPH_VERSION}, ${theirs.files} files`, figure: shown(theirs) },
				{
					measure: `First run, ${count(files.covered)} files, ${count(notes.created)} notes`,
					figure: shown(first),
				},
				{ measure: 'Second run, nothing changed', figure: shown(second) },
				atMost('First run ÷ CodeGraph', first.wall / theirs.wall, mostTime, ratio),
				atMost('Second run ÷ first run', second.wall / first.wall, MOST_FOR_A_REFRESH, ratio),
				under('Peak memory, first run', first.memory, mostMemory ?? theirs.memory, megabytes),
			],
		};
	};

function typical(usages) {
	const [wall, cpu, memory] = ['wall', 'cpu', 'memory'].map((key) =>
		median(usages.map((usage) => usage[key])),
	);
	return { ...usages[0], wall, cpu, memory };
}

function shown({ wall, cpu, memory }) {
	return `${seconds(wall)} (CPU ${seconds(cpu)}), ${megabytes(memory)}`;
}

import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { median, milliseconds } from './figures.mjs';
import { importTypeScript } from './import-typescript.mjs';

const MOST_RATIO = 12;
const ROUNDS = 3;
const NOUNS = 'order cart price stock invoice refund account ticket parcel review coupon'.split(' ');
const VERBS = 'load save check merge round split print'.split(' ');

/** Each gives the files of some sources, and the user's own notes. */
const SHAPES = {
	files: { sizes: [200, 2000], make: (size) => ({ sources: [project(size)] }) },
	"notes of the user's": {
		sizes: [1000, 10_000],
		make: (size) => ({ sources: [project(20)], notes: notes(size) }),
	},
	wikis: { sizes: [10, 100], make: (size) => ({ sources: Array.from({ length: size }, () => project(5)) }) },
	'chained routes': { sizes: [300, 3000], make: (size) => ({ sources: [chain(size)] }) },
};

/** In one process, so that starting Node does not flatter the ratios. */
export async function scale({ folder, cli }) {
	const api = await importTypeScript('src/api/index.ts');
	const mermaid = async () => createRequire(cli)('./mermaid.js');
	const rows = [];
	let homes = 0;
	for (const [shape, { sizes, make }] of Object.entries(SHAPES)) {
		const runs = [[], []];
		for (let round = 0; round < ROUNDS; round++)
			for (const [index, size] of sizes.entries())
				runs[index].push(await measure(api, mermaid, join(folder, String(homes++)), make(size)));
		for (const work of Object.keys(runs[0][0])) {
			const [small, large] = runs.map((own) => median(own.map((times) => times[work])));
			rows.push({
				measure: `${sizes.map((size) => size.toLocaleString('en-US')).join(' to ')} ${shape}: ${work}`,
				figure: `${(large / small).toFixed(1)} (${milliseconds(small)} to ${milliseconds(large)})`,
				target: `at most ${MOST_RATIO}`,
				isMet: large / small <= MOST_RATIO,
			});
		}
	}
	return { title: 'Ten times the work: the ratio of the times', rows };
}

async function measure({ createEngine, nodeWorkspace }, mermaid, home, { sources, notes = {} }) {
	Object.assign(process.env, { XDG_CACHE_HOME: join(home, 'cache'), XDG_DATA_HOME: join(home, 'data') });
	const folders = sources.map((files, index) => write(join(home, `shop-${index}`), files));
	const engine = createEngine(nodeWorkspace({ vault: write(join(home, 'vault'), notes) }));
	const run = async (request) => {
		const { outcome, failedSources } = await (await engine.prepare(request)).start().finished;
		if (outcome !== 'done' || failedSources.length > 0) throw new Error('A run did not finish.');
	};
	const times = {};
	const time = async (name, work) => {
		const start = performance.now();
		await work();
		times[name] = performance.now() - start;
	};
	await time('generate', () => run({ generate: folders, choices: { granularity: 'file' } }));
	const refresh = await engine.find();
	await time('refresh, nothing changed', () => run({ refresh }));
	for (const source of folders) write(source, { 'src/added.ts': 'export function added() {}\n' });
	await time('refresh, a file added', () => run({ refresh }));
	await time('check', () => engine.check({ all: true, mermaid }));
	await time('open and search', async () => {
		const wiki = await engine.open(refresh[0]);
		await wiki.search('where is an invoice saved');
		wiki.close();
	});
	return times;
}

function write(folder, files) {
	for (const [path, text] of Object.entries(files)) {
		mkdirSync(dirname(join(folder, path)), { recursive: true });
		writeFileSync(join(folder, path), text);
	}
	return folder;
}

/** Twenty files a folder. Each calls its neighbour, and one far away. */
function project(size) {
	const nameOf = (index) => `${NOUNS[index % NOUNS.length]}${index}`;
	const pathOf = (index) => `part${Math.floor(index / 20)}/${nameOf(index)}`;
	const file = (index) => {
		const used = index > 0 ? [...new Set([index - 1, Math.floor(index / 2)])] : [];
		const calls = used.map((other) => ` + load_${nameOf(other)}(amount)`).join('');
		return [
			...used.map((other) => `import { load_${nameOf(other)} } from '../${pathOf(other)}';`),
			...VERBS.map(
				(verb) =>
					`/** Will ${verb} one ${nameOf(index)}. */\nexport function ${verb}_${nameOf(index)}(amount: number): number {\n\tconst twice = amount * 2;\n\treturn twice${calls};\n}`,
			),
		].join('\n');
	};
	return Object.fromEntries(
		Array.from({ length: size }, (_, index) => [`src/${pathOf(index)}.ts`, file(index)]),
	);
}

function notes(size) {
	const note = (index) => [`Journal/${Math.floor(index / 50)}/${index}.md`, `See [[${index + 1}]].\n`];
	return Object.fromEntries(Array.from({ length: size }, (_, index) => note(index)));
}

function chain(size) {
	const routes = Array.from({ length: size }, (_, index) => `\n\t.get('/page${index}', show)`).join('');
	return {
		'package.json': '{ "name": "pages", "dependencies": { "express": "5.0.0" } }',
		'src/app.ts': `import express from 'express';\nconst app = express();\nfunction show() {}\napp${routes};\n`,
	};
}

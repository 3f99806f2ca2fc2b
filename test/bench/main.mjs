// Usage: npm run bench [-- accuracy grouping speed django go scale cost estimate refresh open always-on ui]
import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, loadavg, tmpdir, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { format } from 'prettier';
import { accuracy } from './accuracy.mjs';
import { alwaysOn } from './always-on.mjs';
import { cost } from './cost.mjs';
import { estimate } from './estimate.mjs';
import { grouping } from './grouping.mjs';
import { openWiki } from './open-wiki.mjs';
import { PROJECT } from './programs.mjs';
import { refresh } from './refresh.mjs';
import { scale } from './scale.mjs';
import { DJANGO, GO, speed } from './speed.mjs';
import { ui } from './ui.mjs';

/** Each is given a folder of its own and the built command line, and gives a title and a table's rows. */
const PARTS = {
	accuracy,
	grouping,
	django: speed(DJANGO),
	go: speed(GO),
	scale,
	cost,
	estimate,
	refresh,
	open: openWiki,
	'always-on': alwaysOn,
	ui,
};
const GROUPS = { speed: ['django', 'go'] };

const asked = process.argv.slice(2).flatMap((name) => (Object.hasOwn(GROUPS, name) ? GROUPS[name] : name));
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
	const known = Object.keys({ ...GROUPS, ...PARTS }).join(', ');
	console.error(`There is no part "${unknown}"; choose from ${known}.`);
	process.exit(2);
}

const scratch = await mkdtemp(join(tmpdir(), 'codebase-wiki-bench-'));
try {
	await print(`## Figures\n\n${machine()}`);
	execFileSync(process.execPath, ['esbuild.config.mjs', 'cli', 'mermaid', '--out', scratch], {
		cwd: PROJECT,
	});
	for (const name of asked.length > 0 ? new Set(asked) : Object.keys(PARTS)) {
		try {
			const folder = await mkdtemp(join(scratch, `${name}-`));
			const { title, rows } = await PARTS[name]({ folder, cli: join(scratch, 'cli.js') });
			await print(`### ${title}\n\n${table(rows)}`);
			if (rows.some(({ isMet }) => isMet === false)) process.exitCode = 1;
		} catch (error) {
			console.error(`The part "${name}" failed: ${error.message}`);
			process.exitCode = 1;
		}
	}
} finally {
	await rm(scratch, { recursive: true, force: true });
}

// The tests' parser workers would keep it running.
process.exit();

function machine() {
	const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
	const hardware = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${memory}`;
	return `${hardware}, ${type()}, Node ${process.versions.node}. Load average at the start: ${loadavg()[0].toFixed(1)}.`;
}

function table(rows) {
	const verdict = (isMet) => (isMet === undefined ? '' : isMet ? 'met' : '**missed**');
	return [
		['Measure', 'Figure', 'Target', 'Result'],
		['-', '-', '-', '-'],
		...rows.map(({ measure, figure, target = '', isMet }) => [measure, figure, target, verdict(isMet)]),
	]
		.map((cells) => `| ${cells.join(' | ')} |`)
		.join('\n');
}

async function print(markdown) {
	process.stdout.write(`${await format(markdown, { parser: 'markdown' })}\n`);
}

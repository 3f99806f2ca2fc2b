import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';

export const PROJECT = join(import.meta.dirname, '../..');
const GNU_TIME = '/usr/bin/time';

const run = promisify(execFile);

export function installed(path, debianPackage) {
	if (!existsSync(path)) throw new Error(`${path} is missing; install Debian's ${debianPackage}.`);
	return path;
}

/** The folder of a package that only the benchmark needs. It is installed once, with no script run. */
export async function npmPackage(name, version) {
	const prefix = join(PROJECT, 'node_modules/.cache', `${basename(name)}-${version}`);
	const folder = join(prefix, 'node_modules', name);
	const options = ['--prefix', prefix, '--no-save', '--ignore-scripts', '--legacy-peer-deps'];
	if (!existsSync(folder)) await run('npm', ['install', ...options, `${name}@${version}`]);
	return folder;
}

/** Runs a Node script from start to exit, with `home` for its caches and none of this machine's keys. */
export async function timed(script, args, { home, cwd = home, env }) {
	await mkdir(home, { recursive: true });
	const usage = join(home, 'usage');
	const running = run(
		installed(GNU_TIME, 'time'),
		['-o', usage, '-f', '%e %U %S %M', process.execPath, script, ...args],
		{ cwd, env: { PATH: process.env.PATH, HOME: home, ...env }, maxBuffer: Infinity },
	);
	running.child.stdin.end();
	const { stdout } = await running;
	const [wall, user, system, kilobytes] = (await readFile(usage, 'utf8')).split(' ').map(Number);
	return { stdout, wall, cpu: user + system, memory: kilobytes / 1024 };
}

/** The built command line, on the vault in `home`. It rejects unless the run is finished. */
export async function codebaseWiki(cli, args, { home, env }) {
	const vault = join(home, 'vault');
	const { stdout, ...usage } = await timed(cli, [...args, '--vault', vault, '--yes', '--json'], {
		home,
		env,
	});
	return { ...usage, vault, report: JSON.parse(stdout).wikis[0] };
}

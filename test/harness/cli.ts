import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { join } from 'pathe';
import { makeFolder } from './sources';

const CLI = join(import.meta.dirname, '../../dist/cli.js');

/** The built command line, with a home of its own and none of this machine's keys. */
export function commandLine(env: Record<string, string> = {}, cli = CLI) {
	const home = makeFolder({}, 'home');
	const start = (...args: string[]) =>
		spawn(process.execPath, [cli, ...args], {
			cwd: home,
			env: { PATH: process.env.PATH, HOME: home, ...env },
			stdio: ['ignore', 'pipe', 'pipe'],
		});
	const run = async (...args: string[]) => {
		const child = start(...args);
		const [stdout, stderr, [code]] = await Promise.all([
			text(child.stdout),
			text(child.stderr),
			once(child, 'close'),
		]);
		return { code, stdout, stderr };
	};
	return Object.assign(run, { start, home });
}

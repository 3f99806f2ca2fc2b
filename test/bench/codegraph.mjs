import { existsSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { PROJECT, run, timed } from './programs.mjs';

const PACKAGE = '@colbymchenry/codegraph';
export const CODEGRAPH_VERSION = '1.6.1';
const FOLDER = join(PROJECT, `node_modules/.cache/codegraph-${CODEGRAPH_VERSION}`);
const SCRIPT = join(FOLDER, 'node_modules', PACKAGE, 'npm-shim.js');
const OFFLINE = { DO_NOT_TRACK: '1', CODEGRAPH_NO_DAEMON: '1', CODEGRAPH_NO_DOWNLOAD: '1' };

/** Times `codegraph init` on a copy, since it writes its index into the source. */
export async function codegraphInit(source, home) {
	if (!existsSync(SCRIPT)) {
		const wanted = `${PACKAGE}@${CODEGRAPH_VERSION}`;
		await run('npm', ['install', '--prefix', FOLDER, '--no-save', '--ignore-scripts', wanted]);
	}
	const cwd = join(home, 'source');
	await cp(source, cwd, { recursive: true });
	const usage = await timed(SCRIPT, ['init'], { home, cwd, env: OFFLINE });
	const files = /Indexed ([\d,]+) files/.exec(usage.stdout)?.[1];
	if (!files) throw new Error(`CodeGraph indexed nothing:\n${usage.stdout}`);
	return { ...usage, files };
}

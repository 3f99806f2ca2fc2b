import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { npmPackage, timed } from './programs.mjs';

const PACKAGE = '@colbymchenry/codegraph';
export const CODEGRAPH_VERSION = '1.6.1';
const OFFLINE = { DO_NOT_TRACK: '1', CODEGRAPH_NO_DAEMON: '1', CODEGRAPH_NO_DOWNLOAD: '1' };

/** Times `codegraph init` on a copy, since it writes its index into the source. */
export async function codegraphInit(source, home) {
	const script = join(await npmPackage(PACKAGE, CODEGRAPH_VERSION), 'npm-shim.js');
	const cwd = join(home, 'source');
	await cp(source, cwd, { recursive: true });
	const usage = await timed(script, ['init'], { home, cwd, env: OFFLINE });
	const files = /Indexed ([\d,]+) files/.exec(usage.stdout)?.[1];
	if (!files) throw new Error(`CodeGraph indexed nothing:\n${usage.stdout}`);
	return { ...usage, files };
}

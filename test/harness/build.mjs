import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Tests of the command line run what users run. */
export function setup() {
	execFileSync(process.execPath, [join(import.meta.dirname, '../../esbuild.config.mjs')], {
		stdio: 'inherit',
	});
}

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Builds what users run, and gives the tests one temporary folder, which is removed after them. */
export function setup() {
	// Each of Vitest's projects calls this.
	if (process.env.CODEBASE_WIKI_TESTS) return undefined;
	execFileSync(process.execPath, [join(import.meta.dirname, '../../esbuild.config.mjs')], {
		stdio: 'inherit',
	});
	const folder = mkdtempSync(join(tmpdir(), 'cw-'));
	Object.assign(process.env, { CODEBASE_WIKI_TESTS: folder, TMPDIR: folder });
	return () => rmSync(folder, { recursive: true, force: true });
}

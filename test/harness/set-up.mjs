import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Builds what users run, and gives the tests one temporary folder, which is removed after them. */
export function setup() {
	execFileSync(
		process.execPath,
		[join(import.meta.dirname, '../../esbuild.config.mjs'), 'plugin', 'cli', 'mermaid'],
		{
			stdio: 'inherit',
		},
	);
	const folder = mkdtempSync(join(tmpdir(), 'cw-'));
	process.env.TMPDIR = folder;
	return () => rmSync(folder, { recursive: true, force: true });
}

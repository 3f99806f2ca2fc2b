// Installs the packages on a fresh clone, and again when the lock file has changed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const packagesIn = (path) => JSON.parse(readFileSync(join(root, path), 'utf8')).packages;

function isInstalled() {
	if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return false;
	const installed = packagesIn('node_modules/.package-lock.json');
	return Object.entries(packagesIn('package-lock.json')).every(
		([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
	);
}

if (!isInstalled()) {
	// Standard output is kept for the command line's own report.
	// Under `npm install --global` from a git URL, npm hands that flag down to this clone.
	const command = 'npm ci --include=dev --ignore-scripts --global=false --loglevel=error';
	const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
	if (status !== 0) process.exit(1);
}

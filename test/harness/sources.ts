import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'pathe';

import { nodeHost } from '../../src/host/node-host.mts';
import type { Host } from '../../src/host/ports';
import { workerPool } from './worker-pool';

type Files = Record<string, string | Uint8Array>;

/** A temporary folder with this base name, removed after the tests. */
export function makeFolder(files: Files, name = 'shop'): string {
	const parent = realpathSync(mkdtempSync(join(tmpdir(), 'codebase-wiki-')));

	const folder = join(parent, name);
	mkdirSync(folder, { recursive: true });
	writeFiles(folder, files);
	return folder;
}

export function writeFiles(folder: string, files: Files): void {
	for (const [path, content] of Object.entries(files)) {
		mkdirSync(dirname(join(folder, path)), { recursive: true });
		writeFileSync(join(folder, path), content);
	}
}

/** Real git, giving the same commit ids on every machine. `commit --date` and `--author` still apply. */
export function git(folder: string, ...args: string[]): string {
	const env = {
		PATH: process.env.PATH,
		GIT_CONFIG_GLOBAL: devNull,
		GIT_CONFIG_NOSYSTEM: '1',
		GIT_AUTHOR_NAME: 'Test',
		GIT_AUTHOR_EMAIL: 'test@example.com',
		GIT_AUTHOR_DATE: '2024-01-15T12:00:00Z',
		GIT_COMMITTER_NAME: 'Test',
		GIT_COMMITTER_EMAIL: 'test@example.com',
		GIT_COMMITTER_DATE: '2024-01-15T12:00:00Z',
	};
	const options = { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' } as const;
	return execFileSync('git', ['-c', 'init.defaultBranch=main', ...args], options).trim();
}

/** The real host, with home, cache and data folders of its own. */
export function testHost(): Host {
	const home = makeFolder({}, 'home');
	return { ...nodeHost(workerPool), folders: { home, cache: join(home, 'cache'), data: join(home, 'data') } };
}

/** Commits these files, and whatever else has changed. Returns the commit's id. */
export function commit(folder: string, files: Files, message = 'Change', ...options: string[]): string {
	writeFiles(folder, files);
	git(folder, 'add', '--all');
	git(folder, 'commit', '--allow-empty', '--message', message, ...options);
	return git(folder, 'rev-parse', 'HEAD');
}

/** A temporary repository with these files in its first commit. */
export function makeRepository(files: Files, name = 'shop'): string {
	const folder = makeFolder({}, name);
	git(folder, 'init');
	commit(folder, files, 'Begin');
	return folder;
}

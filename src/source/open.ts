import ignore from 'ignore';
import { basename, resolve } from 'pathe';
import { Failure } from '../host/failure';
import type { Host } from '../host/ports';
import { CREDENTIALS_REASON, holdsCredentials } from './credentials';
import type { Skipped, Snapshot } from './snapshot';

export interface OpenOptions {
	ref?: string;
	exclude?: string[];
	leaveOut?: string[];
	signal?: AbortSignal;
	onStep?: (label: string, fraction?: number) => void;
}

export async function openSource(input: string, host: Host, options: OpenOptions = {}): Promise<Snapshot> {
	const root = await host.disk.realPath(resolve(input));
	if (!root) throw new Failure(`There is no folder at ${input}; check the path.`);
	const excluded = ignore().add(options.exclude ?? []);
	const paths: string[] = [];
	const skipped: Skipped[] = [];
	async function walk(folder: string): Promise<void> {
		for (const { name, kind } of (await host.disk.list(`${root}/${folder}`)) ?? []) {
			const path = folder + name + (kind === 'folder' ? '/' : '');
			if (['.git', 'node_modules', '__pycache__'].includes(name)) continue;
			if (options.leaveOut?.includes(`${root}/${folder}${name}`)) continue;
			if (excluded.ignores(path)) skipped.push({ path, reason: 'excluded' });
			else if (kind === 'folder') await walk(path);
			else if (holdsCredentials(path)) skipped.push({ path, reason: CREDENTIALS_REASON });
			else if (kind === 'file') paths.push(path);
		}
	}
	await walk('');
	if (paths.length === 0) throw new Failure(`${input} holds no files; choose the folder with the code.`);
	const known = new Set(paths);
	return {
		name: basename(root),
		origin: { type: 'folder', path: root },
		files: paths.sort().map((path) => ({ path })),
		skipped,
		revision: null,
		async read(path) {
			const bytes = known.has(path) ? await host.disk.read(`${root}/${path}`) : null;
			if (!bytes) throw new Error(`${path} is not a file of this source`);
			return bytes;
		},
		history: () => Promise.resolve(null),
	};
}

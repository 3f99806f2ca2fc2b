import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'pathe';
import { onTestFinished } from 'vitest';
import { diskVault } from '../../src/host/disk-vault';
import { prepare } from '../../src/run/prepare';
import type { PrepareOptions, RunRequest, Target } from '../../src/run/request';
import { Run } from '../../src/run/run';
import type { Workspace } from '../../src/vault/workspace';
import { startStandIn } from '../stand-in/server.mjs';
import { makeFolder, testHost, writeFiles } from './sources';

type Options = Partial<RunRequest>;

/** A stand-in for this test alone. Its `model` goes into a run's options. */
export async function standIn(behaviour = {}) {
	const server = await startStandIn(behaviour);
	onTestFinished(() => server.close());
	const model = {
		provider: 'anthropic',
		baseUrl: server.url,
		apiKey: server.apiKey,
		model: 'claude-sonnet-5-5',
	} as const;
	return Object.assign(server, { model });
}

/** Every file under a folder, by relative path. */
export function filesIn(root: string): Record<string, string> {
	const entries = existsSync(root) ? readdirSync(root, { recursive: true, withFileTypes: true }) : [];
	const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
	return Object.fromEntries(paths.sort().map((path) => [relative(root, path), readFileSync(path, 'utf8')]));
}

const TODAY = new Date(2027, 0, 5, 12).getTime();

/** Its day is fixed, and it shares parsed files with other tests, since starting a parser is most of a small run. */
function vaultHost() {
	const host = testHost();
	const born = Date.now();
	return {
		...host,
		clock: { ...host.clock, now: () => TODAY + Date.now() - born },
		folders: { ...host.folders, cache: join(tmpdir(), 'cache') },
	};
}

/** A vault on disk, with the real engine to run on it. Paths are from the vault's root. */
export class TestVault {
	readonly root: string;
	readonly workspace: Workspace;

	constructor(files: Record<string, string> = {}, folder = 'Wiki', host = vaultHost()) {
		this.root = makeFolder(files, 'vault');
		this.workspace = { host, vault: diskVault(host.disk, this.root), folder };
	}

	prepare(targets: Target[], options: Options = {}, questions: PrepareOptions = {}) {
		return prepare(this.workspace, { targets, ...options }, questions);
	}

	/** A run that pauses by itself is cancelled, as on the command line. */
	async run(targets: Target[], options: Options = {}, questions: PrepareOptions = {}) {
		const run = new Run(await this.prepare(targets, options, questions));
		const unsubscribe = run.subscribe(() => {
			if (run.progress.state !== 'paused') return;
			unsubscribe();
			run.cancel();
		});
		return run.start();
	}

	async generate(source: string, options: Options = {}) {
		return (await this.run([{ source }], options)).wikis[0];
	}

	async refresh(wiki: string, options: Options = {}) {
		return (await this.run([{ wiki }], options)).wikis[0];
	}

	/** What the user sees: all but the dot-folders, and less the time of day in the vault's state. */
	notes() {
		const seen = Object.entries(filesIn(this.root)).filter(([path]) => !/(^|\/)\./.test(path));
		return Object.fromEntries(
			seen.map(([path, text]) => [
				path,
				path.endsWith('_vault-state.yaml') ? text.replace(/T[\d:]+\+00:00/g, '') : text,
			]),
		);
	}

	/** Changes with any write, also one of the same bytes. */
	stamps() {
		return Object.keys(filesIn(this.root)).map((path) => {
			const { ino, mtimeNs } = statSync(this.path(path), { bigint: true });
			return `${path} ${ino} ${mtimeNs}`;
		});
	}

	path(path: string) {
		return join(this.root, path);
	}

	has(path: string) {
		return existsSync(this.path(path));
	}

	/** In whichever module it is. */
	readNamed(name: string) {
		return this.read(Object.keys(this.notes()).find((path) => path.endsWith(`/${name}.md`)));
	}

	read(path: string) {
		return readFileSync(this.path(path), 'utf8');
	}

	write(path: string, text: string) {
		writeFiles(this.root, { [path]: text });
	}

	/** As outside the app: no link is updated. */
	move(from: string, to: string) {
		mkdirSync(dirname(this.path(to)), { recursive: true });
		renameSync(this.path(from), this.path(to));
	}

	/** Fails if the edit changes nothing. */
	edit(path: string, from: string | RegExp, to: string) {
		const before = this.read(path);
		const after = before.replace(from, to);
		if (after === before) throw new Error(`${path} has no ${from}`);
		this.write(path, after);
	}
}

import { getConfig, resolveRef } from 'isomorphic-git';
import { Failure } from '../../base/failure';
import { folderOf, nameOf } from '../../base/vault-path';
import { diskFailure } from '../../host/disk-failure';
import type { Host } from '../../host/ports';
import { mergeBase } from '../../source/git/merge-base';
import { findWorkingCopy, type WorkingCopy } from '../../source/folder/working-copy';
import type { GitFiles } from '../../source/git/git-files';
import { type Commit, Repository } from '../../source/git/repository';

/** The repository that a vault lies in. What is written to it stays in memory until `save`. */
export class VaultRepository extends Repository {
	readonly files: GitFiles;
	/** In the order of writing, so objects come before the refs that name them. */
	private readonly unsaved: Map<string, Uint8Array>;

	private constructor(
		readonly copy: WorkingCopy,
		readonly host: Host,
		readonly pace: () => Promise<void>,
	) {
		const written = new Map<string, Uint8Array>();
		const unsaved = new Map<string, Uint8Array>();
		const files: GitFiles = {
			read: async (path) => written.get(path) ?? copy.gitFiles.read(path),
			list: async (folder) => [
				...(await copy.gitFiles.list(folder)),
				...[...written.keys()].filter((path) => folderOf(path) === folder).map(nameOf),
			],
			write(path, content) {
				if (content) for (const kept of [written, unsaved]) kept.set(path, content);
			},
		};
		super(files);
		this.files = files;
		this.unsaved = unsaved;
	}

	static async around(vault: string, host: Host, pace: () => Promise<void>): Promise<VaultRepository> {
		const copy = await findWorkingCopy(host.disk, (await host.disk.realPath(vault)) ?? vault);
		if (!copy)
			throw new Failure(`${vault} is in no git repository; run "git init" there, and publish again.`);
		const repository = new VaultRepository(copy, host, pace);
		const [names, refs] = ['extensions.objectformat', 'extensions.refstorage'];
		if ((await repository.setting(names)) === 'sha256' || (await repository.setting(refs)) === 'reftable')
			throw repository.unreadable();
		return repository;
	}

	async setting(path: string): Promise<string | undefined> {
		const value: unknown = await getConfig({ ...this.access, path });
		return typeof value === 'string' ? value : undefined;
	}

	async line(path: string): Promise<string> {
		return new TextDecoder().decode((await this.files.read(path)) ?? undefined).trim();
	}

	/** Null where there is no such ref. */
	async tip(ref: string): Promise<Commit | null> {
		const id = await resolveRef({ ...this.access, ref }).catch(() => null);
		const commit = id === null ? null : await this.commit(id);
		if (id && !commit) throw this.unreadable();
		return commit;
	}

	/** The newest commit that both contain. */
	shared(one: string, other: string): Promise<Commit | null> {
		return mergeBase(this, one, [other], this.pace);
	}

	async contains(commit: Commit | null, id: string): Promise<boolean> {
		return commit !== null && (await this.shared(commit.id, id))?.id === id;
	}

	setRef(ref: string, id: string): void {
		this.files.write?.(ref, new TextEncoder().encode(`${id}\n`));
	}

	async save(): Promise<void> {
		const { disk } = this.host;
		for (const [name, content] of this.unsaved) {
			const path = `${this.copy.gitFolder}/${name}`;
			if (name.startsWith('refs/') && (await disk.stat(`${path}.lock`))) {
				throw new Failure(`Git has locked ${name}; let it finish or delete ${path}.lock, and publish again.`);
			}
			await disk.write(path, content).catch((error: unknown) => {
				throw diskFailure(error, path);
			});
			await this.pace();
		}
		this.unsaved.clear();
	}

	unreadable(cause?: unknown): Failure {
		return new Failure(
			`The repository at ${this.copy.top} is in a form that cannot be read here (very large, partial, shared, SHA-256 or reftable); commit the wiki with git.`,
			{ cause },
		);
	}
}

import * as z from 'zod/mini';
import { longHash } from '../base/hash';
import { parseJson } from '../base/json';
import { inside, nameOf } from '../base/vault-path';
import type { VaultFiles } from '../host/ports';
import { STATE_FOLDER } from '../wiki/paths';
import { FORMAT, refuseNewerFormat } from './trailer';

const headSchema = z.object({ v: z.number(), sum: z.optional(z.string()) });

/** A wiki's `.state` folder. Each file is a line with its version and checksum, and a line of data. */
export class State {
	private readonly folder: string;

	constructor(
		private readonly vault: VaultFiles,
		wiki: string,
		/** Stops all writing. */
		private readonly signal?: AbortSignal,
	) {
		this.folder = inside(wiki, STATE_FOLDER);
	}

	/** Undefined for a file that is missing or damaged, since all state can be done without. */
	async read<Data>(name: string): Promise<Data | undefined> {
		const path = inside(this.folder, name);
		const text = (await this.vault.read(path)) ?? '';
		const [head, json = ''] = [headOf(text, path), text.split(/\r?\n/)[1]];
		return head?.sum === longHash(json) ? (JSON.parse(json) as Data) : undefined;
	}

	/** Before anything is written, for a run meets some of these files only halfway. */
	async refuseIfNewer(folder = this.folder): Promise<void> {
		const { files, folders } = await this.vault.list(folder);
		for (const path of files) headOf((await this.vault.read(path)) ?? '', path);
		for (const path of folders) await this.refuseIfNewer(path);
	}

	write(name: string, data: unknown): Promise<void> {
		this.signal?.throwIfAborted();
		const json = JSON.stringify(data);
		return this.vault.update(
			inside(this.folder, name),
			() => `${JSON.stringify({ v: FORMAT, sum: longHash(json) })}\n${json}\n`,
		);
	}

	/** State belongs to one device, and would conflict in a vault that is kept in git. */
	keepOutOfGit(): Promise<void> {
		this.signal?.throwIfAborted();
		return this.vault.update(inside(this.folder, '.gitignore'), (text) => text ?? '*\n');
	}

	async list(folder: string): Promise<string[]> {
		const { files } = await this.vault.list(inside(this.folder, folder));
		return files.map((path) => inside(folder, nameOf(path))).sort();
	}

	remove(name: string): Promise<void> {
		this.signal?.throwIfAborted();
		return this.vault.remove(inside(this.folder, name));
	}
}

function headOf(text: string, path: string): z.infer<typeof headSchema> | undefined {
	const head = headSchema.safeParse(parseJson(text.split('\n', 1)[0] ?? '')).data;
	refuseNewerFormat(head, path);
	return head;
}

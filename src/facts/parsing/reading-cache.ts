import { join } from 'pathe';
import { sum } from '../../base/collections';
import { shortHash } from '../../base/hash';
import type { Host } from '../../host/ports';
import type { Origin } from '../../source/snapshot';

const MAX_SOURCES = 40;
const MAX_BYTES = 500_000_000;
/** Holds when the source was last read, and the size of its batches. */
const USAGE = 'usage';

/** Where one source's readings are kept, a file a batch. It never fails: without it, a run is only slower. */
export class ReadingCache {
	private readonly root: string;
	private readonly name: string;
	private readonly sizes = new Map<string, number>();

	constructor(
		private readonly host: Host,
		origin: Origin,
	) {
		this.root = join(host.folders.cache, 'facts');
		this.name = shortHash(origin.type === 'git' ? origin.url : JSON.stringify(origin));
	}

	async read(batch: string): Promise<Uint8Array | null> {
		const bytes = await this.host.disk.read(join(this.root, this.name, batch)).catch(() => null);
		this.sizes.set(batch, bytes?.length ?? 0);
		return bytes;
	}

	async write(batch: string, bytes: Uint8Array): Promise<void> {
		this.sizes.set(batch, bytes.length);
		await this.host.disk.write(join(this.root, this.name, batch), bytes).catch(() => undefined);
	}

	/** After a whole run: removes the batches that it did not use, and the sources that were used longest ago. */
	async prune(): Promise<void> {
		await this.pruneOwn()
			.then(() => this.evictOthers())
			.catch(() => undefined);
	}

	private get size(): number {
		return sum(this.sizes.values(), (size) => size);
	}

	private async pruneOwn(): Promise<void> {
		const { disk, clock } = this.host;
		const folder = join(this.root, this.name);
		for (const { name } of (await disk.list(folder)) ?? []) {
			if (name !== USAGE && !this.sizes.has(name)) await disk.remove(join(folder, name));
		}
		await disk.write(join(folder, USAGE), `${clock.now()} ${this.size}`);
	}

	private async evictOthers(): Promise<void> {
		const { disk } = this.host;
		const folders = ((await disk.list(this.root)) ?? []).filter(({ name }) => name !== this.name);
		const others = await Promise.all(folders.map(({ name }) => this.usageOf(join(this.root, name))));
		let total = this.size;
		for (const [index, { folder, size }] of others.sort((one, other) => other.time - one.time).entries()) {
			total += size;
			if (total > MAX_BYTES || index + 1 >= MAX_SOURCES) await disk.remove(folder);
		}
	}

	/** A run that never ended left none, so its folder goes first. */
	private async usageOf(folder: string) {
		const bytes = await this.host.disk.read(join(folder, USAGE)).catch(() => null);
		const [time, size] = new TextDecoder()
			.decode(bytes ?? undefined)
			.split(' ')
			.map(Number);
		return { folder, time: time || 0, size: size || 0 };
	}
}

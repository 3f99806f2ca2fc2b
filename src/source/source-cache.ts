import { join } from 'pathe';
import { engineVersion } from 'virtual:engine-version';
import { sum } from '../base/collections';
import { longHash, shortHash } from '../base/hash';
import type { Host } from '../host/ports';
import type { Origin } from './snapshot';

const MAX_SOURCES = 200;
const MAX_BYTES = 500_000_000;
/** Holds when the source was last read, and the size of its files. */
const USAGE = 'usage';

/** What was derived from one source, as files in the cache folder. It never fails: without it, a run is only slower. */
export class SourceCache {
	private readonly root: string;
	private readonly folder: string;
	private hasWritten = false;

	constructor(
		private readonly host: Host,
		origin: Origin,
	) {
		this.root = join(host.folders.cache, 'facts');
		this.folder = join(this.root, shortHash(origin.type === 'git' ? origin.url : JSON.stringify(origin)));
	}

	read(name: string): Promise<Uint8Array | null> {
		return this.host.disk.read(join(this.folder, name)).catch(() => null);
	}

	async write(name: string, content: Uint8Array | string): Promise<void> {
		this.hasWritten = true;
		await this.host.disk.write(join(this.folder, name), content).catch(() => undefined);
	}

	/** Undefined unless this build stored it under this `key`, and it is whole. */
	async get<Value>(name: string, key: string): Promise<Value | undefined> {
		const bytes = await this.read(name);
		if (!bytes) return undefined;
		const decoder = new TextDecoder();
		const start = bytes.indexOf(10) + 1;
		const body = bytes.subarray(start);
		const isValid = decoder.decode(bytes.subarray(0, start)) === headingOf(key, body);
		return isValid ? (JSON.parse(decoder.decode(body)) as Value) : undefined;
	}

	set(name: string, key: string, value: unknown): Promise<void> {
		const body = JSON.stringify(value);
		return this.write(name, headingOf(key, body) + body);
	}

	/** Marks the source as used. Removes its files that are stale, and the sources that were used longest ago. */
	async prune(isStale: (name: string) => boolean = () => false): Promise<void> {
		await this.pruneOwn(isStale)
			.then((size) => (this.hasWritten ? this.evictOthers(size) : undefined))
			.catch(() => undefined);
	}

	private async pruneOwn(isStale: (name: string) => boolean): Promise<number> {
		const { disk, clock } = this.host;
		const names = ((await disk.list(this.folder)) ?? []).map(({ name }) => name);
		for (const name of names.filter(isStale)) await disk.remove(join(this.folder, name));
		const stats = await Promise.all(names.map((name) => disk.stat(join(this.folder, name))));
		const size = sum(stats, (stat) => stat?.size ?? 0);
		await disk.write(join(this.folder, USAGE), `${clock.now()} ${size}`);
		return size;
	}

	private async evictOthers(ownSize: number): Promise<void> {
		const { disk } = this.host;
		const folders = ((await disk.list(this.root)) ?? []).map(({ name }) => `${this.root}/${name}`);
		const others = await Promise.all(
			folders.filter((folder) => folder !== this.folder).map((folder) => this.usageOf(folder)),
		);
		let total = ownSize;
		for (const [index, { folder, size }] of others.sort((one, other) => other.time - one.time).entries()) {
			total += size;
			if (total > MAX_BYTES || index + 1 >= MAX_SOURCES) await disk.remove(folder);
		}
	}

	/** A run that never ended left none, so its folder goes first. */
	private async usageOf(folder: string) {
		const bytes = await this.host.disk.read(`${folder}/${USAGE}`).catch(() => null);
		const [time, size] = new TextDecoder()
			.decode(bytes ?? undefined)
			.split(' ')
			.map(Number);
		return { folder, time: time || 0, size: size || 0 };
	}
}

const headingOf = (key: string, body: Uint8Array | string) =>
	`${engineVersion} ${shortHash(key)} ${longHash(body)}\n`;

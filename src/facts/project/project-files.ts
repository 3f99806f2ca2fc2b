import { getOrInsert } from '../../base/memoize';
import { nameOf } from '../../base/vault-path';
import type { Snapshot } from '../../source/snapshot';
import { decodeText } from '../../source/text';
import { folderOf, foldersAbove, pathFrom } from '../languages/folders';
import { FormatError } from './syntax/formats';

/** Far above any that people write. Lock files are read in chunks, and have only the snapshot's limit. */
const MAX_MANIFEST_LENGTH = 500_000;

type Format<T> = (text: string) => T;

/**
 * Reads the files around the code, and turns a broken one into a warning. The text is not masked, since a mask
 * would take the version of `generate-password` for a secret: what is kept of it goes through `sanitize`.
 */
export class ProjectFiles {
	readonly paths: ReadonlySet<string>;
	readonly warnings = new Set<string>();
	readonly broken = new Set<string>();
	private loaded = new Map<Format<unknown>, Map<string, Promise<unknown>>>();
	private contents?: Map<string, Set<string>>;

	constructor(
		private snapshot: Snapshot,
		readonly pace: () => Promise<void>,
	) {
		this.paths = new Set(snapshot.files.map(({ path }) => path));
	}

	/** Undefined for a file that is absent or broken. */
	async read<T>(
		path: string,
		parse: Format<T | Promise<T>>,
		limit = MAX_MANIFEST_LENGTH,
	): Promise<T | undefined> {
		if (!this.paths.has(path)) return undefined;
		const text = await this.snapshot.read(path).then(decodeText, () => null);
		await this.pace();
		if (text === null) return this.skip(path, 'cannot be read as text');
		if (text.length > limit) return this.skip(path, `is over ${limit / 1000} kB`);
		try {
			return await parse(text);
		} catch (error) {
			if (error instanceof FormatError) return this.skip(path, error.message);
			throw error;
		}
	}

	/** Each file that is of one of these kinds, with the first that fits. */
	async matching<Kind extends { path: RegExp }>(kinds: Kind[]): Promise<{ path: string; kind: Kind }[]> {
		const found = [];
		for (const path of this.paths) {
			const kind = kinds.find((one) => one.path.test(path));
			if (kind) found.push({ path, kind });
			await this.pace();
		}
		return found;
	}

	/** A file that many manifests depend on, parsed once. */
	shared<T>(path: string, format: Format<T>): Promise<T | undefined> {
		const byPath = getOrInsert(this.loaded, format, () => new Map());
		return getOrInsert(byPath, path, () => this.read(path, format)) as Promise<T | undefined>;
	}

	/** Each file of this name beside or above a path, parsed, the nearest first. */
	async above<T>(path: string, name: string, format: Format<T>): Promise<T[]> {
		const found: T[] = [];
		for (const folder of foldersAbove(path)) {
			const data = await this.shared(pathFrom(folder, name), format);
			if (data !== undefined) found.push(data);
		}
		return found;
	}

	/** The files and folders in a folder. */
	namesIn(folder: string): string[] {
		if (!this.contents) {
			this.contents = new Map();
			for (let path of this.paths) {
				for (let isNew = true; path && isNew; path = folderOf(path)) {
					const names = this.contents.get(folderOf(path));
					isNew = !names;
					this.contents.set(folderOf(path), (names ?? new Set<string>()).add(nameOf(path)));
				}
			}
		}
		return [...(this.contents.get(folder) ?? [])];
	}

	private skip(path: string, reason: string): undefined {
		this.broken.add(path);
		this.warnings.add(`${path} ${reason}, so it was left out.`);
		return undefined;
	}
}

import { getOrInsert } from '../../base/memoize';
import { isTestFile } from '../files/test-files';
import { foldersAbove } from '../languages/folders';

/** Things by a name that several may have, as when a repository holds several applications. */
export class ByName<Item extends { path: string }> {
	/** By name, then by each folder around the item. Null where a folder has several. */
	private readonly items = new Map<string, Map<string, Item | null>>();

	add(name: string, item: Item): void {
		const folders = getOrInsert(this.items, name, () => new Map());
		for (const folder of foldersAbove(item.path)) {
			const known = folders.get(folder);
			if (known === undefined || (known && isFixture(known) && !isFixture(item))) folders.set(folder, item);
			else if (known && known.path !== item.path && isFixture(known) === isFixture(item))
				folders.set(folder, null);
		}
	}

	/** The one that shares the most folders with a file. A tie gives none. */
	nearest(name: string, from: string): Item | undefined {
		const folders = this.items.get(name);
		if (!folders) return undefined;
		const item = folders.get(foldersAbove(from).find((folder) => folders.has(folder)) ?? '');
		return item && (!isFixture(item) || isTestFile(from)) ? item : undefined;
	}
}

function isFixture({ path }: { path: string }): boolean {
	return isTestFile(path);
}

/** Each ending of a path that starts at a folder or at the file's name. */
export function endingsOf(path: string): string[] {
	const parts = path.split('/');
	return parts.map((_, index) => parts.slice(index).join('/'));
}

/** A path without any of its extensions. */
export function stemOf(path: string): string {
	const dot = path.indexOf('.', path.lastIndexOf('/') + 2);
	return dot < 0 ? path : path.slice(0, dot);
}

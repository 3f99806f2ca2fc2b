import { addTo } from '../../base/collections';
import { memoize } from '../../base/memoize';
import { isTestFile } from '../files/test-files';
import { foldersAbove } from '../languages/folders';

/** Things by a name that several may have, as when a repository holds several applications. */
export class ByName<Item extends { path: string }> {
	private readonly items = new Map<string, Item[]>();
	private readonly byFolder = memoize((name) => byFolder(this.items.get(name) ?? []));

	/** Call it before any question. */
	add(name: string, item: Item): void {
		addTo(this.items, name, item);
	}

	count(name: string): number {
		return this.items.get(name)?.length ?? 0;
	}

	/** The one that shares the most folders with a file. A tie gives none, and only tests see those of tests. */
	nearest(name: string, from: string): Item | undefined {
		if (!this.items.has(name)) return undefined;
		const folders = this.byFolder(name);
		const item = folders.get(foldersAbove(from).find((folder) => folders.has(folder)) ?? '');
		return item && (!isFixture(item) || isTestFile(from)) ? item : undefined;
	}
}

/** For each folder, the one item below it, or null where there are several. */
function byFolder<Item extends { path: string }>(items: Item[]): Map<string, Item | null> {
	const folders = new Map<string, Item | null>();
	for (const group of [items.filter(isFixture), items.filter((item) => !isFixture(item))]) {
		const own = new Map<string, Item | null>();
		for (const item of group) {
			for (const folder of foldersAbove(item.path))
				own.set(folder, own.has(folder) && own.get(folder)?.path !== item.path ? null : item);
		}
		for (const [folder, item] of own) folders.set(folder, item);
	}
	return folders;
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

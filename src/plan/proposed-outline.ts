import type { GroupingReply } from '../pages/prompt/grouping';
import { oneLine, WEB_ADDRESS } from '../render/escape';
import { groupBy, rankBy } from '../base/collections';
import { type ModuleTree, treeOf } from '../codebase/modules/module-tree';
import {
	type Branch,
	branchesOf,
	freeId,
	type Outline,
	outlineOf,
	pruned,
} from '../codebase/modules/outline';

const MAX_NAME_LENGTH = 60;

/** A model's grouping, held against the files: each is in one module, and nothing that it made up is. */
export function proposedOutline({ modules: given }: GroupingReply, modules: ModuleTree): Outline {
	const tree: Branch[] = [];
	const byName = new Map<string, Branch>();
	const [byPath, byModule] = [new Map<string, Branch>(), new Map<string, Branch>()];
	for (const { name: written, parent, holds } of given) {
		const name = plainName(written);
		if (!/[\p{L}\p{N}]/u.test(name)) continue;
		let branch = byName.get(name.toLowerCase());
		if (!branch) {
			branch = { id: '', name, holds: [], modules: [] };
			(byName.get(plainName(parent).toLowerCase())?.modules ?? tree).push(branch);
			byName.set(name.toLowerCase(), branch);
		}
		for (const entry of holds) {
			const owners = modules.get(entry) ? byModule : byPath;
			if (!owners.has(entry)) owners.set(entry, branch);
		}
	}

	let placed = 0;
	const present = branchesOf(treeOf(modules.top));
	const unplaced = (old: Branch): Branch => {
		const owner = byModule.get(modules.all[present.findIndex(({ id }) => id === old.id)]?.id ?? '');
		const holds = old.holds.filter((path) => !(byPath.get(path) ?? owner)?.holds.push(path));
		placed += old.holds.length - holds.length;
		return { ...old, holds, modules: old.modules.map(unplaced) };
	};
	const rest = pruned(treeOf(modules.top).map(unplaced));
	if (placed === 0) return [];

	// A module that keeps most of its files keeps its id, and so its note.
	const whole = [...tree, ...rest];
	const homes = new Map(present.flatMap((old) => old.holds.map((path) => [path, old] as const)));
	for (const branch of branchesOf(tree)) {
		const [[home, shared] = []] = rankBy(
			groupBy(branch.holds, (path) => homes.get(path)),
			([, paths]) => paths.length,
		);
		const keepsId = home && shared && shared.length * 2 > Math.max(home.holds.length, branch.holds.length);
		branch.id = freeId(keepsId ? home.id : `(${branch.name})`, whole);
	}
	return outlineOf(whole);
}

function plainName(written: string): string {
	return oneLine(written.replace(WEB_ADDRESS, '').replace(/[`*<>[\]|!%#]/g, ''))
		.trim()
		.slice(0, MAX_NAME_LENGTH);
}

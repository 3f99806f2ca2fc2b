import { type Inventory, inventoryOf } from '../codebase/inventory';
import type { VaultFiles } from '../host/ports';
import { isSameJson } from '../vault/properties';
import { State } from '../vault/state';
import { recordedIn } from './changes';
import type { Project } from './project';

const FILES = { last: 'inventory.jsonl', before: 'inventory-before.jsonl' };
const COMMIT = 'commit.jsonl';

/** Keeps what this refresh saw, and what the one before it did. Tells whether the two differ. */
export async function rememberInventory(
	{ wiki }: Project,
	state: State,
	pace: () => Promise<void>,
): Promise<boolean> {
	if (wiki.site) return false;
	if (wiki.revision) await state.write(COMMIT, wiki.revision.commit);
	const [last, now] = [await state.read<Inventory>(FILES.last), await inventoryOf(wiki.facts, pace)];
	if (isSameJson(last, now)) return false;
	if (last) await state.write(FILES.before, last);
	await state.write(FILES.last, now);
	return last !== undefined;
}

/** The source as the notes have it, or as they had it one refresh earlier. Undefined where this device has not refreshed them. */
export async function storedInventory(
	{ workspace, folder, noteIndex }: Project,
	which: keyof typeof FILES,
): Promise<Inventory | undefined> {
	const state = new State(workspace.vault, folder);
	const [last, before] = await Promise.all(
		[FILES.last, FILES.before].map((name) => state.read<Inventory>(name)),
	);
	const recorded = recordedIn(noteIndex);
	const matches = (inventory?: Inventory) =>
		inventory?.files.filter(([path, , hash]) => recorded.get(path)?.[1] === hash).length ?? -1;
	// An undo takes the notes back, and leaves the state.
	if (matches(before) > matches(last)) return which === 'last' ? before : undefined;
	return which === 'last' ? last : before;
}

export const commitOfLastRefresh = (vault: VaultFiles, wiki: string): Promise<string | undefined> =>
	new State(vault, wiki).read<string>(COMMIT);

import { shortHash } from '../base/hash';
import type { Prose } from '../wiki/prose';
import type { State } from './state';

const FILE = 'history.jsonl';
/** For each wiki. The oldest prose goes first. */
const MAX_CHARACTERS = 20_000_000;

/** Prose that was paid for, and that no note shows now. `isUndone` is set where the user took it back. */
export type EarlierProse = [id: string, prose: Prose, isUndone?: true];

/** Of its hashes alone, which a renamed file leaves as they are. */
export const versionOf = (prose?: Prose): string =>
	prose ? shortHash(JSON.stringify([prose.stamp.gist, Object.values(prose.stamp.inputs)])) : '';

/** The newest first. */
export async function readHistory(state: State): Promise<EarlierProse[]> {
	return (await state.read<EarlierProse[]>(FILE)) ?? [];
}

export async function writeHistory(state: State, newestFirst: EarlierProse[]): Promise<void> {
	const seen = new Set<string>();
	let size = 0;
	const kept = newestFirst.filter(([id, prose]) => {
		const key = JSON.stringify([id, prose.stamp.gist, prose.stamp.inputs]);
		if (seen.has(key)) return false;
		seen.add(key);
		size += JSON.stringify(prose).length;
		return size <= MAX_CHARACTERS;
	});
	await state.write(FILE, kept);
}

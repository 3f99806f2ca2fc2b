import { Failure } from '../base/failure';
import { inside, nameOf } from '../base/vault-path';
import { pacer } from '../host/pacer';
import { wikiFolders } from '../vault/library/find-wikis';
import { NEEDS_REVIEW } from '../vault/merge';
import { NoteIndex } from '../vault/note-index';
import { valueHash } from '../vault/properties';
import { State } from '../vault/state';
import { LOCAL, readSettings } from '../vault/wiki-settings';
import type { Workspace } from '../vault/workspace';
import { OVERVIEW } from '../wiki/ids';
import { SETTINGS_NOTE } from '../wiki/paths';
import { readCheckpoint, writeCheckpoint } from './checkpoint';
import { readGuideState, type StepName } from './guide-state';

export async function listWikis(workspace: Workspace): Promise<WikiStatus[]> {
	return statusOfAll(workspace, await wikiFolders(workspace.vault, workspace.folder));
}

/** Reads the notes only of a wiki that has a checkpoint, since this runs at every start. */
export async function interruptedWikis(workspace: Workspace): Promise<WikiStatus[]> {
	const { vault, folder } = workspace;
	const interrupted: string[] = [];
	for (const wiki of await wikiFolders(vault, folder)) {
		if ((await readCheckpoint(new State(vault, wiki)))?.state === 'running') interrupted.push(wiki);
	}
	return statusOfAll(workspace, interrupted);
}

/** The wikis whose guided run stands at a decision. */
export async function waitingWikis({ vault, folder }: Workspace): Promise<string[]> {
	const waiting: string[] = [];
	for (const wiki of await wikiFolders(vault, folder)) {
		if (await readGuideState(new State(vault, wiki))) waiting.push(wiki);
	}
	return waiting;
}

export async function dismissInterruption({ vault }: Workspace, wiki: string): Promise<void> {
	const state = new State(vault, wiki);
	const checkpoint = await readCheckpoint(state);
	if (checkpoint) await writeCheckpoint(state, { ...checkpoint, state: 'unfinished' });
}

async function statusOfAll({ vault, host }: Workspace, wikis: string[]): Promise<WikiStatus[]> {
	const statuses: WikiStatus[] = [];
	for (const wiki of wikis) {
		const source = await readSettings(vault, wiki).then(
			async (settings) => {
				if (settings) return 'url' in settings.source ? settings.source.url : LOCAL;
				return (await vault.read(inside(wiki, SETTINGS_NOTE)))?.trim()
					? undefined
					: 'unknown, since its settings are gone';
			},
			(error: unknown) => {
				if (error instanceof Failure) return 'unknown, since its settings cannot be read';
				throw error;
			},
		);
		if (source === undefined) continue;
		const { notes } = await NoteIndex.of(vault, wiki, pacer(host.clock));
		const all = [...notes.values()];
		const open = all.filter(({ isLocked }) => !isLocked);
		const count = (status: string) =>
			open.filter(({ trailer }) => trailer.props.status === valueHash(status)).length;
		const counts = {
			facts: count('facts'),
			complete: count('complete'),
			needsReview: count(NEEDS_REVIEW),
			locked: all.length - open.length,
		};
		const checkpoint = await readCheckpoint(new State(vault, wiki));
		const guideState = await readGuideState(new State(vault, wiki));
		const left = guideState ? 'waiting' : checkpoint && 'unfinished';
		const finished = notes.get(OVERVIEW)?.trailer.prose?.some(([id]) => id === OVERVIEW)
			? 'complete'
			: 'facts';
		statuses.push({
			project: nameOf(wiki),
			wiki,
			overview: notes.get(OVERVIEW)?.path ?? null,
			source,
			state: checkpoint?.state === 'running' ? 'interrupted' : (left ?? finished),
			waitsAt: guideState?.step ?? null,
			notes: counts,
			resume: checkpoint
				? {
						withModel: checkpoint.withModel,
						within: checkpoint.within,
						agreedRequests: checkpoint.agreedRequests,
						agreedModel: checkpoint.agreedModel,
						regenerates: checkpoint.regeneration ? true : undefined,
					}
				: guideState
					? { withModel: guideState.withModel, agreedRequests: 0 }
					: null,
		});
	}
	return statuses;
}

export interface WikiStatus {
	project: string;
	wiki: string;
	overview: string | null;
	/** A git URL, or "local folder". */
	source: string;
	/** `interrupted`: a run was under way when its process ended. `unfinished`: one was cancelled or had failures. */
	state: 'facts' | 'complete' | 'unfinished' | 'interrupted' | 'waiting';
	/** The decision at which a guided run stands. */
	waitsAt: StepName | null;
	/** A locked note is owed nothing, and is counted as that alone. */
	notes: { facts: number; complete: number; needsReview: number; locked: number };
	/** For a run that is not over: whether it used a model, its scope, and the requests and the model agreed to. */
	resume: {
		withModel: boolean;
		within?: string;
		agreedRequests: number;
		agreedModel?: string;
		regenerates?: boolean;
	} | null;
}

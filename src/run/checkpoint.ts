import type { State } from '../vault/state';

const NAME = 'run.jsonl';

/** Says that a run has begun and not finished. What it did finish is in the notes and the journal. */
export interface Checkpoint {
	/** `running` that outlives its process means a quit or a crash. */
	state: 'running' | 'unfinished';
	withModel: boolean;
	within?: string;
	agreedRequests: number;
	/** The model that they were estimated for. */
	agreedModel?: string;
	/** The mark of the regeneration that the run is. */
	regeneration?: string;
}

export const readCheckpoint = (state: State): Promise<Checkpoint | undefined> => state.read<Checkpoint>(NAME);

export function writeCheckpoint(state: State, checkpoint: Checkpoint | undefined): Promise<void> {
	return checkpoint ? state.write(NAME, checkpoint) : state.remove(NAME);
}

import type { Outline } from '../../codebase/modules/outline';
import type { State } from '../../vault/state';

const NAME = 'guide.jsonl';

/** In their order, each with what it decides. The names are stored. */
export const STEPS = {
	scan: 'the scan',
	grouping: 'the grouping',
	granularity: 'the granularity',
	snippets: 'quoted code',
	tests: 'tests',
	properties: 'your own properties',
	'batch-size': 'the batch size',
	plan: 'the plan',
	batch: 'the next batch',
} as const;

export type StepName = keyof typeof STEPS;

/** Where a guided run stands. What was decided is in the settings note. */
export interface Guidance {
	step: StepName;
	withModel: boolean;
	/** The model's grouping, kept since it is paid for. */
	proposal?: { outline: Outline; reason: string; isOpen: boolean };
	/** The names of the modules in the last batch. */
	written?: string[];
}

export const readGuidance = (state: State): Promise<Guidance | undefined> => state.read<Guidance>(NAME);

export const writeGuidance = (state: State, guidance: Guidance): Promise<void> => state.write(NAME, guidance);

/** After a run that wrote the whole wiki. One with no model leaves a guided run's prose still to come. */
export async function endGuidance(state: State, withModel: boolean): Promise<void> {
	const guidance = await readGuidance(state);
	if (guidance && (withModel || !guidance.withModel)) await state.remove(NAME);
}

import type { Outline } from '../codebase/modules/outline';
import type { State } from '../vault/state';

const NAME = 'guide.jsonl';

/** In their order, each with what it decides. The names are stored. */
export const GUIDE_STEPS = {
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

export type StepName = keyof typeof GUIDE_STEPS;

/** Where a guided run stands. What was decided is in the settings note. */
export interface GuideState {
	step: StepName;
	withModel: boolean;
	/** The model's grouping, kept since it is paid for. */
	proposal?: { outline: Outline; reason: string; isOpen: boolean };
	/** The names of the modules in the last batch. */
	written?: string[];
}

export const readGuideState = (state: State): Promise<GuideState | undefined> => state.read<GuideState>(NAME);

export const writeGuideState = (state: State, guideState: GuideState): Promise<void> =>
	state.write(NAME, guideState);

/** After a run that wrote the whole wiki. One with no model leaves a guided run's prose still to come. */
export async function endGuideState(state: State, withModel: boolean): Promise<void> {
	const guideState = await readGuideState(state);
	if (guideState && (withModel || !guideState.withModel)) await state.remove(NAME);
}

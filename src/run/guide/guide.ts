import { ModelFailure } from '../../model/failure';
import type { Usage } from '../../model/model';
import type { RunReport } from '../events';
import type { Prepared } from '../prepare';
import { BACK, type Front } from './decision';
import { type StepName, STEPS } from './guidance';
import { batchSize, properties, snippets, tests } from './option-steps';
import { Planning } from './planning';
import { granularity, grouping, scan } from './scope-steps';
import type { Step, Turn } from './step';
import { batch, plan } from './writing-steps';

const QUESTIONS: Record<StepName, Step> = {
	scan,
	grouping,
	granularity,
	snippets,
	tests,
	properties,
	'batch-size': batchSize,
	plan,
	batch,
};
const ORDER = Object.keys(STEPS) as StepName[];

/** A guided run ends with the report of its last run, or is left waiting at a decision. */
export type GuideEnding =
	{ report: RunReport } | { project: string; wiki: string; waitsAt: StepName; usage: Usage };

/** Takes the user through a run, from the decision at which it was left. Each answer is saved before the next. */
export async function guide(prepared: Prepared, front: Front): Promise<GuideEnding> {
	const planning = await Planning.of(prepared, front);
	const { project, wiki } = planning.wiki.proposal;
	const after = (step: StepName) => ORDER.slice(ORDER.indexOf(step) + 1);
	const applies = (step: StepName) => QUESTIONS[step].applies?.(planning) ?? true;
	let remark: string | undefined;
	for (;;) {
		front.signal?.throwIfAborted();
		const step = [planning.guidance.step, ...after(planning.guidance.step)].find(applies) ?? 'plan';
		const steps = ORDER.filter((name) => name !== 'batch' && applies(name));
		const previous = step === 'batch' ? 'plan' : steps[steps.indexOf(step) - 1];
		const question = await QUESTIONS[step].ask(planning);
		const answer = await front.decide({
			...question,
			project,
			place: step === 'batch' ? 'Between batches' : `Step ${steps.indexOf(step) + 1} of ${steps.length}`,
			options: question.options.map(({ id, label, spends }) => ({ id, label, spends })),
			fault: remark,
			canGoBack: previous !== undefined,
			followsWork: planning.hasWorked,
		});
		[remark, planning.hasWorked] = [undefined, false];

		const offer = question.options.find(({ id }) => id === answer);
		let turn: Turn = answer === BACK ? (previous ?? 'again') : offer ? 'again' : 'pause';
		if (offer?.spends && (await planning.catchUp())) {
			remark = 'The settings note has changed meanwhile, so the plan and the estimate are new.';
		} else if (offer) {
			turn = await offer.take().catch((error: unknown) => {
				// A run ends with a report, but the model's proposal may fail and be done without.
				if (step !== 'grouping' || !(error instanceof ModelFailure)) throw error;
				[remark, planning.hasFailedToPropose] = [error.message, true];
				return 'again' as const;
			});
		}
		if (turn === 'end' && planning.report) return { report: planning.report };
		if (turn === 'pause' || turn === 'end') return { project, wiki, waitsAt: step, usage: planning.usage };
		if (turn !== 'again')
			await planning.note({ step: turn === 'next' ? (after(step).find(applies) ?? 'plan') : turn });
	}
}

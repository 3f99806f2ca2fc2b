import { ModelFailure } from '../../model/failure';
import type { Usage } from '../../model/model';
import { GUIDE_STEPS, type StepName } from '../../run/guide-state';
import type { Prepared } from '../../run/prepare';
import type { RunReport } from '../../run/report';
import { BACK, type GuideUi } from './decision';
import { batchSize, properties, snippets, tests } from './option-steps';
import { type Follow, GuideSession } from './session';
import { granularity, grouping, scan } from './scope-steps';
import type { NextStep, Step } from './step';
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
const ORDER = Object.keys(GUIDE_STEPS) as StepName[];

/** A guided run ends with the report of its last run, or is left waiting at a decision. */
export type GuideEnding =
	{ report: RunReport } | { project: string; wiki: string; waitsAt: StepName; usage: Usage };

/** Takes the user through a run, from the decision at which it was left. Each answer is saved before the next. */
export async function guide(prepared: Prepared, ui: GuideUi, follow: Follow): Promise<GuideEnding> {
	const session = await GuideSession.of(prepared, ui, follow);
	const { project, wiki } = session.wiki.proposal;
	const after = (step: StepName) => ORDER.slice(ORDER.indexOf(step) + 1);
	const applies = (step: StepName) => QUESTIONS[step].applies?.(session) ?? true;
	let remark: string | undefined;
	for (;;) {
		ui.signal?.throwIfAborted();
		const step = [session.guideState.step, ...after(session.guideState.step)].find(applies) ?? 'plan';
		const steps = ORDER.filter((name) => name !== 'batch' && applies(name));
		const previous = step === 'batch' ? 'plan' : steps[steps.indexOf(step) - 1];
		const question = await QUESTIONS[step].ask(session);
		const answer = await ui.decide({
			...question,
			project,
			place: step === 'batch' ? 'Between batches' : `Step ${steps.indexOf(step) + 1} of ${steps.length}`,
			options: question.options.map(({ id, label, spends }) => ({ id, label, spends })),
			errorText: remark,
			canGoBack: previous !== undefined,
			followsWork: session.hasWorked,
		});
		[remark, session.hasWorked] = [undefined, false];

		const offer = question.options.find(({ id }) => id === answer);
		let next: NextStep = answer === BACK ? (previous ?? 'again') : offer ? 'again' : 'pause';
		if (offer?.spends && (await session.catchUp())) {
			remark = 'The settings have changed, so the plan and the estimate were updated.';
		} else if (offer) {
			next = await offer.take().catch((error: unknown) => {
				// A run ends with a report, but the model's proposal may fail and be done without.
				if (step !== 'grouping' || !(error instanceof ModelFailure)) throw error;
				[remark, session.hasFailedToPropose] = [error.message, true];
				return 'again' as const;
			});
		}
		if (next === 'end' && session.report) return { report: session.report };
		if (next === 'pause' || next === 'end') return { project, wiki, waitsAt: step, usage: session.usage };
		if (next !== 'again')
			await session.note({ step: next === 'next' ? (after(step).find(applies) ?? 'plan') : next });
	}
}

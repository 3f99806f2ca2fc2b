import { presentFacts } from '../wording/lists';
import { priceText, proposalFacts, sendingSentence, tokensUsed } from '../wording/run';
import { counted } from '../../base/plural';
import { totalOf } from '../../plan/estimate';
import { PAUSE } from './decision';
import { type Batch, batchesOf } from './module-batches';
import type { GuideSession } from './session';
import { stepOption, type StepOption, type Step } from './step';

const namesIn = ({ modules }: Batch) => modules.map(({ name }) => name);

const contentsOf = (batch: Batch) => namesIn(batch).join(', ') || 'The notes on the whole project';

function writing(session: GuideSession, id: string, label: string, batch: Batch): StepOption {
	const { estimate } = batch.wiki.proposal;
	const take = async () => {
		await session.note({ step: 'batch', written: undefined });
		if (!(await session.run(batch.wiki)) || !batch.wiki.isPart) return 'end';
		await session.note({ written: namesIn(batch) });
		await session.plan();
		return 'batch';
	};
	return {
		id,
		label: estimate.requests > 0 ? `${label} (${priceText(estimate)})` : label,
		spends: true,
		take,
	};
}

/** The next batch, and while there are several, all of them at once. */
async function upcomingBatches(session: GuideSession) {
	const whole = { modules: [], wiki: session.wiki };
	const batches = await batchesOf(session);
	const [next = whole] = batches;
	return {
		batches,
		next,
		all: batches.length > 1 ? [writing(session, 'all', 'Write all of it without stopping', whole)] : [],
		total: totalOf(batches.map(({ wiki }) => wiki.proposal.estimate)),
	};
}

export const plan: Step = {
	async ask(session) {
		const { proposal } = session.wiki;
		const { batches, next, all, total } = await upcomingBatches(session);
		const { sending } = proposal;
		return {
			question: 'Is this the right plan?',
			facts: proposalFacts({ ...proposal, estimate: total }).filter(([label]) => label !== 'Stack'),
			remarks: [sending ? sendingSentence(sending) : 'Nothing is sent, and nothing is spent.'],
			lists: [
				['Batches', sending ? batches.map((batch, index) => `${index + 1}. ${contentsOf(batch)}`) : []],
				['Files that may be sent', sending?.files ?? []],
				['Credentials files, never sent or quoted', proposal.withheld],
			],
			options: [
				writing(session, 'start', all.length > 0 ? 'Start with the first batch' : 'Write the notes', next),
				...all,
				stepOption(PAUSE, 'Not now; keep these decisions for later', 'pause'),
			],
			recommended: 'start',
			reason:
				all.length > 0
					? 'The notes from the facts come first, and you see the first prose before more is spent.'
					: 'Each of these choices can be changed later, and only what it touches is rewritten.',
		};
	},
};

export const batch: Step = {
	async ask(session) {
		const { written } = session.guideState;
		const { batches, next, all, total } = await upcomingBatches(session);
		const { sending } = next.wiki.proposal;
		const modules = batches.flatMap(namesIn).length;
		return {
			question: written ? 'A batch is written. Go on?' : 'Continue with the next batch?',
			facts: presentFacts([
				['Written', written?.join(', ')],
				['Tokens so far', session.usage.requests > 0 && tokensUsed(session.usage)],
				['Next', contentsOf(next)],
				['Left', batches.length > 1 && `${batches.length} batches (${priceText(total)})`],
			]),
			remarks: sending ? [sendingSentence(sending)] : [],
			lists: [['Files that may be sent', sending?.files ?? []]],
			options: [
				writing(session, 'next', 'Go on', next),
				...all,
				stepOption(PAUSE, 'Pause; the notes can be read as they are', 'pause'),
				stepOption('scope', 'Change the scope: go through the decisions again', 'scan'),
			],
			recommended: 'next',
			reason:
				modules > 0
					? `The overview and the topics build on the modules, and there is no prose yet for ${counted(modules, 'module')}.`
					: 'Every module is written, so the overview and the topics can now build on them.',
		};
	},
};

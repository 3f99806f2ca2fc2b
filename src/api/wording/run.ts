import { counted } from '../../base/plural';
import { type Cap, capText } from '../../model/budget';
import type { Usage } from '../../model/model';
import { dollars } from '../../model/prices';
import type { Bounds } from '../../model/token-rates';
import { NO_USAGE } from '../../model/usage';
import type { Estimate } from '../../plan/estimate';
import { GUIDE_STEPS, type StepName } from '../../run/guide-state';
import type { Phase } from '../../run/progress';
import type { SendSummary, WikiProposal } from '../../run/proposal';
import type { Report } from '../../run/report';
import type { WikiStatus } from '../../run/status';
import { type Size, SIZES } from '../../wiki/choices';
import { PAGE_KINDS, type PageKind } from '../../wiki/page-kinds';
import { changeTally, rewrittenList } from './changes';
import { isAnyAssumed, levelsText } from './levels';
import { type Fact, type List, presentFacts, tally } from './lists';
import { regroupFacts } from './modules';

// How both fronts put a run into words.

export const PHASE_LABELS: Record<Phase, string> = {
	facts: 'Notes from the facts',
	prose: 'Prose',
	concepts: 'Concepts',
	index: 'Links and index',
};

/** An estimate, to two digits: more would claim a precision that it does not have. */
function roughly(amount: number): string {
	return amount.toLocaleString('en', { maximumSignificantDigits: 2 });
}

const span = ({ low, high }: Bounds) => `${roughly(low)} to ${roughly(high)}`;

const TOKEN_BASES: Record<SendSummary['tokens'], string> = {
	learned: 'from your earlier runs with this model',
	counted: "by the service's own count of a sample",
	assumed: 'the first run with this model will narrow this',
};

const SIZE_WORDS: Record<Size, [name: string, holds: string]> = {
	essentials: ['The essentials', 'The overview, the subsystems and the flows'],
	standard: ['Standard', 'Also the brief, the lessons, and the notes on the code'],
	everything: [
		'Everything',
		'Also every module and file, scripts and examples too, and a note on each long function',
	],
};

/** Empty where there is nothing to choose. */
export function sizeChoices({
	sizes,
}: WikiProposal): { size: Size; name: string; holds: string; price: string }[] {
	if (!sizes || sizes.everything.requests === 0) return [];
	return SIZES.map((size) => {
		const [name, holds] = SIZE_WORDS[size];
		return {
			size,
			name,
			holds,
			price: sizes[size].requests > 0 ? priceText(sizes[size]) : 'nothing to write',
		};
	});
}

export function tokensUsed({ requests, inputTokens, cachedTokens, outputTokens, cost }: Usage): string {
	const [input, cached, output] = [inputTokens, cachedTokens, outputTokens].map((n) =>
		n.toLocaleString('en'),
	);
	return `${input} in, ${cached} cached, ${output} out, in ${counted(requests, 'request')}${cost === undefined ? '' : `, for ${dollars(cost)}`}`;
}

/** Null unless the run is resumed, and has spent something. */
export function spentSentence(spent: Usage): string | null {
	if (spent.requests === 0) return null;
	return `This resumes a run that has used these tokens: ${tokensUsed(spent)}.`;
}

/** An estimate that fits into an option's line. */
export function priceText({ requests, inputRange, outputTokens, cost }: Estimate): string {
	const tokens = roughly(inputRange.high + outputTokens.high);
	const [low, high] = cost ? [dollars(cost.low), dollars(cost.high)] : [];
	const price = !cost ? `up to about ${tokens} tokens` : low === high ? high : `${low} to ${high}`;
	return `${counted(requests, 'request')}, ${price}`;
}

export function timeLeft(seconds: number): string {
	const minutes = Math.round(seconds / 60);
	if (seconds < 60) return 'Under a minute';
	if (minutes < 90) return `About ${counted(minutes, 'minute')}`;
	return `About ${counted(Math.round(minutes / 6) / 10, 'hour')}`;
}

export function proposalTitle({ isNew, project, errand: operation, regroup }: WikiProposal): string {
	if (regroup) return `Regroup the wiki for ${project}`;
	if (operation === 'levels') return `Knowledge levels for ${project}`;
	if (operation === 'repair') return `Repair the wiki for ${project}`;
	if (operation === 'changes') return `Changes in ${project}`;
	if (operation === 'ask') return `A question about ${project}`;
	return `${isNew ? 'New wiki' : 'Update the wiki'} for ${project}`;
}

export function proposalFacts({
	found,
	pages,
	estimate,
	sending,
	wiki,
	release,
	observed,
	errand: operation,
	brief,
	lookUps,
	changes,
	levels,
	regroup,
	size: prose,
}: WikiProposal): Fact[] {
	const size = [
		counted(found.files, 'file'),
		counted(found.lines, 'line'),
		counted(found.modules, 'module'),
	].join(', ');
	const skipped = found.skipped > 0 ? `; ${found.skipped.toLocaleString('en')} left out` : '';
	const scope = observed ? `${counted(observed.length, 'page')}; external observation only` : size + skipped;
	const kinds = Object.entries(pages).map(([kind, amount]) =>
		counted(amount, PAGE_KINDS[kind as PageKind].label),
	);

	return presentFacts([
		['Source', release ? `${release.package}, version ${release.version}` : null],
		['Stack', operation ? null : found.stack.join(', ')],
		['Found', operation ? null : scope],
		['Changed files', changeTally(changes)],
		...(regroup ? regroupFacts(regroup) : []),
		[
			'Your level',
			!operation || operation === 'levels' || (sending && isAnyAssumed(levels)) ? levelsText(levels) : null,
		],
		[
			'Pages',
			kinds.join(', ') + (sending && !operation && prose !== 'essentials' ? ', and concept pages' : ''),
		],
		['Written to', kinds.length > 0 ? wiki : null],
		['Earlier brief', brief ? briefText(brief) : null],
		['Look-ups', lookUps.length > 0 ? `The README of ${lookUps.join(', ')}, from the registry` : null],
		['Requests', sending && `About ${estimate.requests.toLocaleString('en')}`],
		[
			'Tokens',
			sending &&
				`${span(estimate.inputRange)} in, ${span(estimate.outputTokens)} out with thinking; ${TOKEN_BASES[sending.tokens]}`,
		],
		...(sending ? spendingFacts(estimate, sending) : []),
	]);
}

function briefText({ folder, notes, isReplaced }: NonNullable<WikiProposal['brief']>): string {
	return `${counted(notes, 'note')} in ${folder}, ${isReplaced ? 'to go to the trash' : 'left as they are'}`;
}

const MAY_PAUSE = 'may pause with the main pages done';

function mayPass(
	cap: Cap | undefined,
	{ cost, inputRange, outputTokens }: Estimate,
	spent = NO_USAGE,
): boolean {
	const tokens =
		spent.inputTokens + spent.cachedTokens + spent.outputTokens + inputRange.high + outputTokens.high;
	return (
		(spent.cost ?? 0) + (cost?.high ?? 0) > (cap?.cost ?? Infinity) || tokens > (cap?.tokens ?? Infinity)
	);
}

/** What stands under the fields in which a cap is set. */
export function capAdvice(cap: Cap | undefined, planned?: { estimate: Estimate; spent: Usage }): string {
	return [
		planned && spentSentence(planned.spent),
		cap &&
			planned &&
			mayPass(cap, planned.estimate, planned.spent) &&
			`At ${capText(cap)}, this run ${MAY_PAUSE}.`,
		'A cap counts the whole run, and is saved in the settings.',
	]
		.filter(Boolean)
		.join(' ');
}

function spendingFacts(
	estimate: Estimate,
	{ batch, prices, cap, assumedWindow, excluded }: SendSummary,
): [string, string | null][] {
	const { cost } = estimate;
	const window = assumedWindow?.toLocaleString('en');
	return [
		[
			'Cost',
			cost
				? `${dollars(cost.low)} to ${dollars(cost.high)}, at ${batch ? 'half of ' : ''}${prices}`
				: 'Unknown: no price is known for this model',
		],
		['Cap', cap ? capText(cap) + (mayPass(cap, estimate) ? `, so the run ${MAY_PAUSE}` : '') : null],
		['Economy mode', batch ? 'Sent in batches, level by level; each can take up to a day' : null],
		[
			'Context window',
			window ? `Not stated, so ${window} tokens are assumed; set it if the model has more` : null,
		],
		['Excluded', excluded.join(', ')],
	];
}

export function sendingSentence({ files, host, model, fileModel }: SendSummary): string {
	const models = fileModel ? `${model} and ${fileModel}` : model;
	return `Code from up to ${counted(files.length, 'file')} will be sent to ${host} for ${models} to explain; a paid service bills your key. Keys found in the code are masked first.`;
}

export function reportTitle({ project, outcome }: Report): string {
	if (outcome === 'done') return `The wiki for ${project} is ready`;
	return `The wiki for ${project} ${outcome === 'cancelled' ? 'was stopped' : 'is unfinished'}`;
}

export function reportFacts({ notes, references, files, usage, awaitingProse }: Report): Fact[] {
	const skipped = files.skipped.length > 0 ? `; ${files.skipped.length.toLocaleString('en')} left out` : '';
	return presentFacts([
		['Notes', tally(notes) || 'None written'],
		['Source', files.covered > 0 ? `${counted(files.covered, 'file')} covered${skipped}` : null],
		['References', tally(references)],
		['Tokens', usage.requests > 0 ? tokensUsed(usage) : 'None'],
		['Awaiting prose', awaitingProse > 0 ? counted(awaitingProse, 'page') : null],
	]);
}

export const FAILED_PAGES = 'Pages that failed';

export function reportLists(report: Report): List[] {
	const inWiki = (path: string) => path.replace(`${report.wiki}/`, '');
	return [
		rewrittenList(report),
		['Notes where your edits were kept', report.keptEdits.map(inWiki)],
		['Notes that need review', report.needsReview.map(inWiki)],
		[FAILED_PAGES, report.failed.map(({ page, reason }) => `${inWiki(page)}: ${reason}`)],
	];
}

const STATES: Record<WikiStatus['state'], string> = {
	facts: 'Facts only; a run with a model adds the prose',
	complete: 'Complete',
	unfinished: 'Unfinished; refresh it to continue',
	interrupted: 'Running or interrupted; refresh it to resume',
	waiting: 'A guided run is waiting for you',
};

export function statusFacts({ state, waitsAt, source, notes }: WikiStatus): Fact[] {
	return presentFacts([
		['State', STATES[state]],
		['To decide', waitsAt && GUIDE_STEPS[waitsAt].replace(/^./, (first) => first.toUpperCase())],
		['Source', source],
		[
			'Notes',
			tally({
				complete: notes.complete,
				'facts only': notes.facts,
				'to review': notes.needsReview,
				locked: notes.locked,
			}),
		],
	]);
}

export const stepLabel = (step: StepName): string => GUIDE_STEPS[step];

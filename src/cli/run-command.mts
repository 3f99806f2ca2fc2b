import { join } from 'pathe';
import { guide } from '../api/guide/guide';
import { proposalLists } from '../api/wording/changes';
import { PHASE_LABELS } from '../api/wording/progress';
import {
	proposalFacts,
	proposalTitle,
	reportFacts,
	reportLists,
	reportTitle,
	sendingSentence,
	timeLeft,
} from '../api/wording/run';
import { GUIDE_STEPS } from '../run/guide-state';
import { SourceUnknown } from '../run/local-sources';
import { prepare, type Prepared } from '../run/prepare';
import type { Progress } from '../run/progress';
import type { FailedSource, WikiProposal } from '../run/proposal';
import { levelRows } from '../run/reader-levels';
import type { Report, RunReport } from '../run/report';
import type { RunRequest } from '../run/request';
import { Run } from '../run/run';
import type { Workspace } from '../vault/workspace';
import { EXIT, UsageError } from './exit.mts';
import { askLevels, terminalFront } from './guide/terminal-front.mts';
import type { RunOptions } from './run-options.mts';
import { repositoryQuestion } from './source-options.mts';
import {
	aligned,
	ask,
	canAsk,
	listLines,
	print,
	printJson,
	printStatus,
	showProgress,
	showStep,
} from './terminal.mts';

const ADD_PROSE =
	'For prose, run it again with a model, such as --provider anthropic; you see an estimate first.';

/** Plans a run, gets the user's yes where it costs anything, follows it and reports. */
export async function runCommand(
	workspace: Workspace,
	request: RunRequest,
	options: RunOptions,
	/** Prints the result, in place of the report. */
	conclude?: (prepared: Prepared, report: RunReport) => Promise<void>,
): Promise<void> {
	if (options.guided && request.targets.length > 1)
		throw new UsageError('--guided is for one wiki; name one.');
	if (options.guided && !options.dryRun && !options.yes && !canAsk())
		throw new UsageError('A guided run asks its questions in a terminal; use one, or add --yes.');
	const prepared = await prepare(workspace, request, {
		onStep: showStep,
		confirmRepository: repositoryQuestion(options.yes),
	}).catch((error: unknown) => {
		if (error instanceof SourceUnknown) error.message = error.message.replace(/\.$/, ' with --source DIR.');
		throw error;
	});
	const { estimate, failedSources } = prepared;
	const proposals = prepared.wikis.map(({ proposal }) => proposal);
	const proposed = [...proposals.flatMap(proposalLines), ...failedLines(failedSources)];
	if (options.dryRun) {
		if (options.json) printJson({ wikis: proposals, failedSources, estimate });
		else print(...proposed, ...proposals.flatMap(detailLines));
		process.exitCode = failedSources.length > 0 ? EXIT.failed : EXIT.done;
		return;
	}
	if (!options.guided && (!request.operation || estimate.requests > 0)) printStatus(...proposed);
	if (
		!options.guided &&
		estimate.requests > 0 &&
		!options.yes &&
		(await agree(!request.operation)) === 'levels'
	) {
		const given = await askLevels(levelRows(prepared.wikis.map(({ project }) => project)));
		const choices = { ...request.choices, levels: { ...request.choices?.levels, ...given } };
		return runCommand(workspace, { ...request, choices }, options, conclude);
	}

	const report = options.guided ? await guided(prepared, options) : await follow(prepared);
	if (!report) return;
	if (conclude) await conclude(prepared, report);
	else if (options.json) printJson(report);
	else
		print(
			...report.wikis.flatMap((wiki) => reportLines(wiki, workspace)),
			...failedLines(report.failedSources),
			...(!options.provider && report.wikis.some(({ awaitingProse }) => awaitingProse > 0)
				? [ADD_PROSE]
				: []),
		);
	process.exitCode =
		report.failedSources.length > 0 ? EXIT.failed : report.outcome === 'done' ? EXIT.done : EXIT.unfinished;
	if (options.yes || options.json || !canAsk() || report.wikis.every(({ failed }) => failed.length === 0))
		return;
	const answer = await ask('Retry the failed pages, skip them, or stop? [retry/skip/STOP] ');
	if (/^(r|retry|skip)$/i.test(answer))
		await runCommand(workspace, { ...request, skipFailed: /^skip$/i.test(answer) }, options, conclude);
}

async function agree(hasLevels: boolean): Promise<'yes' | 'levels'> {
	if (!canAsk()) throw new UsageError('Nothing is spent until you agree to this estimate; add --yes.');
	const answer = await ask(hasLevels ? 'Start? [y/N, or l to set your levels] ' : 'Start? [y/N] ');
	if (hasLevels && /^l(evels?)?$/i.test(answer)) return 'levels';
	if (/^y(es)?$/i.test(answer)) return 'yes';
	throw new UsageError('Nothing was written or spent.');
}

/** Undefined where the user has paused it. */
async function guided(prepared: Prepared, options: RunOptions): Promise<RunReport | undefined> {
	const ending = await guide(prepared, terminalFront(options, follow));
	if ('report' in ending) return ending.report;
	if (options.json) printJson({ outcome: 'waiting', ...ending });
	else
		print(`Paused at ${GUIDE_STEPS[ending.waitsAt]}. Every decision is saved; the same command carries on.`);
	process.exitCode = EXIT.unfinished;
	return undefined;
}

async function follow(prepared: Prepared): Promise<RunReport> {
	const run = new Run(prepared);
	let isStopping = false;
	const stop = () => {
		if (isStopping) process.exit(EXIT.unfinished);
		isStopping = true;
		printStatus('Stopping, and making the notes whole. Interrupt again to stop at once.');
		run.leave();
	};
	const unsubscribe = run.subscribe(() => {
		const { progress } = run;
		if (progress.waiting) showProgress(progress.waiting);
		else showProgress(PHASE_LABELS[progress.phase], progressText(progress));
		// Nobody is there to mend a key and press Resume, so the run ends as unfinished.
		if (progress.state !== 'paused') return;
		unsubscribe();
		run.cancel();
	});
	process.on('SIGINT', stop).on('SIGTERM', stop);
	try {
		return await run.start();
	} finally {
		process.off('SIGINT', stop).off('SIGTERM', stop);
	}
}

function progressText({ done, total, secondsLeft }: Progress): string {
	const left = secondsLeft ? `, ${timeLeft(secondsLeft).toLowerCase()} left` : '';
	return total > 0 ? `${done} of ${total}${left}` : '';
}

function proposalLines(proposal: WikiProposal): string[] {
	const { sending, withheld } = proposal;
	return [
		proposalTitle(proposal),
		...aligned(proposalFacts(proposal)),
		...proposalLists(proposal).flatMap((list) => listLines(...list)),
		...(sending
			? [sendingSentence(sending), ...listLines('Credentials files, never sent or quoted', withheld)]
			: []),
	];
}

function detailLines({ sending, warnings }: WikiProposal): string[] {
	const files = sending?.files.map((path) => `  ${path}`) ?? [];
	return [...(sending ? ['What will be sent:', ...files] : []), ...listLines('Warnings', warnings)];
}

function reportLines(report: Report, { vault }: Workspace): string[] {
	return [
		reportTitle(report),
		...aligned([...reportFacts(report), ['Start at', join(vault.root, report.note ?? report.overview)]]),
		...reportLists(report).flatMap((list) => listLines(...list)),
		...listLines('Warnings', report.warnings),
		...(report.toCompare.length > 0
			? [`"review ${report.project}" shows your sections beside their new versions.`]
			: []),
		...(report.reason ? [report.reason] : []),
		...(report.failed.length > 0 ? ['To skip, add --skip-failed.'] : []),
		...(report.outcome === 'done'
			? []
			: ['Run the same command again to resume; finished work is not asked for again.']),
	];
}

function failedLines(failed: FailedSource[]): string[] {
	return listLines(
		'Sources that failed',
		failed.map(({ source, reason }) => `${source}: ${reason}`),
	);
}

import { join } from 'pathe';
import type { Engine } from '../api/engine';
import { LargeRemoval, SourceUnknown } from '../api/failures';
import { DEFAULT_SERVICE } from '../api/options';
import type { Proposal, RunOptions } from '../api/proposal';
import type { FailedSource, Progress, Report, RunReport, WikiProposal, Workspace } from '../api/types';
import { proposalLists } from '../api/wording/changes';
import {
	PHASE_LABELS,
	proposalFacts,
	proposalTitle,
	reportFacts,
	reportLists,
	reportTitle,
	sendingSentence,
	sizeChoices,
	spentSentence,
	stepLabel,
	timeLeft,
} from '../api/wording/run';
import { REGROUP_OFFER, treeLines } from '../api/wording/modules';
import { EXIT, interruptible, UsageError } from './exit.mts';
import { regroupInTerminal } from './guide/terminal-tree.mts';
import { askLevels, terminalUi } from './guide/terminal-ui.mts';
import { type RunFlags, runOptionsOf } from './run-options.mts';
import { failedSourceLine, FLAG_HINTS } from './source-options.mts';
import { aligned, ask, canAsk, listLines, print, printJson, printStatus, showProgress } from './terminal.mts';
import type { Fact } from '../api/wording/lists';

const ADD_PROSE = `For prose, run it again with a model, such as --provider ${DEFAULT_SERVICE}; you see an estimate first. Or let your coding agent write it: see "mcp --print-config".`;

export interface RunCommand<Plan extends Proposal> {
	engine: Engine;
	prepare: (options: RunOptions) => Promise<Plan>;
	/** Prints the result, in place of the report. */
	conclude?: (report: RunReport, proposal: Plan) => Promise<void> | void;
}

/** Plans a run, gets the user's yes where it costs anything, follows it and reports. */
export async function runCommand<Plan extends Proposal>(
	command: RunCommand<Plan>,
	flags: RunFlags,
	options = runOptionsOf(flags),
): Promise<void> {
	const { engine, prepare, conclude } = command;
	if (flags.guided && !flags.dryRun && !flags.yes && !canAsk())
		throw new UsageError('A guided run asks its questions in a terminal; use one, or add --yes.');
	const proposal = await prepare(options).catch((error: unknown) => {
		if (error instanceof SourceUnknown) error.message = error.message.replace(/\.$/, ' with --source DIR.');
		if (error instanceof LargeRemoval) error.message += ` ${FLAG_HINTS.removal}`;
		throw error;
	});
	const { wikis, estimate, spent, failedSources } = proposal;
	const resumed = spentSentence(spent);
	const proposed = [
		...wikis.flatMap(proposalLines),
		...(resumed ? [resumed] : []),
		...failedLines(failedSources),
	];
	if (flags.dryRun) {
		if (flags.json) printJson({ wikis, failedSources, estimate, spent });
		else print(...proposed, ...wikis.flatMap(detailLines));
		process.exitCode = failedSources.length > 0 ? EXIT.failed : EXIT.done;
		return;
	}

	const isWholeWiki = wikis.every(({ errand }) => !errand);
	if (!flags.guided && (isWholeWiki || estimate.requests > 0)) printStatus(...proposed);
	// A grouping that the user has edited in the settings note needs no second yes.
	const regroups = wikis.some(({ regroup }) => regroup) && (flags.regroup ?? flags.grouping) !== undefined;
	if (!flags.guided && !flags.yes && (estimate.requests > 0 || regroups)) {
		const answer = await (regroups ? agreeToRegroup(wikis.length === 1) : agree(isWholeWiki));
		if (answer !== 'yes') {
			const changes =
				answer === 'edit'
					? await proposal.editGrouping(regroupInTerminal)
					: { levels: { ...options.choices?.levels, ...(await askLevels(proposal.levels)) } };
			return runCommand(command, flags, { ...options, choices: { ...options.choices, ...changes } });
		}
	}
	const report = flags.guided ? await guided(proposal, flags) : await follow(proposal);
	if (!report) return;
	if (conclude) await conclude(report, proposal);
	else if (flags.json) printJson(report);
	else
		print(
			...report.wikis.flatMap((wiki) => reportLines(wiki, engine.workspace)),
			...failedLines(report.failedSources),
			...(!flags.provider && report.wikis.some(({ awaitingProse }) => awaitingProse > 0) ? [ADD_PROSE] : []),
		);
	process.exitCode =
		report.failedSources.length > 0 ? EXIT.failed : report.outcome === 'done' ? EXIT.done : EXIT.unfinished;
	if (flags.yes || flags.json || !canAsk() || report.wikis.every(({ failed }) => failed.length === 0)) return;
	const answer = await ask('Retry the failed pages, skip them, or stop? [retry/skip/STOP] ');
	if (/^(r|retry|skip)$/i.test(answer))
		await runCommand(command, flags, { ...options, skipFailed: /^skip$/i.test(answer) });
}

async function agree(hasLevels: boolean): Promise<'yes' | 'levels'> {
	if (!canAsk()) throw new UsageError('Nothing is spent until you agree to this estimate; add --yes.');
	const answer = await ask(hasLevels ? 'Start? [y/N, or l to set your levels] ' : 'Start? [y/N] ');
	if (hasLevels && /^l(evels?)?$/i.test(answer)) return 'levels';
	if (/^y(es)?$/i.test(answer)) return 'yes';
	throw new UsageError('Nothing was written or spent.');
}

async function agreeToRegroup(canEdit: boolean): Promise<'yes' | 'edit'> {
	if (!canAsk()) throw new UsageError('No note is moved until you agree to this grouping; add --yes.');
	const answer = await ask(canEdit ? 'Regroup? [y/N, or e to edit the modules] ' : 'Regroup? [y/N] ');
	if (canEdit && /^e(dit)?$/i.test(answer)) return 'edit';
	if (/^y(es)?$/i.test(answer)) return 'yes';
	throw new UsageError('Nothing was written or spent.');
}

/** Undefined where the user has paused it. */
async function guided(proposal: Proposal, options: RunFlags): Promise<RunReport | undefined> {
	const ending = await proposal.guide(terminalUi(options, follow));
	if ('report' in ending) return ending.report;
	if (options.json) printJson({ outcome: 'waiting', ...ending });
	else
		print(
			`Paused at ${stepLabel(ending.waitsAt)}. Every decision is saved; run the same command to continue.`,
		);
	process.exitCode = EXIT.unfinished;
	return undefined;
}

function follow(proposal: Proposal): Promise<RunReport> {
	const run = proposal.start({ unattended: true });
	const stop = () => {
		printStatus('Stopping and saving the notes. Interrupt again to stop at once.');
		run.detach();
	};
	// A question with no model takes no time.
	const isSilent = proposal.estimate.requests === 0 && proposal.wikis.every(({ errand }) => errand === 'ask');
	run.subscribe((progress) => {
		if (isSilent) return;
		if (progress.waiting) showProgress(progress.waiting);
		else showProgress(PHASE_LABELS[progress.phase], progressText(progress));
	});
	return interruptible(['SIGINT', 'SIGTERM'], stop, () => run.finished);
}

function progressText({ done, total, secondsLeft }: Progress): string {
	const left = secondsLeft ? `, ${timeLeft(secondsLeft).toLowerCase()} left` : '';
	return total > 0 ? `${done} of ${total}${left}` : '';
}

function proposalLines(proposal: WikiProposal): string[] {
	const { sending, withheld, regroup } = proposal;
	return [
		proposalTitle(proposal),
		...treeLines(regroup?.tree ?? []).map((line) => `  ${line}`),
		...aligned(proposalFacts(proposal)),
		...(sending ? sizeLines(proposal) : []),
		...proposalLists(proposal).flatMap((list) => listLines(...list)),
		...(sending
			? [sendingSentence(sending), ...listLines('Credentials files, never sent or quoted', withheld)]
			: []),
	];
}

function sizeLines(proposal: WikiProposal): string[] {
	const rows = sizeChoices(proposal).map(({ size, holds, price }): Fact => [
		`${size === proposal.size ? '*' : ' '} ${size}`,
		`${price}. ${holds}.`,
	]);
	return rows.length > 0
		? ['Sizes, for --size. A larger one later buys only what it adds:', ...aligned(rows)]
		: [];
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
		...(report.hasChanges
			? [`"changes ${report.project} --last-refresh" tells what has changed in the code.`]
			: []),
		...(report.offersRegroup
			? [`${REGROUP_OFFER} "refresh ${report.project} --regroup" shows the new tree and its cost first.`]
			: []),
		...(report.reason ? [report.reason] : []),
		...(report.failed.length > 0 ? ['To skip, add --skip-failed.'] : []),
		...(report.outcome === 'done'
			? []
			: ['Run the same command again to resume; finished work is not paid for again.']),
	];
}

function failedLines(failed: FailedSource[]): string[] {
	return listLines('Sources that failed', failed.map(failedSourceLine));
}

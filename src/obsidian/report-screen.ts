import type { Report, RunReport } from '../api/types';
import { FAILED_PAGES, reportFacts, reportLists, reportTitle } from '../api/wording/run';
import { REGROUP_OFFER } from '../api/wording/modules';
import { counted } from '../base/plural';
import { addError, addFacts, addFailedSources, addFoldedList, addHint, addWarnings } from './dialog';

export function runTitle({ wikis, outcome, failedSources }: RunReport): string {
	const [only, ...others] = wikis;
	if (only && others.length === 0) return reportTitle(only);
	if (outcome === 'done' && failedSources.length === 0) return `${counted(wikis.length, 'wiki')} are ready`;
	const ready = wikis.filter((report) => report.outcome === 'done').length;
	return `${ready} of ${wikis.length + failedSources.length} wikis ${ready === 1 ? 'is' : 'are'} ready`;
}

export function drawRunReport(screen: HTMLElement, { wikis, failedSources }: RunReport): void {
	addFailedSources(screen, failedSources);
	for (const report of wikis) {
		if (wikis.length > 1) screen.createEl('h3', { text: reportTitle(report) });
		drawReport(screen, report);
	}
	for (const text of new Set(wikis.flatMap((report) => nextStep(report) ?? []))) addHint(screen, text);
}

function drawReport(screen: HTMLElement, report: Report): void {
	if (report.reason && report.outcome === 'unfinished') addError(screen, report.reason);

	addFacts(screen, reportFacts(report));
	for (const list of reportLists(report)) addFoldedList(screen, ...list, list[0] === FAILED_PAGES);
	addFoldedList(
		screen,
		'Left out',
		report.files.skipped.map(({ path, reason }) => `${path}: ${reason}`),
	);
	addWarnings(screen, report.warnings);
	if (report.offersRegroup)
		addHint(screen, `${REGROUP_OFFER} The command “Regroup” shows the new tree and its cost first.`);
}

function nextStep({ outcome, awaitingProse, usage, failed }: Report): string | null {
	if (failed.length > 0)
		return 'Retry asks for these pages again. Skip leaves them without prose until you take them out of “skipped” in the settings note. Stop leaves the choice for later.';
	if (outcome !== 'done') return 'Finished work is kept, and is not paid for again when you resume.';
	if (awaitingProse === 0) return null;
	if (usage.requests > 0)
		return 'For the rest of the prose, right-click the wiki’s folder and choose “Refresh notes”. Skipped pages stay skipped.';
	return 'To add the prose, set an API key, right-click the wiki’s folder and choose “Refresh notes”.';
}

import type { Report } from '../run/events';
import { reportFacts, reportLists } from '../run/wording';
import { addFacts, addFault, addFoldedList, addWarnings } from './dialog';

export function drawReport(screen: HTMLElement, report: Report): void {
	if (report.reason && report.outcome === 'unfinished') addFault(screen, report.reason);

	const addFact = addFacts(screen);
	for (const fact of reportFacts(report)) addFact(...fact);
	for (const list of reportLists(report)) addFoldedList(screen, ...list);
	addFoldedList(
		screen,
		'Left out',
		report.files.skipped.map(({ path, reason }) => `${path}: ${reason}`),
	);
	addWarnings(screen, report.warnings);

	const next = nextStep(report);
	if (next) screen.createEl('p', { cls: 'codebase-wiki-hint', text: next });
}

function nextStep({ outcome, awaitingProse, usage }: Report): string | null {
	if (outcome !== 'done') return 'Finished work is kept, and is not asked for again when you resume.';
	if (awaitingProse === 0 || usage.requests > 0) return null;
	return 'To add the prose, set an API key, right-click the wiki’s folder and choose “Refresh notes”.';
}

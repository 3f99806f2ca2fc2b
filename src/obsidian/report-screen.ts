import type { Report } from '../run/events';
import { addFacts, addFault, addFoldedList, addWarnings } from './dialog';
import { count, tokensUsed } from './wording';

export function reportTitle({ project, outcome }: Report): string {
	if (outcome === 'done') return `The wiki for ${project} is ready`;
	return `The wiki for ${project} ${outcome === 'cancelled' ? 'was stopped' : 'is unfinished'}`;
}

export function drawReport(screen: HTMLElement, report: Report): void {
	const { notes, references, files, usage, awaitingProse } = report;
	if (report.reason && report.outcome === 'unfinished') addFault(screen, report.reason);

	const addFact = addFacts(screen);
	addFact('Notes', tally(notes) || 'None written');
	addFact('Source', `${count(files.covered, 'file')} covered`);
	if (references.checked > 0) addFact('References', tally(references));
	addFact('Tokens', usage.requests > 0 ? tokensUsed(usage) : 'None');
	if (awaitingProse > 0) addFact('Awaiting prose', count(awaitingProse, 'page'));

	const inWiki = (path: string) => path.replace(`${report.wiki}/`, '');
	addFoldedList(screen, 'Notes where your edits were kept', report.keptEdits.map(inWiki));
	addFoldedList(screen, 'Notes that need review', report.needsReview.map(inWiki));
	addFoldedList(
		screen,
		'Pages that failed',
		report.failed.map(({ page, reason }) => `${page}: ${reason}`),
	);
	addFoldedList(
		screen,
		'Left out',
		files.skipped.map(({ path, reason }) => `${path}: ${reason}`),
	);
	addWarnings(screen, report.warnings);

	const next = nextStep(report);
	if (next) screen.createEl('p', { cls: 'codebase-wiki-hint', text: next });
}

/** `{ created: 2, updated: 0 }` reads "2 created". */
function tally(amounts: Report['notes'] | Report['references']): string {
	const some = Object.entries(amounts).filter(([, amount]) => amount > 0);
	return some.map(([verb, amount]) => `${amount.toLocaleString('en')} ${verb}`).join(', ');
}

function nextStep({ outcome, awaitingProse, usage }: Report): string | null {
	if (outcome !== 'done') return 'Finished work is kept, and is not asked for again when you resume.';
	if (awaitingProse === 0 || usage.requests > 0) return null;
	return 'To add the prose, set an API key, right-click the wiki’s folder and choose “Refresh notes”.';
}

import type { Proposal } from '../run/events';
import { addFacts, addFoldedList, addWarnings } from './dialog';
import { count, roughly } from './wording';

interface ModelState {
	withModel: boolean;
	/** Prose was wanted, and this device has no key. */
	lacksKey: boolean;
}

export function drawProposal(screen: HTMLElement, proposal: Proposal, model: ModelState): void {
	const { found, pages, estimate, sending } = proposal;
	const addFact = addFacts(screen);
	if (found.stack.length > 0) addFact('Stack', found.stack.join(', '));
	const size = [count(found.files, 'file'), count(found.lines, 'line'), count(found.modules, 'module')].join(
		', ',
	);
	addFact('Found', found.skipped > 0 ? `${size}; ${found.skipped.toLocaleString('en')} left out` : size);
	addFact('Pages', describePages(pages) + (sending ? ', and concept pages' : ''));
	addFact('Written to', proposal.wiki);
	if (sending) {
		const { low, high } = estimate.outputTokens;
		addFact('Requests', `About ${estimate.requests.toLocaleString('en')}`);
		addFact('Tokens', `About ${roughly(estimate.inputTokens)} in, ${roughly(low)} to ${roughly(high)} out`);
	}

	const privacy = screen.createDiv('codebase-wiki-sending');
	privacy.createEl('p', { text: describeSending(proposal, model) });
	addFoldedList(privacy, 'Files that may be sent', sending?.files ?? []);
	addFoldedList(privacy, 'Credentials files, never sent or quoted', proposal.withheld);
	addWarnings(screen, proposal.warnings);
}

function describePages(pages: Proposal['pages']): string {
	const kinds = Object.entries(pages).filter(([, amount]) => amount > 0);
	return kinds.map(([kind, amount]) => count(amount, kind)).join(', ');
}

function describeSending({ sending }: Proposal, { withModel, lacksKey }: ModelState): string {
	if (sending) {
		const files = count(sending.files.length, 'file');
		return `Code from up to ${files} will be sent to ${sending.host} for ${sending.model} to explain, at your key's expense. Keys found in the code are masked first.`;
	}
	if (withModel) return 'All prose is up to date, so nothing is sent.';
	if (!lacksKey)
		return 'This run writes facts only, and nothing is sent. Refresh the wiki later to add the prose.';
	return 'This device has no API key, so this run writes facts only, and nothing is sent. Add a key in the settings and refresh the wiki to add the prose.';
}

import type { Proposal } from '../run/events';
import { addFacts, addFoldedList, addWarnings } from './dialog';
import { proposalFacts, sendingSentence } from '../run/wording';

interface ModelState {
	withModel: boolean;
	/** Prose was wanted, and this device has no key. */
	lacksKey: boolean;
}

export function drawProposal(screen: HTMLElement, proposal: Proposal, model: ModelState): void {
	const addFact = addFacts(screen);
	for (const fact of proposalFacts(proposal)) addFact(...fact);

	const privacy = screen.createDiv('codebase-wiki-sending');
	privacy.createEl('p', { text: describeSending(proposal, model) });
	addFoldedList(privacy, 'Files that may be sent', proposal.sending?.files ?? []);
	addFoldedList(privacy, 'Credentials files, never sent or quoted', proposal.withheld);
	addWarnings(screen, proposal.warnings);
}

function describeSending({ sending }: Proposal, { withModel, lacksKey }: ModelState): string {
	if (sending) return sendingSentence(sending);
	if (withModel) return 'All prose is up to date, so nothing is sent.';
	if (!lacksKey)
		return 'This run writes facts only, and nothing is sent. Refresh the wiki later to add the prose.';
	return 'This device has no API key, so this run writes facts only, and nothing is sent. Add a key in the settings and refresh the wiki to add the prose.';
}

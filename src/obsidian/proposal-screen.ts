import type { Proposal } from '../api/proposal';
import type { Size, Target, WikiProposal } from '../api/types';
import { proposalLists } from '../api/wording/changes';
import { treeLines } from '../api/wording/modules';
import { proposalFacts, proposalTitle, sendingSentence } from '../api/wording/run';
import { counted } from '../base/plural';
import { addFacts, addFailedSources, addFoldedList, addRow, addWarnings } from './dialog';
import { drawSizes } from './size-field';

/** What would happen to what the vault has of a project, and the button that chooses the other way. */
type Switch = [name: string, description: string, button: string];

const COPYING: Switch = [
	'A dated copy',
	'It takes the choices of the existing wiki, which is not changed.',
	'Refresh that wiki instead',
];
const REFRESHING: Switch = [
	'This project has a wiki',
	'It is refreshed, and your edits are kept.',
	'Make a dated copy instead',
];
const REPLACING: Switch = [
	'This project has a brief',
	'The wiki takes its place. “Undo the last run” brings it back.',
	'Write beside it instead',
];
const BESIDE: Switch = ['This project has a brief', 'The wiki goes beside it.', 'Replace the brief instead'];

export interface ProposalContext {
	/** Prose was wanted, and this device has no key. */
	lacksKey: boolean;
	/** Adds the fields for the cap, which stand under the cost. */
	drawCap: () => void;
	/** Plans again, at another size. */
	onResize: (size: Size) => void;
	/** Plans again, with one target replaced. */
	onRetarget: (from: Target, to: Target) => void;
}

export function titleOfProposal({ wikis }: Proposal): string {
	const [only, ...others] = wikis;
	return only && others.length === 0 ? proposalTitle(only) : counted(wikis.length, 'wiki');
}

export function drawProposal(screen: HTMLElement, proposal: Proposal, context: ProposalContext): void {
	const { wikis, targets, failedSources, estimate } = proposal;
	addFailedSources(screen, failedSources);
	const firstPaid = wikis.find(({ sending }) => sending);
	for (const [index, wiki] of wikis.entries()) {
		if (wikis.length > 1) screen.createEl('h3', { text: proposalTitle(wiki) });
		else drawSizes(screen, wiki, context.onResize);
		drawWikiProposal(screen, wiki, wiki === firstPaid ? context.drawCap : undefined);

		const target = targets[index];
		if (!target || !('source' in target)) continue;
		const offerSwitch = (option: 'copy' | 'replace', [name, description, text]: Switch) => {
			const onClick = () => context.onRetarget(target, { ...target, [option]: !target[option] });
			addRow(screen, name, description, { text, onClick });
		};
		if (!wiki.isNew || target.copy) offerSwitch('copy', target.copy ? COPYING : REFRESHING);
		if (wiki.brief) offerSwitch('replace', target.replace ? REPLACING : BESIDE);
	}
	const text =
		estimate.requests === 0
			? whyNothingIsSent(proposal, context)
			: wikis.length > 1 && `In all, about ${counted(estimate.requests, 'request')}.`;
	if (text) screen.createDiv('codebase-wiki-sending').createEl('p', { text });
}

export function drawWikiProposal(screen: HTMLElement, proposal: WikiProposal, drawCap?: () => void): void {
	const tree = proposal.regroup && treeLines(proposal.regroup.tree).join('\n');
	if (tree) screen.createDiv({ cls: 'codebase-wiki-outline', text: tree, attr: { tabindex: 0 } });
	const addFact = addFacts(screen);
	// The levels and the cap have controls of their own.
	for (const fact of proposalFacts(proposal))
		if (fact[0] !== 'Your level' && fact[0] !== 'Cap') addFact(...fact);
	drawCap?.();
	const { sending, withheld, warnings } = proposal;
	const privacy = sending ? screen.createDiv('codebase-wiki-sending') : screen;
	if (sending) privacy.createEl('p', { text: sendingSentence(sending) });
	addFoldedList(privacy, 'Files that may be sent', sending?.files ?? []);
	addFoldedList(privacy, 'Credentials files, never sent or quoted', withheld);
	for (const list of proposalLists(proposal)) addFoldedList(screen, ...list, !tree);
	addWarnings(screen, warnings);
}

function whyNothingIsSent({ hasModel, wikis }: Proposal, { lacksKey }: ProposalContext): string {
	if (hasModel && wikis[0]?.errand === 'levels')
		return 'No prose was written for other levels than these, so nothing is sent.';
	if (hasModel) return 'All prose is up to date, so nothing is sent.';
	if (!lacksKey)
		return 'This run writes facts only, and nothing is sent. Refresh the wiki later to add the prose.';
	return 'This device has no API key, so this run writes facts only, and nothing is sent. For prose, add a key now, or add it later and refresh the wiki. Or let your coding agent write it with no key: run “Connect a coding agent”.';
}

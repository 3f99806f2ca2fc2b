import { sizeChoices } from '../api/wording/run';
import type { WikiProposal } from '../api/types';
import type { Size } from '../api/types';
import { addFieldset, newId, addChoice, addHint } from './dialog';

/** The three sizes, each with its price. */
export function drawSizes(parent: HTMLElement, proposal: WikiProposal, onChange: (size: Size) => void): void {
	const choices = sizeChoices(proposal);
	if (choices.length === 0) return;
	const group = addFieldset(parent, 'How much prose');
	const radios = newId();
	for (const { size, name, holds, price } of choices) {
		const { box, words } = addChoice(group, `${name}: ${price}`, size === proposal.size, radios);
		words.createDiv({ cls: 'codebase-wiki-hint', text: holds });
		box.addEventListener('change', () => onChange(size));
	}
	addHint(group, 'The essentials are written first. A larger size later buys only what it adds.');
}

import type { Proposal } from '../api/proposal';
import type { Changes } from '../api/types';
import { addRow } from './dialog';

/** On the estimate's screen of a regrouping: the ways to another tree. */
export function drawRegroupRow(
	screen: HTMLElement,
	{ wikis: [wiki, ...others] }: Proposal,
	{ onEdit, onChange }: { onEdit: () => void; onChange: (changes: Changes) => void },
): void {
	if (!wiki?.regroup || others.length > 0) return;
	const [grouping, text] =
		wiki.regroup.grouping === 'folders'
			? (['subsystems', 'Group by subsystem'] as const)
			: (['folders', 'Group by folder'] as const);
	addRow(
		screen,
		'Modules',
		'“Undo the last run” puts the notes back.',
		{ text: 'Edit…', onClick: onEdit },
		{ text, onClick: () => onChange({ grouping }) },
	);
}

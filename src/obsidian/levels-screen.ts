import { DropdownComponent } from 'obsidian';
import { ANY_TECHNOLOGY, inherited, withLevels } from '../api/options';
import type { Changes, LevelRow } from '../api/types';
import { addFieldset } from './dialog';
import { isLevel, LEVEL_NAMES } from './settings';

export type LevelChanges = NonNullable<Changes['levels']>;

/** A control for each technology, and one for the rest. The result gives what the user has changed. */
export function drawLevels(screen: HTMLElement, rows: LevelRow[], onChange?: () => void): () => LevelChanges {
	const changes: LevelChanges = {};
	const group = addFieldset(screen, 'Your knowledge level');
	group.addClass('codebase-wiki-level-picks');
	const grid = group.createDiv('codebase-wiki-level-grid');
	const controls = rows.map((row) => {
		const { technology, own = '' } = row;
		const label = grid.createEl('label');
		label.createSpan({ text: technology === ANY_TECHNOLOGY ? 'All the rest' : technology });
		const dropdown = new DropdownComponent(label).addOptions({ '': '', ...LEVEL_NAMES }).setValue(own);
		dropdown.onChange((value) => {
			if (value === own) delete changes[technology];
			else changes[technology] = isLevel(value) ? value : null;
			paint();
			onChange?.();
		});
		return { row, unchosen: dropdown.selectEl.options[0] };
	});
	function paint(): void {
		for (const { row, unchosen } of controls) {
			const { level, from } = inherited(row, withLevels(rows, changes));
			unchosen?.setText(`${LEVEL_NAMES[level]}, ${from}`);
		}
	}
	paint();
	return () => ({ ...changes });
}

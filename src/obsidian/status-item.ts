import type { Plugin } from 'obsidian';
import type { Progress } from '../api/types';
import { PHASE_LABELS } from '../api/wording/run';
import { percent } from './wording';

/** The status bar's way back to a run. */
export class StatusItem {
	private readonly element: HTMLElement;

	constructor(plugin: Plugin, onOpen: () => void) {
		this.element = plugin.addStatusBarItem();
		this.element.addClass('mod-clickable');
		this.element.setAttrs({ role: 'button', tabindex: 0 });
		this.element.addEventListener('click', onOpen);
		this.element.addEventListener('keydown', (event) => {
			if (event.key !== 'Enter' && event.key !== ' ') return;
			event.preventDefault();
			onOpen();
		});
		this.hide();
	}

	showProgress({ project, state, phase, fraction, waiting }: Progress): void {
		const activity =
			state === 'paused' || state === 'pausing'
				? state
				: (waiting?.replace(/\.$/, '') ?? PHASE_LABELS[phase].toLowerCase());
		this.show(`Wiki for ${project}: ${activity}, ${percent(fraction)}%`);
	}

	show(text: string): void {
		this.element.setText(text);
		this.element.show();
	}

	hide(): void {
		this.element.hide();
	}
}

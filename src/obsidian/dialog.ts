import { type App, ButtonComponent, Modal, ProgressBarComponent } from 'obsidian';
import type { FailedSource } from '../api/types';
import { percent } from './wording';

export interface Action {
	text: string;
	onClick: () => void;
	primary?: boolean;
}

let lastId = 0;

/** For tying a label to its element. Obsidian shows an `aria-label` as a tooltip, so a large element has none. */
export function newId(): string {
	return `codebase-wiki-${++lastId}`;
}

/** A modal that shows one screen after another. */
export class Dialog extends Modal {
	constructor(app: App) {
		super(app);
		this.modalEl.addClass('codebase-wiki-dialog');
		this.modalEl.setAttrs({
			role: 'dialog',
			'aria-modal': true,
			'aria-labelledby': (this.titleEl.id = newId()),
		});
		this.contentEl.tabIndex = -1;
	}

	/** Call once the dialog is open. A screen takes the focus itself, so that a stray Enter presses nothing. */
	protected newScreen(title: string): HTMLElement {
		this.setTitle(title);
		this.contentEl.empty();
		this.contentEl.focus();
		return this.contentEl;
	}
}

/** Gives the buttons in the order of the actions. */
export function addButtons(parent: HTMLElement, actions: Action[]): ButtonComponent[] {
	const row = parent.createDiv('modal-button-container');
	return actions.map(({ text, onClick, primary }) => {
		const button = new ButtonComponent(row).setButtonText(text).onClick(onClick);
		return primary ? button.setCta() : button;
	});
}

/** Starts a list of labelled values. The result adds one, and gives the value's element. */
export function addFacts(parent: HTMLElement): (label: string, text?: string) => HTMLElement {
	const list = parent.createEl('dl', 'codebase-wiki-facts');
	return (label, text) => {
		list.createEl('dt', { text: label });
		return list.createEl('dd', { text });
	};
}

/** Lines that are folded away until asked for. Adds nothing if there are none. */
export function addFoldedList(parent: HTMLElement, label: string, lines: string[], isOpen = false): void {
	if (lines.length === 0) return;
	const details = parent.createEl('details', 'codebase-wiki-list');
	details.open = isOpen;
	details.createEl('summary', { text: `${label} (${lines.length.toLocaleString('en')})` });
	details.createDiv({ text: lines.join('\n'), attr: { tabindex: 0 } });
}

export function addWarnings(parent: HTMLElement, warnings: string[]): void {
	if (warnings.length > 3) return addFoldedList(parent, 'Warnings', warnings);
	for (const text of warnings) parent.createEl('p', { cls: 'codebase-wiki-warning', text });
}

export function addError(parent: HTMLElement, text: string): void {
	parent.createEl('p', { cls: 'codebase-wiki-fault', text, attr: { role: 'alert' } });
}

/** The result shows a fault in what was ticked, until a tick is changed. */
export function addSelectionError(screen: HTMLElement, text: string): () => void {
	const errorText = screen.createEl('p', { cls: 'codebase-wiki-fault', attr: { role: 'alert' } });
	return () => {
		errorText.setText(text);
		screen.addEventListener('change', () => errorText.empty(), { once: true });
	};
}

export function addFailedSources(parent: HTMLElement, failed: FailedSource[]): void {
	for (const { source, reason } of failed) {
		addError(parent, `Left out${reason.includes(source) ? '' : ` ${source}`}: ${reason}`);
	}
}

/** The result moves the bar to a fraction from 0 to 1. With none, the bar pulses. */
export function addBar(parent: HTMLElement): (fraction?: number) => void {
	const holder = parent.createDiv({
		cls: 'codebase-wiki-bar',
		attr: { role: 'progressbar', 'aria-label': 'Progress' },
	});
	const bar = new ProgressBarComponent(holder).setValue(100);
	return (fraction) => {
		bar.setValue(percent(fraction ?? 1));
		holder.setAttr('aria-valuenow', fraction === undefined ? null : percent(fraction));
	};
}

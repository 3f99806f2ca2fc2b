import { type App, ButtonComponent, Modal, ProgressBarComponent, Setting } from 'obsidian';
import type { FailedSource } from '../api/types';
import type { Fact } from '../api/wording/lists';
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
	protected readonly cancel = this.leaving('Cancel');
	private hasSeenClick = false;

	constructor(app: App, ...classes: string[]) {
		super(app);
		this.modalEl.addClass('codebase-wiki-dialog', ...classes);
		this.modalEl.setAttrs({
			role: 'dialog',
			'aria-modal': true,
			'aria-labelledby': (this.titleEl.id = newId()),
		});
		this.contentEl.tabIndex = -1;
		for (const type of ['mousedown', 'click'] as const)
			this.containerEl.addEventListener(type, (event) => this.ignoreStrayClick(event), true);
	}

	/** The second half of a double click lands on whatever the first brought up, or beside it, which would close it. */
	private ignoreStrayClick(event: MouseEvent): void {
		this.hasSeenClick ||= event.detail <= 1;
		if (this.hasSeenClick) return;
		event.preventDefault();
		event.stopPropagation();
	}

	/** Call once the dialog is open. A screen takes the focus itself, so that a stray Enter presses nothing. */
	protected newScreen(title: string): HTMLElement {
		this.hasSeenClick = false;
		this.setTitle(title);
		this.contentEl.empty();
		this.contentEl.focus();
		return this.contentEl;
	}

	/** A button that closes the dialog before its `action`. */
	protected leaving(text: string, action?: () => void): Action {
		const onClick = () => {
			this.close();
			action?.();
		};
		return { text, onClick };
	}

	protected opening(text: string, path: string): Action {
		return this.leaving(text, () => void this.app.workspace.openLinkText(path, ''));
	}

	/** The first is the one that Enter presses. */
	protected finishWith(actions: Action[], last = 'Close'): void {
		const [first] = addButtons(this.contentEl, [...actions, this.leaving(last)]);
		first?.setCta().buttonEl.focus();
	}
}

/** Gives the buttons in the order of the actions. */
export function addButtons(parent: HTMLElement, actions: Action[]): ButtonComponent[] {
	const row = parent.createDiv('modal-button-container');
	return actions.map((action) => withAction(new ButtonComponent(row), action));
}

/** A row as in the settings, with buttons at its end. */
export function addRow(parent: HTMLElement, name: string, description: string, ...actions: Action[]): void {
	const row = new Setting(parent).setName(name).setDesc(description);
	for (const action of actions) row.addButton((button) => withAction(button, action));
}

function withAction(button: ButtonComponent, { text, onClick, primary }: Action): ButtonComponent {
	button.setButtonText(text).onClick(({ detail }) => {
		if (detail <= 1) onClick();
	});
	return primary ? button.setCta() : button;
}

/** A list of labelled values. The result adds one more, and gives the value's element. */
export function addFacts(parent: HTMLElement, facts: Fact[] = []) {
	const list = parent.createEl('dl', 'codebase-wiki-facts');
	const addFact = (label: string, text?: string): HTMLElement => {
		list.createEl('dt', { text: label });
		return list.createEl('dd', { text });
	};
	for (const fact of facts) addFact(...fact);
	return addFact;
}

export function addHint(parent: HTMLElement, text: string, attr?: DomElementInfo['attr']): HTMLElement {
	return parent.createEl('p', { cls: 'codebase-wiki-hint', text, attr });
}

/** The label that a text field goes into. */
export function addField(parent: HTMLElement, text: string): HTMLElement {
	return parent.createEl('label', { cls: 'codebase-wiki-field', text });
}

export function onEnter(field: HTMLElement, submit: () => void): void {
	field.addEventListener('keydown', (event) => {
		if (event.key !== 'Enter' || event.isComposing) return;
		// Otherwise the key would go on to press what the next screen focuses.
		event.preventDefault();
		submit();
	});
}

export function addFieldset(parent: HTMLElement, legend: string): HTMLElement {
	const group = parent.createEl('fieldset', 'codebase-wiki-picks');
	group.createEl('legend', { text: legend });
	return group;
}

/** A checkbox with its words, or with the `name` of a group, a radio button. */
export function addChoice(parent: HTMLElement, text: string, checked: boolean, name?: string) {
	const label = parent.createEl('label', 'codebase-wiki-pick');
	const box = label.createEl('input', name ? { type: 'radio', attr: { name } } : { type: 'checkbox' });
	box.checked = checked;
	return { box, words: label.createSpan({ text }) };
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

export function addError(parent: HTMLElement, text = ''): HTMLElement {
	return parent.createEl('p', { cls: 'codebase-wiki-fault', text, attr: { role: 'alert' } });
}

/** The result shows a fault in what was ticked, until a tick is changed. */
export function addSelectionError(screen: HTMLElement, text: string): () => void {
	const error = addError(screen);
	return () => {
		error.setText(text);
		screen.addEventListener('change', () => error.empty(), { once: true });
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

/** The name of the step that is under way, over a bar. The result shows the next. */
export function addSteps(parent: HTMLElement, first = 'Opening the source') {
	const step = parent.createEl('p', { text: `${first}…`, attr: { role: 'status' } });
	const moveBar = addBar(parent);
	return (label: string, fraction?: number): void => {
		updateText(step, `${label}…`);
		moveBar(fraction);
	};
}

/** Rewriting the same text would clear a selection, and have a screen reader say it again. */
export function updateText(element: HTMLElement, text: string): void {
	if (element.textContent !== text) element.setText(text);
}

import { Setting, TextAreaComponent, TextComponent } from 'obsidian';
import type { Proposal } from '../api/proposal';
import type { ReaderOptions } from '../api/types';
import { readerOptionsText } from '../api/wording/reader-options';
import { type Action, addButtons, addError } from './dialog';

export const READER_OPTIONS = 'Focus, language and instructions';

/** On the estimate's screen: how they stand, and the way to change them. */
export function drawReaderOptionsRow(
	screen: HTMLElement,
	{ wikis, readerOptions }: Proposal,
	onChange: (readerOptions: ReaderOptions) => void,
): void {
	if (!readerOptions || wikis[0]?.errand) return;
	new Setting(screen)
		.setName(READER_OPTIONS)
		.setDesc(readerOptionsText(readerOptions))
		.addButton((button) => button.setButtonText('Change…').onClick(() => onChange(readerOptions)));
}

export interface ReaderOptionsForm {
	readerOptions: ReaderOptions;
	errorText?: string;
	onDone: (readerOptions: ReaderOptions) => void;
	/** The text of the button that takes the form. */
	done?: string;
	back: Action;
}

export function drawReaderOptionsForm(screen: HTMLElement, form: ReaderOptionsForm): void {
	const { readerOptions, errorText, onDone, done = 'Update the estimate', back } = form;
	const field = (text: string) => screen.createEl('label', { cls: 'codebase-wiki-field', text });
	const hint = (text: string) => screen.createEl('p', { cls: 'codebase-wiki-hint', text });
	const focus = new TextComponent(field('Focus'))
		.setPlaceholder('The whole project')
		.setValue(readerOptions.focus);
	if (errorText) addError(screen, errorText);
	hint('A folder of the source, with all that it imports, or a feature in words.');
	const language = new TextComponent(field('Language of the prose')).setPlaceholder('English');
	language.setValue(readerOptions.language);
	const instructions = new TextAreaComponent(field('Instructions to the writer')).setValue(
		readerOptions.instructions,
	);
	const tick = (text: string, checked: boolean) => {
		const label = screen.createEl('label', 'codebase-wiki-tick');
		const box = Object.assign(label.createEl('input', { type: 'checkbox' }), { checked });
		label.createSpan({ text });
		return box;
	};
	const lookUps = tick(
		'Look up the main libraries’ documentation in their registries',
		readerOptions.lookUps,
	);
	const excalidraw = tick('Also draw the main diagrams as Excalidraw files', readerOptions.excalidraw);

	const submit = () =>
		onDone({
			focus: focus.getValue().trim(),
			language: language.getValue().trim(),
			instructions: instructions.getValue().trim(),
			lookUps: lookUps.checked,
			excalidraw: excalidraw.checked,
		});
	for (const { inputEl } of [focus, language]) {
		inputEl.addEventListener('keydown', (event) => {
			if (event.key !== 'Enter' || event.isComposing) return;
			event.preventDefault();
			submit();
		});
	}
	addButtons(screen, [{ text: done, primary: true, onClick: submit }, back]);
	focus.inputEl.focus();
}

import { TextAreaComponent, TextComponent } from 'obsidian';
import type { Proposal } from '../api/proposal';
import type { ReaderOptions } from '../api/types';
import { readerOptionsText } from '../api/wording/reader-options';
import { type Action, addButtons, addError, addField, addHint, addRow, onEnter } from './dialog';

export const READER_OPTIONS = 'Focus, language and instructions';

/** On the estimate's screen: how they stand, and the way to change them. */
export function drawReaderOptionsRow(
	screen: HTMLElement,
	{ wikis, readerOptions }: Proposal,
	onChange: (readerOptions: ReaderOptions) => void,
): void {
	if (!readerOptions || wikis[0]?.errand) return;
	const onClick = () => onChange(readerOptions);
	addRow(screen, READER_OPTIONS, readerOptionsText(readerOptions), { text: 'Change…', onClick });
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
	const focus = new TextComponent(addField(screen, 'Focus'))
		.setPlaceholder('The whole project')
		.setValue(readerOptions.focus);
	if (errorText) addError(screen, errorText);
	addHint(screen, 'A folder of the source, with all that it imports, or a feature in words.');
	const language = new TextComponent(addField(screen, 'Language of the prose')).setPlaceholder('English');
	language.setValue(readerOptions.language);
	const instructions = new TextAreaComponent(addField(screen, 'Instructions to the writer')).setValue(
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

	const byFolder = tick('Group the notes by folder, not by subsystem', readerOptions.grouping === 'folders');

	const submit = () =>
		onDone({
			grouping: byFolder.checked ? 'folders' : 'subsystems',
			focus: focus.getValue().trim(),
			language: language.getValue().trim(),
			instructions: instructions.getValue().trim(),
			lookUps: lookUps.checked,
			excalidraw: excalidraw.checked,
		});
	for (const { inputEl } of [focus, language]) onEnter(inputEl, submit);
	addButtons(screen, [{ text: done, primary: true, onClick: submit }, back]);
	focus.inputEl.focus();
}

import { ButtonComponent, TextComponent } from 'obsidian';
import { addButtons, addError, type Action } from './dialog';

export interface TextQuestion {
	label: string;
	hint: string;
	answers: string[];
	errorText?: string;
	/** The text of a button that adds a field. Without it, there is one answer. */
	another?: string;
	/** No answer is an answer too. */
	mayBeEmpty?: boolean;
	/** Gets no answer that is empty. */
	onAnswer: (answers: string[]) => void;
}

/** Asks for a line of text, or several. Enter goes on. */
export function drawTextQuestion(screen: HTMLElement, question: TextQuestion, cancel: Action): void {
	const { label, hint, answers, errorText, another } = question;
	const holder = screen.createEl('label', { cls: 'codebase-wiki-field', text: label });
	const fields: TextComponent[] = [];
	const submit = () => {
		const given = fields.map((field) => field.getValue().trim()).filter((answer) => answer !== '');
		if (given.length > 0 || question.mayBeEmpty) question.onAnswer(given);
		else fields[0]?.inputEl.focus();
	};
	const addField = (answer: string) => {
		const field = new TextComponent(fields.length === 0 ? holder : others).setValue(answer);
		if (fields.push(field) > 1) field.inputEl.setAttr('aria-label', `${label} ${fields.length}`);
		field.inputEl.addEventListener('keydown', (event) => {
			if (event.key !== 'Enter' || event.isComposing) return;
			// Otherwise the key would go on to press what the next screen focuses.
			event.preventDefault();
			submit();
		});
		field.inputEl.addEventListener('paste', (event) => {
			const lines =
				event.clipboardData
					?.getData('text')
					.trim()
					.split(/\s*\n\s*/) ?? [];
			if (!another || lines.length < 2) return;
			event.preventDefault();
			if (!field.getValue()) field.setValue(lines.shift() ?? '');
			lines.forEach(addField);
		});
		field.inputEl.focus();
	};
	const others = screen.createDiv('codebase-wiki-field');
	for (const answer of answers.length > 0 ? answers : ['']) addField(answer);
	if (errorText) addError(screen, errorText);
	screen.createEl('p', { cls: 'codebase-wiki-hint', text: hint });
	if (another) new ButtonComponent(screen).setButtonText(another).onClick(() => addField(''));
	addButtons(screen, [{ text: 'Continue', primary: true, onClick: submit }, cancel]);
}

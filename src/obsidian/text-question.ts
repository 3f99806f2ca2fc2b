import { ButtonComponent, TextComponent } from 'obsidian';
import { type Action, addButtons, addError, addField, addHint, onEnter } from './dialog';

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
	const holder = addField(screen, label);
	const fields: TextComponent[] = [];
	const submit = () => {
		const given = fields.map((field) => field.getValue().trim()).filter((answer) => answer !== '');
		if (given.length > 0 || question.mayBeEmpty) question.onAnswer(given);
		else fields[0]?.inputEl.focus();
	};
	const addInput = (answer: string) => {
		const field = new TextComponent(fields.length === 0 ? holder : others).setValue(answer);
		if (fields.push(field) > 1) field.inputEl.setAttr('aria-label', `${label} ${fields.length}`);
		onEnter(field.inputEl, submit);
		field.inputEl.addEventListener('paste', (event) => {
			const lines =
				event.clipboardData
					?.getData('text')
					.trim()
					.split(/\s*\n\s*/) ?? [];
			if (!another || lines.length < 2) return;
			event.preventDefault();
			if (!field.getValue()) field.setValue(lines.shift() ?? '');
			lines.forEach(addInput);
		});
		field.inputEl.focus();
	};
	const others = screen.createDiv('codebase-wiki-field');
	for (const answer of answers.length > 0 ? answers : ['']) addInput(answer);
	if (errorText) addError(screen, errorText);
	addHint(screen, hint);
	if (another) new ButtonComponent(screen).setButtonText(another).onClick(() => addInput(''));
	addButtons(screen, [{ text: 'Continue', primary: true, onClick: submit }, cancel]);
}

export const SOURCE_FOLDER_QUESTION = {
	label: 'Folder of the source on this device',
	hint: 'Its full path. It is remembered on this device only.',
};

/** Asks where a local source is, on a new screen. `leave` gives the button beside it, which may skip the source. */
export function askSourceFolder(
	screen: HTMLElement,
	{ problem, answer }: { problem: string; answer: string },
	leave: (skip: () => void) => Action,
): Promise<string | undefined> {
	return new Promise((resolve) => {
		const question: TextQuestion = {
			...SOURCE_FOLDER_QUESTION,
			answers: [answer],
			errorText: problem,
			onAnswer: ([folder]) => resolve(folder),
		};
		drawTextQuestion(
			screen,
			question,
			leave(() => resolve(undefined)),
		);
	});
}

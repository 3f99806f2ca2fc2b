import { Setting, TextAreaComponent, TextComponent } from 'obsidian';
import { type Wishes, wishesIn } from '../run/guide/decision';
import { wishesText } from '../run/guide/phrases';
import type { Prepared } from '../run/prepare';
import { type Action, addButtons, addFault } from './dialog';

export const WISHES = 'Focus, language and instructions';

/** On the estimate's screen: how they stand, and the way to change them. */
export function drawWishesRow(
	screen: HTMLElement,
	{ wikis, request }: Prepared,
	onChange: (wishes: Wishes) => void,
): void {
	const [only, ...others] = wikis;
	if (!only || others.length > 0 || request.errand) return;
	const wishes = wishesIn(only.project.wiki.choices);
	new Setting(screen)
		.setName(WISHES)
		.setDesc(wishesText(wishes))
		.addButton((button) => button.setButtonText('Change…').onClick(() => onChange(wishes)));
}

export interface WishesForm {
	wishes: Wishes;
	fault?: string;
	onDone: (wishes: Wishes) => void;
	/** The text of the button that takes the form. */
	done?: string;
	back: Action;
}

export function drawWishesForm(screen: HTMLElement, form: WishesForm): void {
	const { wishes, fault, onDone, done = 'Update the estimate', back } = form;
	const field = (text: string) => screen.createEl('label', { cls: 'codebase-wiki-field', text });
	const hint = (text: string) => screen.createEl('p', { cls: 'codebase-wiki-hint', text });
	const focus = new TextComponent(field('Focus')).setPlaceholder('The whole project').setValue(wishes.focus);
	if (fault) addFault(screen, fault);
	hint('A folder of the source, with all that it imports, or a feature in words.');
	const language = new TextComponent(field('Language of the prose')).setPlaceholder('English');
	language.setValue(wishes.language);
	const instructions = new TextAreaComponent(field('Instructions to the writer')).setValue(
		wishes.instructions,
	);
	const tick = (text: string, checked: boolean) => {
		const label = screen.createEl('label', 'codebase-wiki-tick');
		const box = Object.assign(label.createEl('input', { type: 'checkbox' }), { checked });
		label.createSpan({ text });
		return box;
	};
	const lookUps = tick('Look up the main libraries’ documentation in their registries', wishes.lookUps);
	const excalidraw = tick('Also draw the main diagrams as Excalidraw files', wishes.excalidraw);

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

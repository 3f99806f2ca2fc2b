import { TextAreaComponent, TextComponent } from 'obsidian';
import { MAX_MINUTES, parseMinutes } from '../../api/options';
import type { TestSession } from '../../api/tests';
import type { TestCommand } from '../../api/types';
import { RUNS_CODE } from '../../api/wording/tests';
import { type Action, addButtons, addFacts, newId } from '../dialog';

/** Shows exactly what would be run and where. Only its button starts anything: no Enter in a field does. */
export function drawCommand(
	screen: HTMLElement,
	session: TestSession,
	onRun: (testCommand: TestCommand) => void,
	cancel: Action,
): void {
	const { commands } = session;
	if (commands.length === 0)
		screen.createEl('p', { text: 'No test runner was found. Type the command that runs the tests.' });
	const choices = commands.length > 1 ? screen.createEl('fieldset', 'codebase-wiki-picks') : undefined;
	choices?.createEl('legend', { text: 'Run with' });
	const command = new TextAreaComponent(
		screen.createEl('label', { cls: 'codebase-wiki-field', text: 'Command' }),
	);
	command.inputEl.addClass('codebase-wiki-command');
	command.inputEl.spellcheck = false;
	screen.createEl('p', {
		cls: 'codebase-wiki-hint',
		text: 'You can edit it. It is remembered on this device only.',
	});
	const facts = screen.createDiv();
	const limit = new TextComponent(
		screen.createEl('label', { cls: 'codebase-wiki-pick', text: 'Time limit in minutes' }),
	);
	limit.setValue(String(session.minutes)).inputEl.size = 5;
	screen.createEl('p', { cls: 'codebase-wiki-warning', text: RUNS_CODE });
	const errorText = screen.createEl('p', { cls: 'codebase-wiki-fault', attr: { role: 'alert' } });

	const paint = () => {
		facts.empty();
		const addFact = addFacts(facts);
		const teardown = session.teardownFor(command.getValue());
		if (teardown) addFact('Afterwards').createEl('code', { text: teardown });
		addFact('Folder').createEl('code', { text: session.folder });
	};
	const choose = (line: string) => {
		command.setValue(line);
		paint();
	};
	const name = newId();
	for (const [index, detected] of choices ? commands.entries() : []) {
		const label = choices?.createEl('label', 'codebase-wiki-pick');
		const radio = label?.createEl('input', {
			type: 'radio',
			attr: { name, checked: index === 0 ? '' : null },
		});
		radio?.addEventListener('change', () => choose(detected.command));
		label?.createSpan({ text: detected.runner });
	}
	command.onChange(paint);
	choose(commands[0]?.command ?? '');
	if (commands.length === 0) command.inputEl.focus();

	const refuse = (text: string, field: HTMLElement) => {
		errorText.setText(text);
		field.focus();
	};
	const run = () => {
		const [line, minutes] = [command.getValue().trim(), parseMinutes(limit.getValue())];
		if (!line) refuse('Type the command that runs the tests.', command.inputEl);
		else if (minutes === undefined)
			refuse(`Give a number of minutes above 0, up to ${MAX_MINUTES}.`, limit.inputEl);
		else onRun({ command: line, minutes });
	};
	addButtons(screen, [{ text: 'Run tests', primary: true, onClick: run }, cancel]);
}

import { TextAreaComponent, TextComponent } from 'obsidian';
import { MINUTES_ERROR, parseMinutes } from '../../api/options';
import type { TestSession } from '../../api/tests';
import type { TestCommand } from '../../api/types';
import { RUNS_CODE } from '../../api/wording/tests';
import {
	type Action,
	addButtons,
	addChoice,
	addError,
	addFacts,
	addField,
	addFieldset,
	addHint,
	newId,
} from '../dialog';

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
	if (commands.length > 1) {
		const [group, name] = [addFieldset(screen, 'Run with'), newId()];
		for (const [index, detected] of commands.entries()) {
			const { box } = addChoice(group, detected.runner, index === 0, name);
			box.addEventListener('change', () => choose(detected.command));
		}
	}
	const command = new TextAreaComponent(addField(screen, 'Command'));
	command.inputEl.addClass('codebase-wiki-command');
	command.inputEl.spellcheck = false;
	addHint(screen, 'You can edit it. It is remembered on this device only.');
	const facts = screen.createDiv();
	const limit = new TextComponent(
		screen.createEl('label', { cls: 'codebase-wiki-pick', text: 'Time limit in minutes' }),
	);
	limit.setValue(String(session.minutes)).inputEl.size = 5;
	screen.createEl('p', { cls: 'codebase-wiki-warning', text: RUNS_CODE });
	const error = addError(screen);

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
	command.onChange(paint);
	choose(commands[0]?.command ?? '');
	if (commands.length === 0) command.inputEl.focus();

	const refuse = (text: string, field: HTMLElement) => {
		error.setText(text);
		field.focus();
	};
	const run = () => {
		const [line, minutes] = [command.getValue().trim(), parseMinutes(limit.getValue())];
		if (!line) refuse('Type the command that runs the tests.', command.inputEl);
		else if (minutes === undefined) refuse(MINUTES_ERROR, limit.inputEl);
		else onRun({ command: line, minutes });
	};
	addButtons(screen, [{ text: 'Run tests', primary: true, onClick: run }, cancel]);
}

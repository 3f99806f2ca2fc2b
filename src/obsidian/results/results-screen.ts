import { ButtonComponent } from 'obsidian';
import type { TestProblem, TestResults } from '../../api/tests';
import { addFacts, newId } from '../dialog';

const AT_A_TIME = 100;

/** The counts, and each failure and skip with a way to accept or reopen it. */
export function drawResults(
	screen: HTMLElement,
	results: TestResults,
	onToggle: (problem: TestProblem) => void,
): void {
	addFacts(screen, results.facts);
	const waiting = [...results.open, ...results.accepted];
	if (waiting.length === 0) return;
	const list = screen.createEl('ul', 'codebase-wiki-items');

	const addProblem = (problem: TestProblem) => {
		const { name, reason, statusText, category, summary } = problem;
		const row = list.createEl('li');
		const words = row.createDiv({ attr: { id: newId() } });
		words.createDiv({ text: name });
		const detail = reason ? `accepted: ${reason}` : summary;
		words.createDiv({
			cls: 'codebase-wiki-hint',
			text: [statusText, category, detail].filter(Boolean).join(' · '),
		});
		const button = new ButtonComponent(row).setButtonText(reason ? 'Reopen' : 'Accept…');
		button.onClick(() => onToggle(problem)).buttonEl.setAttr('aria-describedby', words.id);
		return button;
	};
	const addSome = () => {
		const [first] = waiting.splice(0, AT_A_TIME).map(addProblem);
		if (waiting.length === 0) return first;
		const row = list.createEl('li');
		new ButtonComponent(row).setButtonText(`Show more of the other ${waiting.length}`).onClick(() => {
			row.remove();
			addSome()?.buttonEl.focus();
		});
		return first;
	};
	addSome();
}

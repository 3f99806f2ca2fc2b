import { ButtonComponent } from 'obsidian';
import { sortBy } from '../../base/collections';
import { acceptanceOf, type Problem, type TestRecord, problemTitle } from '../../wiki/test-results';
import { gistOf, resultFacts, statusText } from '../../pages/parts/test-wording';
import { addFacts, newId } from '../dialog';

const AT_A_TIME = 100;

interface Handlers {
	onAccept: (problem: Problem) => void;
	onReopen: (problem: Problem) => void;
}

/** The counts, and each failure and skip with a way to accept or reopen it. */
export function drawResults(screen: HTMLElement, record: TestRecord, { onAccept, onReopen }: Handlers): void {
	const addFact = addFacts(screen);
	for (const fact of resultFacts(record)) addFact(...fact);
	if (record.problems.length === 0) return;
	const list = screen.createEl('ul', 'codebase-wiki-items');
	const waiting = sortBy(record.problems, ({ id }) => (acceptanceOf(record, id) ? 'b' : 'a'));
	const addRow = (problem: Problem) => {
		const reason = acceptanceOf(record, problem.id)?.reason;
		const row = list.createEl('li');
		const words = row.createDiv({ attr: { id: newId() } });
		words.createDiv({ text: problemTitle(problem) });
		const detail = reason ? `accepted: ${reason}` : gistOf(problem);
		words.createDiv({
			cls: 'codebase-wiki-hint',
			text: [statusText(problem), problem.category, detail].filter(Boolean).join(' · '),
		});
		const button = new ButtonComponent(row).setButtonText(reason ? 'Reopen' : 'Accept…');
		button
			.onClick(() => (reason ? onReopen : onAccept)(problem))
			.buttonEl.setAttr('aria-describedby', words.id);
		return button;
	};
	const addSome = () => {
		const [first] = waiting.splice(0, AT_A_TIME).map(addRow);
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

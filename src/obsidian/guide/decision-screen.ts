import { BACK, type Decision, PAUSE } from '../../api/guide/decision';
import {
	type Action,
	addButtons,
	addChoice,
	addError,
	addFacts,
	addFoldedList,
	addHint,
	newId,
} from '../dialog';

export interface DecisionContext {
	/** Of the element that shows the question. */
	titleId: string;
	onAnswer: (answer: string) => void;
	render: (markdown: string, into: HTMLElement) => void;
}

export function drawDecision(screen: HTMLElement, decision: Decision, context: DecisionContext): void {
	const { project, place, errorText, facts = [], tree, lists = [], samples = [], remarks = [] } = decision;
	addHint(screen, `${project} · ${place}`);
	if (errorText) addError(screen, errorText);
	if (facts.length > 0) addFacts(screen, facts);
	if (tree) screen.createDiv({ cls: 'codebase-wiki-outline', text: tree.join('\n'), attr: { tabindex: 0 } });
	for (const { title, markdown } of samples) {
		const details = screen.createEl('details', 'codebase-wiki-list codebase-wiki-sample');
		details.createEl('summary', { text: title });
		details.open = title === samples[0]?.title;
		context.render(markdown, details.createDiv({ cls: 'markdown-rendered', attr: { tabindex: 0 } }));
	}
	for (const list of lists) addFoldedList(screen, ...list);
	for (const text of remarks)
		screen.createDiv('codebase-wiki-sending codebase-wiki-hint').createEl('p', { text });
	drawOptions(screen, decision, context);
}

function drawOptions(screen: HTMLElement, decision: Decision, { titleId, onAnswer }: DecisionContext): void {
	const { options, recommended, reason, current, canGoBack } = decision;
	const group = screen.createDiv({
		cls: 'codebase-wiki-options',
		attr: { role: 'radiogroup', 'aria-labelledby': titleId },
	});
	const [name, reasonId] = [newId(), newId()];
	const radios = options.map(({ id, label }) => {
		const { box: radio, words } = addChoice(group, label, id === (current ?? recommended), name);
		radio.value = id;
		if (id !== recommended) return radio;
		words.createSpan({ cls: 'codebase-wiki-badge', text: 'Recommended' });
		radio.setAttr('aria-describedby', reasonId);
		addHint(group, reason, { id: reasonId });
		return radio;
	});
	const checked = () => radios.find((radio) => radio.checked);
	const submit = () => onAnswer(checked()?.value ?? recommended);
	group.addEventListener('keydown', (event) => {
		if (event.key !== 'Enter' || event.repeat) return;
		event.preventDefault();
		submit();
	});
	const answering = (text: string, answer: string): Action => ({ text, onClick: () => onAnswer(answer) });
	addButtons(screen, [
		{ text: 'Continue', primary: true, onClick: submit },
		...(canGoBack ? [answering('Back', BACK)] : []),
		answering('Pause', PAUSE),
	]);
	// One Enter too many must not spend anything.
	if (!options.some(({ id, spends }) => spends && id === checked()?.value)) checked()?.focus();
}

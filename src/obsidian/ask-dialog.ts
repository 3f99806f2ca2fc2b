import { Component, MarkdownRenderer, TextComponent } from 'obsidian';
import type { OpenWiki, Question } from '../api/open-wiki';
import { SETTINGS_NOTE } from '../api/options';
import type { Answer, Target } from '../api/types';
import { proposalFacts, sendingSentence } from '../api/wording/run';
import { inside } from '../base/vault-path';
import type { CommandPlugin } from './commands/wiki-command';
import {
	type Action,
	addButtons,
	addFacts,
	addField,
	addFoldedList,
	addHint,
	Dialog,
	onEnter,
} from './dialog';
import { QuestionDialog } from './question-dialog';
import { runAndOpen } from './reader-requests';

const HEADING = 'Ask about this repo';
const NO_MODEL =
	'No model was asked, so these are only the places whose words match best. For an answer, add a key in the settings.';

export function askAbout(plugin: CommandPlugin, wiki: string): void {
	const hint =
		'Such as “Where is login handled?” You see the best places, and an estimate, before anything is spent.';
	QuestionDialog.ask(plugin.app, HEADING, { label: 'Question', hint }, (question) =>
		ask(plugin, { wiki }, [question]),
	);
}

/** A follow-up has the `wiki` that the first question opened. */
function ask(plugin: CommandPlugin, target: Target, questions: string[], wiki?: OpenWiki): void {
	const show = (question: Question, start?: () => void) =>
		void new AskDialog(plugin, question, questions).show(start);
	plugin.runJob(HEADING, {
		targets: [target],
		prepare(engine, [own], options) {
			// For the first try only: a later one may have another folder or token, and the job outlives its run.
			const asked = wiki ? wiki.ask(questions, options) : engine.ask(own, questions, options);
			wiki = undefined;
			return asked;
		},
		prose: 'if-key',
		onPlanned: show,
		onDone: (question) => show(question),
	});
}

/** The best places and what an answer would cost; then the answer, and the next question. */
class AskDialog extends Dialog {
	private readonly rendered = new Component();

	constructor(
		private readonly plugin: CommandPlugin,
		private readonly question: Question,
		private readonly questions: string[],
	) {
		super(plugin.app, 'codebase-wiki-ask');
		this.contentEl.addEventListener('click', (event) => this.follow(event));
	}

	override onClose(): void {
		this.rendered.unload();
		this.contentEl.empty();
	}

	async show(start?: () => void): Promise<void> {
		const { question, questions } = this;
		const [proposal] = question.wikis;
		const answer = await question.answer();
		this.open();
		this.rendered.load();
		const screen = this.newScreen(answer.question);
		const earlier = questions.slice(0, -1);
		if (earlier.length > 0) addHint(screen, `Following: ${earlier.join(' › ')}`);
		if (answer.text === null) this.drawPlaces(screen, answer);
		else {
			const body = screen.createDiv({ cls: 'codebase-wiki-answer markdown-rendered', attr: { tabindex: 0 } });
			const within = inside(question.wiki.folder, SETTINGS_NOTE);
			await MarkdownRenderer.render(this.app, answer.text, body, within, this.rendered);
		}
		const sending = proposal?.sending;
		const close = this.leaving('Close');
		if (answer.text === null && sending && start) {
			addFacts(screen, proposalFacts(proposal));
			const privacy = screen.createDiv('codebase-wiki-sending');
			privacy.createEl('p', { text: sendingSentence(sending) });
			addFoldedList(privacy, 'Files that may be sent', sending.files);
			addButtons(screen, [{ ...this.leaving('Answer', start), primary: true }, close]);
			return;
		}
		if (!question.hasModel) addHint(screen, NO_MODEL);
		const keep = () =>
			runAndOpen(this.plugin, HEADING, this.target, (engine, [wiki], options) =>
				engine.ask(wiki, questions, { ...options, keep: true }),
			);
		addButtons(screen, [this.drawFollowUp(screen), this.leaving('Keep as a note', keep), close]);
	}

	/** With the source's folder, if the user had to give it. */
	private get target(): Target {
		return this.question.targets[0] ?? { wiki: this.question.wiki.folder };
	}

	private drawPlaces(screen: HTMLElement, { places }: Answer): void {
		if (places.length === 0) {
			screen.createEl('p', { text: 'Nothing in the source matches the words of this question.' });
			return;
		}
		screen.createEl('p', { text: 'The places that match best:' });
		const list = screen.createEl('ol', {
			cls: 'codebase-wiki-places',
			attr: { 'aria-label': 'Best places' },
		});
		for (const { path, line, symbol, doc, note } of places) {
			const item = list.createEl('li');
			const text = symbol ?? path;
			if (note) item.createEl('a', { cls: 'internal-link', text, href: note, attr: { 'data-href': note } });
			else item.createSpan({ text });
			item.createEl('code', { text: `${path}:${line}` });
			if (doc) item.createDiv({ cls: 'codebase-wiki-hint', text: doc });
		}
	}

	private drawFollowUp(screen: HTMLElement): Action {
		const field = new TextComponent(addField(screen, 'Follow-up question'));
		const submit = () => {
			const question = field.getValue().trim();
			if (!question) return field.inputEl.focus();
			this.close();
			ask(this.plugin, this.target, [...this.questions, question], this.question.wiki);
		};
		onEnter(field.inputEl, submit);
		return { text: 'Ask', primary: true, onClick: submit };
	}

	/** Obsidian follows links in a note, but not in a dialog. */
	private follow(event: MouseEvent): void {
		const note = (event.target as HTMLElement).closest('a.internal-link')?.getAttribute('data-href');
		if (!note) return;
		event.preventDefault();
		this.close();
		void this.app.workspace.openLinkText(note, '');
	}
}

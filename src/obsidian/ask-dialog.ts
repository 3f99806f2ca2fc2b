import type { OpenWiki, Question } from '../api/open-wiki';
import { SETTINGS_NOTE } from '../api/options';
import type { Answer, Target } from '../api/types';
import { inside } from '../base/vault-path';
import { drawPlaces, followLinks } from './answer-parts';
import { showAnswer } from './answer-view';
import { drawCapFields } from './cap-field';
import type { CommandPlugin } from './commands/wiki-command';
import { addButtons, addHint, Dialog } from './dialog';
import type { Job } from './job';
import { drawWikiProposal } from './proposal-screen';
import { QuestionDialog } from './question-dialog';
import { runAndOpen } from './reader-requests';

const HEADING = 'Ask about this repo';
const NO_MODEL =
	'No model was asked, so these are only the places whose words match best. For an answer, add a key in the settings.';

export function askAbout(plugin: CommandPlugin, wiki: string): void {
	const hint =
		'Such as “Where is login handled?” You see the best places, and an estimate, before anything is spent.';
	QuestionDialog.ask(plugin.app, HEADING, { label: 'Question', hint }, (question, askAgain) =>
		ask(plugin, { wiki }, [question], { askAgain }),
	);
}

/** A follow-up has the `wiki` that the first question opened. */
function ask(
	plugin: CommandPlugin,
	target: Target,
	questions: string[],
	{ wiki, askAgain }: { wiki?: OpenWiki } & Pick<Job, 'askAgain'>,
): void {
	const show = async (question: Question, start?: () => void) => {
		const answer = await question.answer();
		if (answer.text === null && answer.places.length === 0 && askAgain)
			askAgain('Nothing in the source matches these words; try words that the code itself uses.');
		else if (answer.text === null && question.wikis[0]?.sending && start)
			new AskDialog(plugin).show(question, answer, following(questions), start);
		else await showInSidebar(plugin, question, questions, answer);
	};
	plugin.runJob(HEADING, {
		targets: [target],
		prepare(engine, [own], options) {
			// For the first try only: a later one may have another folder or token, and the job outlives its run.
			const asked = wiki ? wiki.ask(questions, options) : engine.ask(own, questions, options);
			wiki = undefined;
			return asked;
		},
		prose: 'if-key',
		onPlanned: (question, start) => void show(question, start),
		onDone: (question) => void show(question),
		showsResultUnwatched: true,
		askAgain,
	});
}

function following(questions: string[]): string[] {
	return questions.length > 1 ? [`Following: ${questions.slice(0, -1).join(' › ')}`] : [];
}

function showInSidebar(
	plugin: CommandPlugin,
	{ wiki, targets, hasModel }: Question,
	questions: string[],
	answer: Answer,
): Promise<void> {
	// With the source's folder, if the user had to give it.
	const target = targets[0] ?? { wiki: wiki.folder };
	return showAnswer(plugin, {
		key: JSON.stringify([wiki.folder, questions]),
		answer,
		within: inside(wiki.folder, SETTINGS_NOTE),
		hints: [...following(questions), ...(hasModel || answer.text !== null ? [] : [NO_MODEL])],
		onFollowUp: (next) => ask(plugin, target, [...questions, next], { wiki }),
		onKeep: () =>
			runAndOpen(plugin, HEADING, target, (engine, [own], options) =>
				engine.ask(own, questions, { ...options, keep: true }),
			),
	});
}

/** The best places, and what an answer would cost. */
class AskDialog extends Dialog {
	constructor(private readonly plugin: CommandPlugin) {
		super(plugin.app, 'codebase-wiki-ask');
		followLinks(this.contentEl, (note) => {
			this.close();
			void this.app.workspace.openLinkText(note, '');
		});
	}

	override onClose(): void {
		this.contentEl.empty();
	}

	show(question: Question, answer: Answer, hints: string[], start: () => void): void {
		this.open();
		const screen = this.newScreen(answer.question);
		for (const hint of hints) addHint(screen, hint);
		drawPlaces(screen, answer);
		for (const proposal of question.wikis)
			drawWikiProposal(screen, proposal, () => drawCapFields(screen, this.plugin, question));
		addButtons(screen, [{ ...this.leaving('Answer', start), primary: true }, this.leaving('Close')]);
	}
}

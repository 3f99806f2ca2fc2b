import type { Engine } from '../api/engine';
import type { Question } from '../api/open-wiki';
import type { RunOptions } from '../api/proposal';
import type { Answer } from '../api/types';
import { drawPlaces, followLinks } from './answer-parts';
import { showCard } from './answer-view';
import { openCode } from './browse/open-code';
import { openWikisOf } from './browse/open-wikis';
import { drawCapFields } from './cap-field';
import type { CommandPlugin } from './commands/wiki-command';
import { addButtons, addHint, Dialog } from './dialog';
import type { Job } from './job';
import { modelSettings } from './model-settings';
import { drawWikiProposal } from './proposal-screen';
import { QuestionDialog } from './question-dialog';
import { runAndOpen } from './reader-requests';

const HEADING = 'Ask about this repo';
const NO_MODEL =
	'No model was asked, so these are only the places whose words match best. For an answer, add a key in the settings.';

export function askAbout(plugin: CommandPlugin, wiki: string): void {
	const hint =
		'Such as “Where is login handled?” You see the best places, and an estimate, before anything is spent.';
	QuestionDialog.ask(
		plugin.app,
		HEADING,
		{ label: 'Question', hint },
		(question, askAgain) => void ask(plugin, wiki, [question], askAgain),
	);
}

/** With no key the open wiki has the places at once, and nothing is planned. */
function ask(
	plugin: CommandPlugin,
	wiki: string,
	questions: string[],
	askAgain?: Job['askAgain'],
): Promise<void> {
	const wikis = openWikisOf(plugin);
	const prepare = (keep: boolean) => async (_: Engine, __: unknown, options: RunOptions) =>
		(await wikis.get(wiki)).ask(questions, { ...options, keep });
	const inSidebar = ({ text, places }: Pick<Answer, 'text' | 'places'>, hints: string[] = []) =>
		showCard(plugin, {
			key: JSON.stringify([wiki, questions]),
			wiki,
			title: questions.at(-1) ?? '',
			hints: [...following(questions), ...hints],
			markdown: text,
			places,
			onFollowUp: (next) => void ask(plugin, wiki, [...questions, next]),
			actions: [
				{ text: 'Keep as a note', onClick: () => runAndOpen(plugin, HEADING, { wiki }, prepare(true)) },
			],
		});
	const show = async (question: Question, start?: () => void) => {
		const answer = await question.answer();
		if (answer.text === null && question.wikis[0]?.sending && start)
			new AskDialog(plugin).show(question, answer, following(questions), start);
		else await inSidebar(answer);
	};
	return wikis.use(wiki, async (opened) => {
		const places = await opened.places(questions);
		if (places.length === 0 && askAgain)
			return askAgain('Nothing in the source matches these words; try words that the code itself uses.');
		if (!modelSettings(plugin)) return inSidebar({ text: null, places }, [NO_MODEL]);
		plugin.runJob(HEADING, {
			targets: [{ wiki }],
			prepare: prepare(false),
			prose: 'if-key',
			onPlanned: (question, start) => void show(question, start),
			onDone: (question) => void show(question),
			showsResultUnwatched: true,
			askAgain,
		});
	});
}

function following(questions: string[]): string[] {
	return questions.length > 1 ? [`Following: ${questions.slice(0, -1).join(' › ')}`] : [];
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
		drawPlaces(screen, answer.places, ({ path, line }) => {
			this.close();
			void openCode(this.plugin, { wiki: question.wiki.folder, path, line });
		});
		for (const proposal of question.wikis)
			drawWikiProposal(screen, proposal, () => drawCapFields(screen, this.plugin, question));
		addButtons(screen, [{ ...this.leaving('Answer', start), primary: true }, this.leaving('Close')]);
	}
}

import { Notice, type TFile } from 'obsidian';
import { offersFor } from '../features/ask/explain-targets';
import type { Operation } from '../run/operation';
import { noteOf } from '../run/report';
import type { Target } from '../run/request';
import { openQuestionsIn } from '../vault/note-parts';
import type { CommandPlugin } from './commands/wiki-command';
import { Picker } from './picker';
import { QuestionDialog } from './question-dialog';

const ESTIMATE_FIRST = 'You see an estimate before anything is spent.';

/** Runs an errand as any other run, and opens its note in place of the report. */
export function runErrand(
	plugin: CommandPlugin,
	heading: string,
	targets: Target[],
	operation: Operation,
): void {
	plugin.withRunner((runner) =>
		runner.begin(heading, {
			targets,
			request: { operation },
			prose: 'if-key',
			// Without a model a correction is only kept, which the estimate's screen says.
			agreedRequests: operation.type === 'correct' ? undefined : 0,
			onDone({ project }) {
				const note = noteOf(project);
				if (note) void plugin.app.workspace.openLinkText(note, '');
			},
		}),
	);
}

export function pickToExplain(plugin: CommandPlugin, wiki: string, note: string | undefined): void {
	const heading = 'Explain';
	plugin.withRunner((runner) =>
		runner.begin(heading, {
			targets: [{ wiki }],
			prose: 'none',
			onPlanned: ({ project, target }) =>
				new Picker(
					plugin.app,
					'Explain a module, a file or a symbol',
					offersFor(project, note),
					({ label }) => label,
					({ operation }) => runErrand(plugin, heading, [target], operation),
				).open(),
		}),
	);
}

export function askForTopic(plugin: CommandPlugin, wiki: string): void {
	const heading = 'Write a topic note';
	const hint = `Such as “How a request is authorised”. Words that the code uses find it best. ${ESTIMATE_FIRST}`;
	QuestionDialog.ask(plugin.app, heading, { label: 'Topic', hint }, (title) =>
		runErrand(plugin, heading, [{ wiki }], { type: 'topic', title }),
	);
}

export function askForCorrection(plugin: CommandPlugin, wiki: string, { path: note, basename }: TFile): void {
	const heading = `Correct ${basename}`;
	const hint = `The note is rewritten, and your correction is kept for later runs. ${ESTIMATE_FIRST}`;
	QuestionDialog.ask(plugin.app, heading, { label: 'What is wrong, and what is true?', hint }, (text) =>
		runErrand(plugin, heading, [{ wiki }], { type: 'correct', note, text }),
	);
}

export async function askForAnswer(plugin: CommandPlugin, wiki: string, file: TFile): Promise<void> {
	const { app } = plugin;
	const heading = 'Answer an open question';
	const hint = `The note is rewritten, and your answer is kept for later runs. ${ESTIMATE_FIRST}`;
	const answer = (question: string) =>
		QuestionDialog.ask(app, heading, { label: question, hint }, (text) =>
			runErrand(plugin, heading, [{ wiki }], { type: 'correct', note: file.path, text, question }),
		);
	const questions = openQuestionsIn(await app.vault.read(file), file.path);
	const [first] = questions;
	if (!first)
		new Notice('This note has no open questions. The wiki’s verification note lists those that do.');
	else if (questions.length === 1) answer(first);
	else new Picker(app, 'Choose a question', questions, (question) => question, answer).open();
}

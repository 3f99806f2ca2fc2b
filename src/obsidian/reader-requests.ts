import { Notice, type TFile } from 'obsidian';
import type { Engine } from '../api/engine';
import { openQuestionsIn } from '../api/note-parts';
import type { ExplainTarget, Target } from '../api/types';
import type { CommandPlugin } from './commands/wiki-command';
import type { Job } from './job';
import { Picker } from './picker';
import { QuestionDialog } from './question-dialog';
import { WikiDialog } from './wiki-dialog';

const ESTIMATE_FIRST = 'You see an estimate before anything is spent.';

/** Runs a job on one wiki, and opens its note in place of the report. One that costs nothing starts at once, unless `confirms`. */
export function runAndOpen(
	plugin: CommandPlugin,
	heading: string,
	target: Target,
	prepare: Job['prepare'],
	confirms = false,
): void {
	plugin.runJob(heading, {
		targets: [target],
		prepare,
		prose: 'if-key',
		agreedRequests: confirms ? undefined : 0,
		onDone(_, { wikis: [report] }) {
			if (report?.note) void plugin.app.workspace.openLinkText(report.note, '');
		},
	});
}

export class ExplainDialog extends WikiDialog {
	pick(note: string | undefined): Promise<void> {
		return this.readWiki(async (wiki) => {
			const { plugin, heading, target } = this;
			const targets = await wiki.explainTargets(note);
			const explain = (picked: ExplainTarget) =>
				runAndOpen(plugin, heading, target, (engine, [own], options) => engine.explain(own, picked, options));
			this.close();
			new Picker(
				this.app,
				'Explain a module, a file or a symbol',
				targets,
				({ label }) => label,
				explain,
			).open();
		});
	}
}

/** Without a model a correction is only kept, which the estimate's screen says. */
function correct(
	plugin: CommandPlugin,
	heading: string,
	wiki: string,
	correction: Parameters<Engine['correct']>[1],
): void {
	const prepare: Job['prepare'] = (engine, [own], options) => engine.correct(own, correction, options);
	runAndOpen(plugin, heading, { wiki }, prepare, true);
}

export function askForTopic(plugin: CommandPlugin, wiki: string): void {
	const heading = 'Write a topic note';
	const hint = `Such as “How a request is authorised”. Words that the code uses find it best. ${ESTIMATE_FIRST}`;
	QuestionDialog.ask(plugin.app, heading, { label: 'Topic', hint }, (title) =>
		runAndOpen(plugin, heading, { wiki }, (engine, [own], options) => engine.writeTopic(own, title, options)),
	);
}

export function askForCorrection(plugin: CommandPlugin, wiki: string, { path: note, basename }: TFile): void {
	const heading = `Correct ${basename}`;
	const hint = `The note is rewritten, and your correction is kept for later runs. ${ESTIMATE_FIRST}`;
	QuestionDialog.ask(plugin.app, heading, { label: 'What is wrong, and what is true?', hint }, (text) =>
		correct(plugin, heading, wiki, { note, text }),
	);
}

export async function askForAnswer(plugin: CommandPlugin, wiki: string, file: TFile): Promise<void> {
	const { app } = plugin;
	const heading = 'Answer an open question';
	const hint = `The note is rewritten, and your answer is kept for later runs. ${ESTIMATE_FIRST}`;
	const answer = (question: string) =>
		QuestionDialog.ask(app, heading, { label: question, hint }, (text) =>
			correct(plugin, heading, wiki, { note: file.path, text, question }),
		);
	const questions = openQuestionsIn(await app.vault.read(file), file.path);
	const [first] = questions;
	if (!first)
		new Notice('This note has no open questions. The wiki’s verification note lists those that do.');
	else if (questions.length === 1) answer(first);
	else new Picker(app, 'Choose a question', questions, (question) => question, answer).open();
}

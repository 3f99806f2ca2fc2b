import { Notice, type TFile } from 'obsidian';
import type { Engine } from '../api/engine';
import { openQuestionsIn } from '../api/note-parts';
import type { ExplainTarget, Report, Target } from '../api/types';
import type { CommandPlugin } from './commands/wiki-command';
import type { Job } from './job';
import { Picker } from './picker';
import { QuestionDialog } from './question-dialog';
import { WikiDialog } from './wiki-dialog';

const ESTIMATE_FIRST = 'You see an estimate before anything is spent.';
const REWRITING = `With an API key the note is rewritten, except where you edited it. ${ESTIMATE_FIRST}`;
const OUTCOME_MILLISECONDS = 15_000;

/** Runs a job on one wiki, and opens its note in place of the report. One that costs nothing starts at once. */
export function runAndOpen(
	plugin: CommandPlugin,
	heading: string,
	target: Target,
	prepare: Job['prepare'],
	more: Partial<Pick<Job, 'agreedRequests' | 'askAgain' | 'onDone' | 'prose'>> = {},
): void {
	plugin.runJob(heading, {
		targets: [target],
		prepare,
		prose: 'if-key',
		agreedRequests: 0,
		...more,
		onDone(proposal, ended) {
			const note = ended.wikis[0]?.note;
			if (note) void plugin.app.workspace.openLinkText(note, '');
			more.onDone?.(proposal, ended);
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

function correct(
	plugin: CommandPlugin,
	heading: string,
	wiki: string,
	correction: Parameters<Engine['correct']>[1],
	askAgain: Job['askAgain'],
): void {
	const prepare: Job['prepare'] = (engine, [own], options) => engine.correct(own, correction, options);
	runAndOpen(plugin, heading, { wiki }, prepare, {
		agreedRequests: undefined,
		askAgain,
		onDone: (_, { wikis: [report] }) =>
			void (
				report &&
				new Notice(
					correctionOutcome(report, correction.question ? 'answer' : 'correction'),
					OUTCOME_MILLISECONDS,
				)
			),
	});
}

function correctionOutcome({ note, usage, keptEdits }: Report, noun: string): string {
	if (usage.requests === 0)
		return `Your ${noun} is kept. The note has not been rewritten: that waits for a refresh with an API key.`;
	return keptEdits.includes(note ?? '')
		? `Your ${noun} is kept, and the note is rewritten except where you edited it. “Compare edited sections” shows the new text for those parts.`
		: `Your ${noun} is kept, and the note is rewritten.`;
}

export function askForTopic(plugin: CommandPlugin, wiki: string): void {
	const heading = 'Write a topic note';
	const hint = `Such as “How a request is authorised”. Words that the code uses find it best. ${ESTIMATE_FIRST}`;
	QuestionDialog.ask(plugin.app, heading, { label: 'Topic', hint }, (title, askAgain) =>
		runAndOpen(
			plugin,
			heading,
			{ wiki },
			(engine, [own], options) => engine.writeTopic(own, title, options),
			{ askAgain },
		),
	);
}

export function askForCorrection(plugin: CommandPlugin, wiki: string, { path: note, basename }: TFile): void {
	const heading = `Correct ${basename}`;
	const hint = `Your correction is kept for every later run. ${REWRITING}`;
	QuestionDialog.ask(
		plugin.app,
		heading,
		{ label: 'What is wrong, and what is true?', hint },
		(text, askAgain) => correct(plugin, heading, wiki, { note, text }, askAgain),
	);
}

export async function askForAnswer(plugin: CommandPlugin, wiki: string, file: TFile): Promise<void> {
	const { app } = plugin;
	const heading = 'Answer an open question';
	const hint = `Your answer is kept for every later run. ${REWRITING}`;
	const answer = (question: string) =>
		QuestionDialog.ask(app, heading, { label: question, hint }, (text, askAgain) =>
			correct(plugin, heading, wiki, { note: file.path, text, question }, askAgain),
		);
	const questions = openQuestionsIn(await app.vault.read(file), file.path);
	const [first] = questions;
	if (!first)
		new Notice('This note has no open questions. The wiki’s verification note lists those that do.');
	else if (questions.length === 1) answer(first);
	else new Picker(app, 'Choose a question', questions, (question) => question, answer).open();
}

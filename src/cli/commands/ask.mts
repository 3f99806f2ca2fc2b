import type { Command } from 'commander';
import { join } from 'pathe';
import { type Answer, answerOf } from '../../features/ask/answer';
import { runCommand } from '../run-command.mts';
import { wikiCommand, errandOn, type WikiCommandOptions } from '../wiki-command.mts';
import { collect } from '../run-options.mts';
import { ask, canAsk, print, printJson, printStatus } from '../terminal.mts';

type AskOptions = WikiCommandOptions & { after?: string[]; keep?: boolean };

export function addAsk(program: Command): void {
	wikiCommand(program, 'ask')
		.description('answer a question from the code; with no model, list the best places')
		.argument('<question...>', 'such as "where is login handled?"')
		.option('--after <question>', 'an earlier question that this one follows; may be repeated', collect)
		.option('--keep', 'keep the answer as a note under answers/')
		.action(async (wiki: string, words: string[], options: AskOptions) => {
			const questions = [...(options.after ?? [])];
			const converses = options.provider && canAsk() && !options.json && !options.yes && !options.dryRun;
			for (let question = words.join(' '); ;) {
				await answer(wiki, [...questions, question], options);
				questions.push(question);
				question = converses && !process.exitCode ? await ask('Follow-up (Enter to end): ') : '';
				if (!question) return;
			}
		});
}

async function answer(wiki: string, questions: string[], options: AskOptions): Promise<void> {
	const [workspace, request] = await errandOn(
		wiki,
		{ type: 'ask', questions, keep: options.keep ?? false },
		options,
	);
	await runCommand(
		workspace,
		request,
		options,
		async ({ wikis: [prepared] }, { outcome, usage, wikis: [report] }) => {
			if (!prepared || !report) return;
			const result = await answerOf(prepared.project, questions, 'places');
			const { note, reason, failed } = report;
			if (options.json) return printJson({ ...result, note, outcome, reason, usage });
			print(...linesOf(result), ...(note ? [`Kept as ${join(workspace.vault.root, note)}`] : []));
			printStatus(...failed.map((failure) => failure.reason), ...(reason ? [reason] : []));
		},
	);
}

function linesOf({ text, places }: Answer): string[] {
	if (text !== null) return text.replaceAll('\t', '    ').split('\n');
	if (places.length === 0) return ['Nothing in the source matches the words of this question.'];
	return places.map(({ path, line, symbol, doc }) =>
		[`${path}:${line}`, symbol, doc].filter(Boolean).join('  '),
	);
}

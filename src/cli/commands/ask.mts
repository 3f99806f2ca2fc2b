import type { Command } from 'commander';
import { join } from 'pathe';
import type { OpenWiki, Question } from '../../api/open-wiki';
import type { RunOptions } from '../../api/proposal';
import type { Answer, RunReport } from '../../api/types';
import { runCommand } from '../run-command.mts';
import type { RunFlags } from '../run-options.mts';
import { collect } from '../source-options.mts';
import { ask, canAsk, print, printJson, printStatus } from '../terminal.mts';
import { engineOf, targetOf } from '../vault-options.mts';
import { wikiCommand } from '../wiki-command.mts';

type AskFlags = RunFlags & { after?: string[]; keep?: boolean };

export function addAsk(program: Command): void {
	wikiCommand(program, 'ask')
		.description('answer a question from the code; with no model, list the best places')
		.argument('<question...>', 'such as "where is login handled?"')
		.option('--after <question>', 'an earlier question that this one follows; may be repeated', collect)
		.option('--keep', 'keep the answer as a note under answers/')
		.action(askInTerminal);
}

async function askInTerminal(name: string, words: string[], flags: AskFlags): Promise<void> {
	const engine = engineOf(flags);
	const target = await targetOf(engine, name, flags);
	const questions = [...(flags.after ?? []), words.join(' ')];
	const takesFollowUps = flags.provider && canAsk() && !flags.json && !flags.yes && !flags.dryRun;
	let wiki: OpenWiki | undefined;
	const prepare = (options: RunOptions) => {
		const own = { ...options, keep: flags.keep };
		return wiki ? wiki.ask(questions, own) : engine.ask(target, questions, own);
	};
	const conclude = async ({ outcome, usage, wikis: [report] }: RunReport, question: Question) => {
		if (!report) return;
		wiki = question.wiki;
		const answer = await question.answer('places');
		const { note, reason, failed } = report;
		if (flags.json) return printJson({ ...answer, note, outcome, reason, usage });
		print(...linesOf(answer), ...(note ? [`Kept as ${join(engine.workspace.vault.root, note)}`] : []));
		printStatus(...failed.map((failure) => failure.reason), ...(reason ? [reason] : []));
	};
	for (;;) {
		await runCommand({ engine, prepare, conclude }, flags);
		const followUp = takesFollowUps && !process.exitCode && (await ask('Follow-up (Enter to end): '));
		if (!followUp) return;
		questions.push(followUp);
	}
}

function linesOf({ text, places }: Answer): string[] {
	if (text !== null) return text.replaceAll('\t', '    ').split('\n');
	if (places.length === 0) return ['Nothing in the source matches the words of this question.'];
	return places.map(({ path, line, symbol, doc }) =>
		[`${path}:${line}`, symbol, doc].filter(Boolean).join('  '),
	);
}

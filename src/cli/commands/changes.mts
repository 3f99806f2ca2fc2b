import type { Command } from 'commander';
import { join } from 'pathe';
import type { RunReport } from '../../api/types';
import { runCommand } from '../run-command.mts';
import type { ChangesProposal } from '../../api/changes';
import { UsageError } from '../exit.mts';
import type { RunFlags } from '../run-options.mts';
import { sourceFolderQuestion } from '../source-options.mts';
import { showStep, print, printJson, printStatus } from '../terminal.mts';
import { engineOf, targetOf } from '../vault-options.mts';
import { wikiCommand } from '../wiki-command.mts';

type ChangesFlags = RunFlags & { keep?: boolean; lastRefresh?: boolean };

export function addChanges(program: Command): void {
	wikiCommand(program, 'changes')
		.description('tell what has changed and what that affects, as Markdown; a model adds an explanation')
		.argument('[range]', 'such as main, main..feature or HEAD~3 (default: since the last refresh)')
		.option('--last-refresh', 'what the last refresh brought')
		.option('--keep', 'keep it as a note under changes/')
		.action(showChanges);
}

async function showChanges(name: string, range: string | undefined, flags: ChangesFlags): Promise<void> {
	if (range && flags.lastRefresh) throw new UsageError('Give a range or --last-refresh, and not both.');
	const engine = engineOf(flags);
	const report = await engine.changes(await targetOf(engine, name, flags), {
		range,
		lastRefresh: flags.lastRefresh,
		onStep: showStep,
		askSourceFolder: sourceFolderQuestion(flags.yes),
	});
	const show = (markdown: string, more = {}) =>
		flags.json
			? printJson({ ...report.changes, markdown, ...more })
			: print(`# ${report.title}`, '', ...markdown.split('\n'));
	if (!flags.keep && !flags.provider) return show(await report.markdown('names'));
	const conclude = async ({ outcome, usage, wikis: [written] }: RunReport, proposal: ChangesProposal) => {
		const { note = null, reason = null } = written ?? {};
		show(await proposal.markdown('names'), { note, outcome, reason, usage });
		printStatus(
			...(note ? [`Kept as ${join(engine.workspace.vault.root, note)}`] : []),
			...(reason ? [reason] : []),
		);
	};
	await runCommand(
		{ engine, prepare: (options) => report.prepare({ ...options, keep: flags.keep }), conclude },
		flags,
	);
}

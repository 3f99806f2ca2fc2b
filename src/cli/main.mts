import { Command, CommanderError } from 'commander';
import manifest from '../../manifest.json';
import { startParsersEarly } from '../api/node.mts';
import { Failure } from '../base/failure';
import { addAsk } from './commands/ask.mts';
import { addCheck } from './commands/check.mts';
import { addExplain } from './commands/explain.mts';
import { addExport } from './commands/export.mts';
import { addFacts } from './commands/facts.mts';
import { addGenerate } from './commands/generate.mts';
import { addInstall } from './commands/install.mts';
import { addOutline } from './commands/outline.mts';
import { addPublish } from './commands/publish.mts';
import { addRefresh } from './commands/refresh.mts';
import { addReview } from './commands/review.mts';
import { addStatus } from './commands/status.mts';
import { addTasks } from './commands/tasks.mts';
import { addTest } from './commands/test.mts';
import { addTopic } from './commands/topic.mts';
import { addUndo } from './commands/undo.mts';
import { EXIT, UsageError } from './exit.mts';
import { workers } from './host.mts';
import { groupOptions } from './option-groups.mts';
import { printStatus } from './terminal.mts';
import { addChanges } from './commands/changes.mts';
import { addImpact } from './commands/impact.mts';
import { addMcp } from './commands/mcp.mts';

/** In the order of the help. */
const COMMANDS = {
	'Start:': [addGenerate, addInstall, addMcp],
	'Understand the code:': [addAsk, addExplain, addTopic, addImpact, addChanges],
	'Keep a wiki current:': [addRefresh, addStatus, addCheck, addReview, addUndo],
	'Test and share:': [addTest, addTasks, addExport, addPublish],
	'Without a vault:': [addOutline, addFacts],
};

const READS_A_SOURCE = [
	'generate',
	'refresh',
	'check',
	'explain',
	'topic',
	'ask',
	'impact',
	'changes',
	'facts',
];

async function main(): Promise<void> {
	const program = new Command('codebase-wiki')
		.description(manifest.description)
		.version(manifest.version)
		.showHelpAfterError('(add --help for usage)')
		.exitOverride()
		.hook('preAction', (_, command) => {
			if (READS_A_SOURCE.includes(command.name())) startParsersEarly(workers);
		});
	for (const [heading, group] of Object.entries(COMMANDS))
		for (const add of group) add(program.commandsGroup(heading));
	program.commands.forEach(groupOptions);
	program.commandsGroup('Help:').helpCommand(true);
	try {
		await program.parseAsync();
	} catch (error) {
		if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
		else if (error instanceof Failure) {
			printStatus(error.message);
			process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
		} else {
			// Left to Node, the report would open with a whole line of the minified bundle.
			printStatus('Internal error in Codebase Wiki; please report it.');
			console.error(error);
			process.exitCode = EXIT.failed;
		}
	}
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
void main();

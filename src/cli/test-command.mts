import type { TestSession } from '../api/tests';
import type { DetectedCommand } from '../api/types';
import { presentFacts } from '../api/wording/lists';
import { RUNS_CODE } from '../api/wording/tests';
import { counted } from '../base/plural';
import { UsageError } from './exit.mts';
import { aligned, ask, canAsk, confirm, printStatus } from './terminal.mts';

const NOTHING_RUN = 'Nothing was run.';

export function commandLines({ folder }: TestSession, commands: DetectedCommand[]): string[] {
	if (commands.length === 0) return [`No test runner was found in ${folder}.`];
	return [
		`The tests in ${folder} can be run with:`,
		...commands.map(({ runner, command }, index) => `  ${index + 1}. ${command}  (${runner})`),
	];
}

/** The command that the user has spelt out, or has read and said yes to. Nothing else gives one. */
export async function agreedCommand(
	session: TestSession,
	minutes: number,
	given: string | undefined,
): Promise<string> {
	const show = (command: string) => {
		const facts = presentFacts([
			['Command', command],
			['Afterwards', session.teardownFor(command)],
			['Folder', session.folder],
			['Time limit', counted(minutes, 'minute')],
		]);
		printStatus(RUNS_CODE, ...aligned(facts));
	};
	if (given !== undefined) {
		if (!given.trim()) throw new UsageError('--command is empty; give the command that runs the tests.');
		show(given);
		return given;
	}
	printStatus(...commandLines(session, session.commands));
	const [first] = session.commands;
	if (!canAsk()) {
		const example = first
			? `'${first.command.replaceAll("'", `'\\''`)}'`
			: 'and the command that runs the tests';
		throw new UsageError(
			`Nothing was run, since this runs the repository's code and --yes does not agree to that; add --command ${example}`,
		);
	}
	const question = first
		? `Type ${session.commands.length > 1 ? 'a number, or ' : ''}another command, or press Enter for the first: `
		: 'Type the command that runs the tests: ';
	const answer = await ask(question);
	const command = /^\d*$/.test(answer) ? session.commands[Number(answer || 1) - 1]?.command : answer;
	if (!command) throw new UsageError(NOTHING_RUN);
	show(command);
	if (!(await confirm('Run it?'))) throw new UsageError(NOTHING_RUN);
	return command;
}

import { counted } from '../base/plural';
import type { TestRunner } from '../features/tests/test-runner';
import type { DetectedCommand } from '../features/tests/runners';
import { RUNS_CODE } from '../pages/parts/test-wording';
import { UsageError } from './exit.mts';
import { aligned, ask, canAsk, confirm, printStatus } from './terminal.mts';

const NOTHING_RUN = 'Nothing was run.';

export function commandLines({ root }: TestRunner, commands: DetectedCommand[]): string[] {
	if (commands.length === 0) return [`No test runner was found in ${root}.`];
	return [
		`The tests in ${root} can be run with:`,
		...commands.map(({ runner, command }, index) => `  ${index + 1}. ${command}  (${runner})`),
	];
}

/** The command that the user has spelt out, or has read and said yes to. Nothing else gives one. */
export async function agreedCommand(
	testRunner: TestRunner,
	minutes: number,
	given: string | undefined,
): Promise<string> {
	const show = (command: string) => {
		const teardown = testRunner.teardownFor(command);
		const after: [string, string][] = teardown ? [['Afterwards', teardown]] : [];
		printStatus(
			RUNS_CODE,
			...aligned([
				['Command', command],
				...after,
				['Folder', testRunner.root],
				['Time limit', counted(minutes, 'minute')],
			]),
		);
	};
	if (given !== undefined) {
		if (!given.trim()) throw new UsageError('--command is empty; give the command that runs the tests.');
		show(given);
		return given;
	}
	printStatus(...commandLines(testRunner, testRunner.commands));
	const [first] = testRunner.commands;
	if (!canAsk()) {
		const example = first
			? `'${first.command.replaceAll("'", `'\\''`)}'`
			: 'and the command that runs the tests';
		throw new UsageError(
			`Nothing was run, since this runs the repository's code and --yes does not agree to that; add --command ${example}`,
		);
	}
	const question = first
		? `Type ${testRunner.commands.length > 1 ? 'a number, or ' : ''}another command, or press Enter for the first: `
		: 'Type the command that runs the tests: ';
	const answer = await ask(question);
	const command = /^\d*$/.test(answer) ? testRunner.commands[Number(answer || 1) - 1]?.command : answer;
	if (!command) throw new UsageError(NOTHING_RUN);
	show(command);
	if (!(await confirm('Run it?'))) throw new UsageError(NOTHING_RUN);
	return command;
}

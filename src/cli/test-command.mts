import { counted } from '../base/plural';
import type { Bench } from '../features/tests/bench';
import type { Offer } from '../features/tests/runners';
import { RUNS_CODE } from '../pages/parts/test-wording';
import { WrongCall } from './exit.mts';
import { aligned, ask, canAsk, confirm, tell } from './terminal.mts';

const NOTHING_RUN = 'Nothing was run.';

export function offerLines({ root }: Bench, offers: Offer[]): string[] {
	if (offers.length === 0) return [`No test runner was found in ${root}.`];
	return [
		`The tests in ${root} can be run with:`,
		...offers.map(({ runner, command }, index) => `  ${index + 1}. ${command}  (${runner})`),
	];
}

/** The command that the user has spelt out, or has read and said yes to. Nothing else gives one. */
export async function agreedCommand(
	bench: Bench,
	minutes: number,
	given: string | undefined,
): Promise<string> {
	const show = (command: string) => {
		const teardown = bench.teardownFor(command);
		const after: [string, string][] = teardown ? [['Afterwards', teardown]] : [];
		tell(
			RUNS_CODE,
			...aligned([
				['Command', command],
				...after,
				['Folder', bench.root],
				['Time limit', counted(minutes, 'minute')],
			]),
		);
	};
	if (given !== undefined) {
		if (!given.trim()) throw new WrongCall('--command is empty; give the command that runs the tests.');
		show(given);
		return given;
	}
	tell(...offerLines(bench, bench.offers));
	const [first] = bench.offers;
	if (!canAsk()) {
		const example = first
			? `'${first.command.replaceAll("'", `'\\''`)}'`
			: 'and the command that runs the tests';
		throw new WrongCall(
			`Nothing was run, since this runs the repository's code and --yes does not agree to that; add --command ${example}`,
		);
	}
	const question = first
		? `Type ${bench.offers.length > 1 ? 'a number, or ' : ''}another command, or press Enter for the first: `
		: 'Type the command that runs the tests: ';
	const answer = await ask(question);
	const command = /^\d*$/.test(answer) ? bench.offers[Number(answer || 1) - 1]?.command : answer;
	if (!command) throw new WrongCall(NOTHING_RUN);
	show(command);
	if (!(await confirm('Run it?'))) throw new WrongCall(NOTHING_RUN);
	return command;
}

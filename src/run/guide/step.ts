import { Failure } from '../../base/failure';
import type { Changes } from '../../wiki/choices';
import type { Decision, Option, TextRequest } from './decision';
import type { StepName } from './guidance';
import type { Planning } from './planning';

/** Where a guided run goes after an answer. At `end`, the last run's report says how it ended. */
export type Turn = 'next' | 'again' | 'pause' | 'end' | StepName;

export interface Offer extends Option {
	take(): Promise<Turn>;
}

export type Question = Omit<Decision, 'project' | 'place' | 'options' | 'canGoBack' | 'followsWork'> & {
	options: Offer[];
};

export interface Step {
	/** By default it does. */
	applies?(planning: Planning): boolean;
	ask(planning: Planning): Question | Promise<Question>;
}

export function going(id: string, label: string, turn: Turn, work?: () => Promise<unknown>): Offer {
	const take = async () => {
		await work?.();
		return turn;
	};
	return { id, label, take };
}

export function choosing(planning: Planning, id: string, label: string, changes: Changes): Offer {
	return going(id, label, 'next', () => planning.change(changes));
}

/** Asks until the answer can be planned with, or is withheld. Tells whether there was one. */
export async function untilValid<Answer>(
	planning: Planning,
	first: Answer,
	ask: (answer: Answer, fault?: string) => Promise<Answer | undefined>,
	read: (answer: Answer) => Changes,
): Promise<boolean> {
	for (let answer = await ask(first); answer !== undefined;) {
		try {
			await planning.change(read(answer));
			return true;
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			answer = await ask(answer, error.message);
		}
	}
	return false;
}

/** An option that needs a line of text, and goes on to `turn` once it has one. */
export function typing(
	planning: Planning,
	option: Option,
	request: TextRequest & { read: (text: string) => Changes; turn: Turn },
): Offer {
	const { read, turn, ...shown } = request;
	const ask = (answer: string, fault?: string) => planning.front.askText({ ...shown, answer, fault });
	return {
		...option,
		take: async () => ((await untilValid(planning, shown.answer, ask, read)) ? turn : 'again'),
	};
}

/** Entries that were typed on one line. */
export const entriesIn = (text: string): string[] => text.split(';').flatMap((entry) => entry.trim() || []);

import { Failure } from '../../base/failure';
import type { Changes } from '../../wiki/choices';
import type { Decision, Option, TextRequest } from './decision';
import type { StepName } from '../../run/guide-state';
import type { GuideSession } from './session';

/** Where a guided run goes after an answer. At `end`, the last run's report says how it ended. */
export type NextStep = 'next' | 'again' | 'pause' | 'end' | StepName;

export interface StepOption extends Option {
	take(): Promise<NextStep>;
}

export type StepQuestion = Omit<Decision, 'project' | 'place' | 'options' | 'canGoBack' | 'followsWork'> & {
	options: StepOption[];
};

export interface Step {
	/** By default it does. */
	applies?(session: GuideSession): boolean;
	ask(session: GuideSession): StepQuestion | Promise<StepQuestion>;
}

export function stepOption(
	id: string,
	label: string,
	next: NextStep,
	work?: () => Promise<unknown>,
): StepOption {
	const take = async () => {
		await work?.();
		return next;
	};
	return { id, label, take };
}

export function choiceOption(session: GuideSession, id: string, label: string, changes: Changes): StepOption {
	return stepOption(id, label, 'next', () => session.change(changes));
}

/** Asks until the answer can be planned with, or is withheld. Tells whether there was one. */
export async function untilValid<Answer>(
	session: GuideSession,
	first: Answer,
	ask: (answer: Answer, errorText?: string) => Promise<Answer | undefined>,
	read: (answer: Answer) => Changes,
): Promise<boolean> {
	for (let answer = await ask(first); answer !== undefined;) {
		try {
			await session.change(read(answer));
			return true;
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			answer = await ask(answer, error.message);
		}
	}
	return false;
}

/** An option that needs a line of text, and goes on to `next` once it has one. */
export function textOption(
	session: GuideSession,
	option: Option,
	request: TextRequest & { read: (text: string) => Changes; next: NextStep },
): StepOption {
	const { read, next, ...shown } = request;
	const ask = (answer: string, errorText?: string) => session.ui.askText({ ...shown, answer, errorText });
	return {
		...option,
		take: async () => ((await untilValid(session, shown.answer, ask, read)) ? next : 'again'),
	};
}

/** Entries that were typed on one line. */
export const entriesIn = (text: string): string[] => text.split(';').flatMap((entry) => entry.trim() || []);

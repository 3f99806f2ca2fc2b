import { Failure } from '../base/failure';

export const EXIT = { done: 0, failed: 1, usage: 2, unfinished: 3 } as const;

/** The command line itself is at fault, and nothing was done. */
export class UsageError extends Failure {
	override name = 'WrongCall';
}

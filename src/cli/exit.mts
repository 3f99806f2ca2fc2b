import { Failure } from '../base/failure';

export const EXIT = { done: 0, failed: 1, usage: 2, unfinished: 3 } as const;

/** The command line itself is at fault, and nothing was done. */
export class UsageError extends Failure {
	override name = 'UsageError';
}

/** The first of these signals calls `stop`, and the second ends the process. */
export async function interruptible<Result>(
	signals: NodeJS.Signals[],
	stop: () => void,
	work: () => Promise<Result>,
): Promise<Result> {
	let isStopping = false;
	const onSignal = () => {
		if (isStopping) process.exit(EXIT.unfinished);
		isStopping = true;
		stop();
	};
	for (const signal of signals) process.on(signal, onSignal);
	try {
		return await work();
	} finally {
		for (const signal of signals) process.off(signal, onSignal);
	}
}

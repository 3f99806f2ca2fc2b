import { Failure } from '../base/failure';
import { withoutThinking } from './thinking';
import { tokensIn } from './usage';

/**
 * `blocked`: no request can work until the user acts. `capped`: nor until they allow more spending.
 * `busy`: the service wants fewer requests. `passing`: worth trying again.
 * `unreachable`: passing at first, blocking if it lasts. `too-long`: only less work can succeed.
 * `bad-reply`: this one request failed.
 */
export type ModelFailureKind =
	'blocked' | 'capped' | 'busy' | 'passing' | 'unreachable' | 'too-long' | 'bad-reply';

interface Hints {
	/** How long the service asks to wait, in milliseconds. */
	retryAfter?: number;
	/** The window that it names, in tokens. */
	window?: number;
	/** The longest reply that it allows, in tokens. */
	maxOutput?: number;
	/** Of a reply that was cut off: the tokens of what it had said, less any thinking. */
	saidTokens?: number;
	/** It would not take the request, for a reason that we do not know. */
	isRejected?: boolean;
	isNoModel?: boolean;
	/** It has had all its tries. */
	isTriedOut?: boolean;
}

export class ModelFailure extends Failure {
	override name = 'ModelFailure';

	constructor(
		readonly fault: ModelFailureKind,
		message: string,
		readonly hints: Hints = {},
	) {
		super(message);
	}

	get stopsTheRun(): boolean {
		return this.fault === 'blocked' || this.fault === 'capped' || this.fault === 'unreachable';
	}
}

export const blocked = (message: string): ModelFailure => new ModelFailure('blocked', message);

/** The text of a reply that ended as it should. */
export function completeText(text: string, ending: 'end' | 'refusal' | 'cut-off' | undefined): string {
	if (!ending) throw new ModelFailure('passing', 'The reply broke off before its end; try again later.');
	if (ending === 'refusal') throw new ModelFailure('bad-reply', 'The model refused to write this page.');
	if (ending === 'cut-off')
		throw new ModelFailure('too-long', 'The reply was cut off at its length limit.', {
			saidTokens: tokensIn(withoutThinking(text).trim().length),
		});
	return text;
}

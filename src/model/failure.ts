import { Failure } from '../host/failure';

/**
 * `blocked`: no request can work until the user acts. `passing`: worth trying again.
 * `unreachable`: passing at first, blocking if it lasts. `too-long`: only less work can succeed.
 * `bad-reply`: this one request failed.
 */
export type ModelFault = 'blocked' | 'passing' | 'unreachable' | 'too-long' | 'bad-reply';

export class ModelFailure extends Failure {
	override name = 'ModelFailure';

	constructor(
		readonly fault: ModelFault,
		message: string,
		readonly retryAfterMilliseconds?: number,
	) {
		super(message);
	}

	get stopsTheRun(): boolean {
		return this.fault === 'blocked' || this.fault === 'unreachable';
	}
}

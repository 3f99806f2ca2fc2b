import { Failure } from '../base/failure';

/** No code answers to the focus. */
export class FocusFailure extends Failure {
	override name = 'FocusFailure';
}

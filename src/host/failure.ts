/** A fault the user can act on. Its message is one sentence: the cause, then what to do. */
export class Failure extends Error {
	override name = 'Failure';
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

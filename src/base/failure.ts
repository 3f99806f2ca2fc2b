/** A fault the user can act on. Its message is one sentence: the cause, then what to do. */
export class Failure extends Error {
	override name = 'Failure';
}

/** The words that the user typed are at fault, so to try them again is no use. */
export class InputFailure extends Failure {
	override name = 'InputFailure';
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error (`ENOENT`) or a library's, if it has one. */
export function codeOf(error: unknown): string | undefined {
	const code = typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
	return typeof code === 'string' ? code : undefined;
}

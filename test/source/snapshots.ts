import { expect } from 'vitest';
import { Failure } from '../../src/base/failure';
import type { Snapshot } from '../../src/source/snapshot';

export const pathsOf = (snapshot: Snapshot) => snapshot.files.map(({ path }) => path);

export const reasonsOf = (snapshot: Snapshot) =>
	Object.fromEntries(snapshot.skipped.map(({ path, reason }) => [path, reason]));

/** The message of a `Failure`, which must be one sentence with a cause and what to do. */
export async function failureOf(attempt: Promise<unknown>): Promise<string> {
	const error = await attempt.then(
		() => null,
		(thrown) => thrown,
	);
	expect(error).toBeInstanceOf(Failure);
	expect(error.message).toMatch(/^(?!.*\. ).+; .+\.$/);
	return error.message;
}

import type * as z from 'zod/mini';
import { Failure } from '../base/failure';
import type { StoredNote } from './notebook';

/** What a note alone holds. Were a damaged one passed over, the note would be taken for a leftover. */
export function recordIn<Data>({ path, trailer }: StoredNote, schema: z.ZodMiniType<Data>): Data {
	const parsed = schema.safeParse(trailer.record);
	if (parsed.success) return parsed.data;
	throw new Failure(`The comment at the end of ${path} is damaged; restore the note, or delete it.`);
}

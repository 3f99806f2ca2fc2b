import { pacer } from '../../host/pacer';
import type { Workspace } from '../../run/events';
import { Notebook } from '../../vault/notebook';
import { recordIn } from '../../vault/records';
import { recordSchema, TEST_RESULTS, type TestRecord } from '../../wiki/test-results';

export interface StoredResults {
	record: TestRecord;
	/** Of the note. */
	path: string;
}

export function recordOf({ notes }: Notebook): TestRecord | undefined {
	const note = notes.get(TEST_RESULTS);
	return note && recordIn(note, recordSchema);
}

/** A wiki's results as its note has them. It needs no source. */
export async function storedResults(
	{ vault, host }: Workspace,
	wiki: string,
): Promise<StoredResults | undefined> {
	const note = (await Notebook.of(vault, wiki, pacer(host.clock))).notes.get(TEST_RESULTS);
	return note && { record: recordIn(note, recordSchema), path: note.path };
}

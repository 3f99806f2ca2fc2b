import { pacer } from '../host/pacer';
import { NoteIndex } from '../vault/note-index';
import { recordIn } from '../vault/records';
import type { Workspace } from '../vault/workspace';
import { recordSchema, TEST_RESULTS, type TestRecord } from '../wiki/test-results';

/** A wiki's results as its note has them. It needs no source. */
export async function storedResults(
	{ vault, host }: Workspace,
	wiki: string,
): Promise<{ record: TestRecord; path: string } | undefined> {
	const note = (await NoteIndex.of(vault, wiki, pacer(host.clock))).notes.get(TEST_RESULTS);
	return note && { record: recordIn(note, recordSchema), path: note.path };
}

import { Failure } from '../base/failure';
import { counted } from '../base/plural';
import { folderOf } from '../base/vault-path';
import type { Facts } from '../facts/facts';
import type { NoteIndex } from '../vault/note-index';
import { recordedIn } from './changes';

const MAY_COME_BACK = ['unreadable', 'submodule', 'broken link'];

/** Many of a wiki's files are gone from its source, as in a sparse checkout or on a disk that is not mounted. */
export interface Removal {
	project: string;
	/** Source paths. */
	files: string[];
	/** What happened, as a sentence. */
	text: string;
}

/** A run that was not agreed to, since it would remove a large part of a wiki. */
export class LargeRemoval extends Failure {
	override name = 'LargeRemoval';
}

/** Half of the files and at least 3, or a quarter and at least 10. Files that are left out on purpose do not count. */
export function largeRemoval(
	project: string,
	{ files, skipped }: Facts,
	noteIndex: NoteIndex,
): Removal | undefined {
	const present = new Set(
		[...files, ...skipped.filter(({ reason }) => !MAY_COME_BACK.includes(reason))].map(({ path }) =>
			path.replace(/\/$/, ''),
		),
	);
	const isPresent = (path: string): boolean =>
		path !== '' && (present.has(path) || isPresent(folderOf(path)));
	const recorded = [...recordedIn(noteIndex).keys()];
	const gone = recorded.filter((path) => !isPresent(path)).sort();
	const share = gone.length / recorded.length;
	if (!((gone.length >= 3 && share >= 0.5) || (gone.length >= 10 && share >= 0.25))) return undefined;
	const text = `The source of ${project} lacks ${gone.length} of its ${counted(recorded.length, 'file')}, such as ${gone[0]}, so their notes would be removed.`;
	return { project, files: gone, text };
}

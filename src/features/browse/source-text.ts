import { basename, extname } from 'pathe';
import { InputFailure } from '../../base/failure';
import { memoizeWeakly } from '../../base/memoize';
import type { Targets } from '../../codebase/targets';
import type { FileFacts } from '../../facts/facts';
import { shortened } from '../../plan/source-changes';
import { recordedIn } from '../../run/changes';
import type { Project } from '../../run/project';

/** A file as it may be shown: decoded, with secrets masked. */
export interface SourceText {
	path: string;
	language: string;
	text: string;
	/** Its code has changed since the notes were written. */
	isNewer: boolean;
	/** The lines at which a symbol starts, from which a highlighter may safely begin. */
	starts: number[];
}

/** Only what the source's own listing has is read, so no path leads outside it or to a withheld file. */
export async function sourceTextOf(path: string, project: Project, targets: Targets): Promise<SourceText> {
	const { wiki, source, snapshot } = project;
	const file = wiki.codebase.file(path);
	if (!file && !snapshot.files.some((own) => own.path === path)) {
		const left = snapshot.skipped.find(
			(own) => own.path === path || (own.path.endsWith('/') && path.startsWith(own.path)),
		);
		if (left) throw new InputFailure(`${path} is left out of the wiki (${left.reason}), and is not shown.`);
		const nearest = targets
			.matching(basename(path), 20)
			.filter(({ kind }) => kind === 'file')
			.slice(0, 3);
		throw new InputFailure(
			`There is no file "${path}" in the source${nearest.length > 0 ? `; the nearest are ${nearest.map(({ id }) => id).join(', ')}` : ''}.`,
		);
	}
	return {
		path,
		language: file?.language ?? extname(path).slice(1),
		text: (await source.of(path)).join('\n'),
		isNewer: file !== undefined && isNewer(file, project),
		starts: file?.symbols.map(({ line }) => line) ?? [],
	};
}

const recordsOf = memoizeWeakly(recordedIn);

/** A test has no note, and so nothing to be newer than. */
export const isNewer = ({ path, hash, isTest }: FileFacts, { noteIndex }: Project): boolean =>
	!isTest && recordsOf(noteIndex).get(path)?.[1] !== shortened(hash);

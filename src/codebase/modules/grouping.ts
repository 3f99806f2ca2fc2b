import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../codebase';
import { findSubsystems } from '../subsystems/subsystems';
import { byFolders, followsFolders } from './by-folders';
import { withNewFiles } from './new-files';
import {
	allNamedApart,
	type Branch,
	commonFolder,
	filesBelow,
	filledIn,
	groupId,
	isOurName,
	type Outline,
} from './outline';

/** What the top modules are. */
export type Grouping = 'subsystems' | 'folders';

export interface GroupingContext {
	codebase: Codebase;
	project: string;
	grouping: Grouping;
	/** Whether the wiki has yet to tell of a file. */
	isNew: (path: string) => boolean;
	pace: () => Promise<void>;
}

/** Every file in its module, and the outline to store, which is `stored` with the files that it lacked. */
export async function groupFiles(
	stored: Outline,
	context: GroupingContext,
): Promise<{ tree: Branch[]; outline: Outline }> {
	const { codebase, grouping } = context;
	if (grouping === 'folders' && followsFolders(stored)) return byFolders(stored, context);
	const outline = await withNewFiles(stored, context, (files) => subsystemsOf(files, context));
	const paths = codebase.files.map(({ path }) => path);
	return { tree: filledIn(outline, paths), outline };
}

async function subsystemsOf(files: FileFacts[], { codebase, project, pace }: GroupingContext) {
	const found = await findSubsystems(codebase, project, pace, files);
	// The id tells our name from one that the reader gives later. That of a role needs no better title.
	const subsystems = found.map(({ role, ...branch }): Branch => {
		const keepsId = role !== 'product' || isOurName(branch);
		return keepsId ? branch : { ...branch, id: groupId(commonFolder(filesBelow(branch)), branch.name) };
	});
	return allNamedApart(subsystems);
}

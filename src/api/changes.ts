import { changeNoteOf } from '../features/changes/change-note';
import { type SourceComparison, type ChangesRequest, compare } from '../features/changes/compare';
import { changeSections } from '../pages/changes';
import { type ReferenceForm, markdownOf } from '../run/markdown-of';
import type { Operation } from '../run/operation';
import type { Prepared, PreparedWiki } from '../run/prepare';
import type { Project } from '../run/project';
import type { PrepareOptions } from '../run/request';
import { CHANGES_PAGE } from '../wiki/change-note';
import { type RunOptions, type Proposal, proposalOf, spentBefore } from './proposal';

export interface ChangesReport {
	changes: SourceComparison;
	title: string;
	/** For a pull request, ask for `names`. */
	markdown(references?: ReferenceForm): Promise<string>;
	/** Plans to keep them as a note, or with a `model`, to have them explained, or both. */
	prepare(options?: RunOptions & { keep?: boolean }): Promise<ChangesProposal>;
}

export interface ChangesProposal extends Proposal {
	/** With the explanation, once the run has ended. */
	markdown(references?: ReferenceForm): Promise<string>;
}

export async function changesReport(
	project: Project,
	request: ChangesRequest,
	options: PrepareOptions,
	prepare: (operation: Operation, options: RunOptions) => Promise<Prepared>,
): Promise<ChangesReport> {
	const comparison = await compare(project, request, options);
	const { changes } = comparison;
	const note = changeNoteOf(changes, new Date(project.workspace.host.clock.now()).toLocaleDateString('sv'));
	return {
		changes,
		title: changes.title,
		markdown: (form = 'links') => markdownOf(changeSections(note), project, form),
		async prepare({ keep = false, ...settings } = {}) {
			const diffs = settings.model && note.sections.length > 0 ? await comparison.diffs() : undefined;
			const prepared = await prepare({ type: 'changes', note: { ...note, diffs }, keep }, settings);
			const [{ project: planned }] = prepared.wikis as [PreparedWiki];
			const sections = () => planned.contents.page(CHANGES_PAGE + note.id)?.layout(planned.contents) ?? [];
			return {
				...proposalOf(prepared, await spentBefore(prepared)),
				markdown: (form = 'links') => markdownOf(sections(), planned, form),
			};
		},
	};
}

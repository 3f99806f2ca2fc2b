import { basename } from 'pathe';
import { counted } from '../../base/plural';
import { type Branch, branchesOf, filesBelow } from '../../codebase/modules/outline';
import type { RegroupSummary } from '../../run/proposal';
import type { Fact } from './lists';

export const sizeOfBranch = (branch: Branch): string => counted(filesBelow(branch).length, 'file');

/** A line a module, indented by its depth. A small tree also names its files. */
export function treeLines(tree: Branch[]): string[] {
	const withFiles = branchesOf(tree).every(({ holds }) => holds.length <= 6);
	const lines = (branches: Branch[], indent: string): string[] =>
		branches.flatMap((branch) => {
			const files = withFiles ? branch.holds.map((path) => basename(path)).join(', ') : '';
			return [
				`${indent}${branch.name} (${files || sizeOfBranch(branch)})`,
				...lines(branch.modules, `${indent}  `),
			];
		});
	return lines(tree, '');
}

export const REGROUP_OFFER =
	'This wiki is grouped by folder, and stays so. It can now be grouped by subsystem, with your edits and links kept.';

export function regroupFacts({ grouping, moved, keptProse, dissolved }: RegroupSummary): Fact[] {
	const kept = 'A note that you wrote in or link to is kept.';
	return [
		['Grouped by', grouping === 'folders' ? 'Folder' : 'Subsystem'],
		['Notes that move', `${moved.toLocaleString('en')}, with your edits and the links to them`],
		...(keptProse > 0
			? [['Prose that is kept', `That of ${counted(keptProse, 'note')}`] satisfies Fact]
			: []),
		...(dissolved.length > 0 ? [['Modules that go', `${dissolved.length}. ${kept}`] satisfies Fact] : []),
	];
}

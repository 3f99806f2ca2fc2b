import { unique } from '../../base/collections';
import { Failure } from '../../base/failure';
import { treeOf } from '../../codebase/modules/module-tree';
import { type Branch, outlineOf } from '../../codebase/modules/outline';
import { type Arrangement, type Edit, edited, patternsFor } from '../../plan/edit-grouping';
import type { Changes } from '../../wiki/choices';
import type { Wiki } from '../../wiki/wiki';
import type { GroupingEditor } from './decision';

export class TreeEditor implements GroupingEditor {
	/** Resolves once every edit so far is saved, or has failed to be. */
	saved: Promise<unknown> = Promise.resolve();
	private readonly first: Arrangement;
	private readonly edits: Arrangement[] = [];

	constructor(
		private readonly wiki: Wiki,
		/** Absent where the edits are only a proposal. */
		private readonly keep?: (changes: Changes) => Promise<void>,
	) {
		this.first = { tree: treeOf(wiki.modules.top), leftOut: [], excluded: wiki.choices.exclude };
	}

	get saving(): string {
		return this.keep ? 'Each change is saved at once.' : 'You see the new estimate before anything changes.';
	}

	get changes(): Changes {
		const { tree, leftOut, excluded } = this.now;
		const { grouping, outline } = this.wiki.choices;
		return {
			grouping,
			outline: JSON.stringify(tree) === JSON.stringify(this.first.tree) ? outline : outlineOf(tree),
			exclude: unique([...excluded, ...patternsFor(leftOut, this.wiki.codebase)]),
		};
	}

	get tree(): Branch[] {
		return this.now.tree;
	}

	get excluded(): string[] {
		return this.now.excluded;
	}

	get modules(): GroupingEditor['modules'] {
		const named = (tree: Branch[], above: string[]): TreeEditor['modules'] =>
			tree.flatMap((module) => [
				{ module, path: [...above, module.name].join(' › '), depth: above.length },
				...named(module.modules, [...above, module.name]),
			]);
		return named(this.tree, []);
	}

	isLeftOut(files: string[]): boolean {
		return files.every((path) => this.now.leftOut.includes(path));
	}

	apply(edit: Edit): Promise<void> {
		this.edits.push(edited(this.now, edit, this.wiki.codebase));
		return this.save();
	}

	undo(): Promise<void> {
		if (!this.edits.pop()) throw new Failure('There is nothing to undo.');
		return this.save();
	}

	private get now(): Arrangement {
		return this.edits.at(-1) ?? this.first;
	}

	private save(): Promise<void> {
		const { changes } = this;
		const saved = this.saved.then(() => this.keep?.(changes));
		this.saved = saved.catch(() => undefined);
		return saved;
	}
}

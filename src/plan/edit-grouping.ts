import { dirname } from 'pathe';
import { Failure } from '../base/failure';
import { oneLine } from '../render/escape';
import type { Codebase } from '../codebase/codebase';
import { unique } from '../base/collections';
import { type Branch, branchesOf, filesBelow, freeId, pruned } from '../codebase/modules/outline';
import { centralFiles } from '../codebase/importance';
import { communitiesOf } from '../codebase/subsystems/communities';
import { tiesOf, usersOf } from '../codebase/ties';

const MAX_NAME_LENGTH = 60;

/** Modules are named by their `id`, and files by their path. */
export type Edit =
	| { type: 'rename'; module: string; name: string }
	| { type: 'merge'; module: string; into: string }
	/** With no `files`, the imports decide which go into the new module. */
	| { type: 'split'; module: string; name: string; files: string[] }
	/** With no `under`, it becomes a top module. */
	| { type: 'nest'; module: string; under?: string }
	| { type: 'move'; files: string[]; to: string }
	| { type: 'reorder'; module: string; by: -1 | 1 }
	/** Files that are all left out already are taken back in. */
	| { type: 'leave out'; files: string[] }
	| { type: 'take back'; pattern: string };

export interface Arrangement {
	tree: Branch[];
	leftOut: string[];
	/** The patterns from before, whose files the tree does not have. */
	excluded: string[];
}

/** The arrangement after one edit. An edit that cannot be made fails, with the reason. */
export function edited(before: Arrangement, edit: Edit, codebase: Codebase): Arrangement {
	if (edit.type === 'take back') {
		if (!before.excluded.includes(edit.pattern))
			throw new Failure(
				`That is not among what was left out earlier: ${before.excluded.join(', ') || 'nothing'}.`,
			);
		return { ...before, excluded: before.excluded.filter((pattern) => pattern !== edit.pattern) };
	}
	const tree = structuredClone(before.tree);
	if (edit.type === 'leave out') {
		const isOut = edit.files.every((path) => before.leftOut.includes(path));
		const leftOut = isOut
			? before.leftOut.filter((path) => !edit.files.includes(path))
			: unique([...before.leftOut, ...edit.files]);
		if (leftOut.length === codebase.files.length) throw new Failure('That would leave out every file.');
		return { ...before, leftOut };
	}
	rearrange(tree, edit, codebase);
	const after = pruned(tree);
	const name = [...namesakes(after)].find((twice) => !namesakes(before.tree).has(twice));
	if (name) throw new Failure(`Two modules side by side would be named "${name}"; give one another name.`);
	return { ...before, tree: after };
}

function rearrange(
	tree: Branch[],
	edit: Exclude<Edit, { type: 'leave out' | 'take back' }>,
	codebase: Codebase,
): void {
	const all = branchesOf(tree);
	const find = (id: string) => {
		const found = all.find((branch) => branch.id === id);
		if (!found) throw new Failure('There is no such module.');
		return found;
	};
	const move = (files: string[], to: Branch) => {
		const moved = new Set(files);
		for (const branch of all) branch.holds = branch.holds.filter((path) => !moved.has(path));
		to.holds = [...to.holds, ...moved].sort();
	};
	if (edit.type === 'move') return move(edit.files, find(edit.to));

	const module = find(edit.module);
	const siblings = all.find(({ modules }) => modules.includes(module))?.modules ?? tree;
	const place = siblings.indexOf(module);
	const outside = (id: string) => {
		if (branchesOf([module]).includes(find(id)))
			throw new Failure(`${module.name} cannot go into itself, or into a module inside it.`);
		return find(id);
	};
	switch (edit.type) {
		case 'rename':
			module.name = cleanName(edit.name);
			return;
		case 'merge': {
			const into = outside(edit.into);
			siblings.splice(place, 1);
			into.modules.push(...module.modules);
			return move(module.holds, into);
		}
		case 'split': {
			const files = edit.files.length > 0 ? edit.files : partedFrom(module.holds, codebase);
			if (files.length === 0 || filesBelow(module).every((path) => files.includes(path)))
				throw new Failure(`To split ${module.name}, some of its files must go and some must stay.`);
			const name = cleanName(edit.name);
			const part: Branch = { id: freeId(`(${name})`, tree), name, holds: [], modules: [] };
			siblings.splice(place + 1, 0, part);
			return move(files, part);
		}
		case 'nest':
			(edit.under === undefined ? tree : outside(edit.under).modules).push(module);
			siblings.splice(place, 1);
			return;
		case 'reorder':
			if (!siblings[place + edit.by])
				throw new Failure(`${module.name} is ${edit.by < 0 ? 'first' : 'last'} already.`);
			siblings.splice(place + edit.by, 0, ...siblings.splice(place, 1));
	}
}

/** The largest group of the files that belong least with the most central one. */
function partedFrom(paths: string[], codebase: Codebase): string[] {
	const [uses, users] = [tiesOf(codebase), usersOf(tiesOf(codebase))];
	const tiedTo = (path: string) => [...(uses.get(path)?.keys() ?? []), ...(users.get(path)?.keys() ?? [])];
	const affinity = new Map(paths.map((path) => [path, new Map(tiedTo(path).map((other) => [other, 1]))]));
	const [centre] = centralFiles(
		codebase,
		paths.flatMap((path) => codebase.file(path) ?? []),
	);
	return communitiesOf(paths, affinity, String).find((own) => !own.includes(centre?.path ?? '')) ?? [];
}

function cleanName(typed: string): string {
	const name = oneLine(typed).trim();
	if (!/[\p{L}\p{N}]/u.test(name)) throw new Failure('A name needs a letter or a digit.');
	if (name.length > MAX_NAME_LENGTH) throw new Failure(`Keep the name to ${MAX_NAME_LENGTH} characters.`);
	return name;
}

/** They would share a folder. */
function namesakes(tree: Branch[]): Set<string> {
	const twice = [tree, ...branchesOf(tree).map(({ modules }) => modules)].flatMap((siblings) =>
		siblings.map(({ name }) => name.toLowerCase()).filter((name, index, all) => all.indexOf(name) < index),
	);
	return new Set(twice);
}

/** As in `.gitignore`. A folder with no file left is named whole, so that its later files stay out too. */
export function patternsFor(leftOut: string[], { files }: Codebase): string[] {
	const out = new Set(leftOut);
	const needed = new Set(['.']);
	for (const { path } of files.filter((file) => !out.has(file.path))) {
		for (let folder = dirname(path); !needed.has(folder); folder = dirname(folder)) needed.add(folder);
	}
	const widest = (path: string): string => (needed.has(dirname(path)) ? path : widest(dirname(path)));
	const literal = (path: string) => path.replace(/[\\*?[\]]/g, '\\$&');
	return unique(leftOut.map((path) => `/${literal(widest(path))}${widest(path) === path ? '' : '/'}`)).sort();
}

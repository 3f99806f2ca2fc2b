import { basename, dirname } from 'pathe';
import { addTo, groupBy, rankBy, sortBy, sum } from '../../base/collections';
import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../codebase';
import { type Role, roleOf } from '../roles';
import { splitFolder } from '../subsystems/subsystems';
import { tiesOf, usersOf } from '../ties';
import type { GroupingContext } from './grouping';
import {
	type Branch,
	branchesOf,
	claimId,
	folderEntry,
	namedApart,
	type Outline,
	outlineOf,
	ownersIn,
} from './outline';

const MAX_SUBSYSTEMS = 12;
/** Fewer new files than this never make subsystems of their own. */
const MIN_TO_GROUP = 12;

type FindSubsystems = (files: FileFacts[]) => Promise<Branch[]>;

/** The module that these files use most, or are most used by. */
export function mostTied(
	paths: string[],
	homeOf: (path: string) => Branch | undefined,
	codebase: Codebase,
): Branch | undefined {
	const [uses, users] = [tiesOf(codebase), usersOf(tiesOf(codebase))];
	const tied = paths.flatMap((path) => [
		...(uses.get(path)?.keys() ?? []),
		...(users.get(path)?.keys() ?? []),
	]);
	const homes = [...groupBy(tied, homeOf)].filter(([home]) => home);
	// A file that everything uses says little about where another belongs.
	return rankBy(homes, ([, own]) => sum(own, (path) => 1 / Math.max(1, users.get(path)?.size ?? 0)))[0]?.[0];
}

/** The outline with each file that it lacks beside its neighbours. Nothing that it has moves. */
export async function withNewFiles(
	stored: Outline,
	context: GroupingContext,
	findSubsystems: FindSubsystems,
): Promise<Outline> {
	const { codebase, pace } = context;
	if (stored.length === 0)
		return codebase.files.length > 0 ? outlineOf(await findSubsystems(codebase.files)) : [];
	const placer = new Placer(structuredClone(stored), context);
	for (const [role, files] of groupBy(placer.waiting, ({ path }) => placer.roleOf(path))) {
		const apart = files.filter((file) => !placer.putInFolder(file.path));
		// The first of their role, or more than it had, as when a focus is widened.
		const known = placer.countOf(role);
		const isNewGround = known === 0 || (apart.length >= MIN_TO_GROUP && apart.length > known);
		if (context.grouping === 'subsystems' && isNewGround) {
			for (const subsystem of await findSubsystems(apart)) placer.add(subsystem, role);
			continue;
		}
		for (const [, own] of sortBy(
			groupBy(apart, ({ path }) => folderEntry(path)),
			([entry]) => entry,
		)) {
			await placer.addFolder(own, role);
			await pace();
		}
	}
	return placer.outline;
}

/** Adds files to an outline. Under subsystems, only files of the same role are neighbours. */
class Placer {
	readonly waiting: FileFacts[] = [];
	private readonly homes = new Map<string, Branch>();
	/** The files that have a module, by each folder that they are in or below. */
	private readonly below = new Map<string, string[]>();
	private readonly direct = new Map<string, string[]>();
	private readonly parents = new Map<Branch, Branch>();
	private readonly byId = new Map<string, Branch>();
	private readonly ids = new Set<string>();
	private readonly entries = new Set<string>();
	private readonly folderSizes: Map<string, FileFacts[]>;

	constructor(
		readonly outline: Outline,
		private readonly context: GroupingContext,
	) {
		const { codebase, isNew } = context;
		this.folderSizes = groupBy(codebase.files, ({ path }) => folderEntry(path));
		for (const branch of branchesOf(outline)) this.register(branch);
		const ownerOf = ownersIn(outline);
		for (const [, files] of this.folderSizes) {
			const covered = files.filter(({ path }) => !this.entries.has(path));
			const roles = new Set(covered.flatMap(({ path }) => (isNew(path) ? [] : this.roleOf(path))));
			for (const file of files) {
				const owner = ownerOf(file.path);
				// A folder's entry does not take a new file of another role than its own.
				const isOther = roles.size > 0 && !this.entries.has(file.path) && !roles.has(this.roleOf(file.path));
				if (owner && !isOther) this.settle(file.path, owner);
				else this.waiting.push(file);
			}
		}
	}

	roleOf(path: string): Role {
		return this.context.grouping === 'subsystems' ? roleOf(path, this.context.codebase) : 'product';
	}

	countOf(role: Role): number {
		return this.placedIn('.', role).length;
	}

	/** Puts a file with the others of its folder, and tells whether there are any. */
	putInFolder(path: string): boolean {
		const others = (this.direct.get(dirname(path)) ?? []).filter(
			(own) => this.roleOf(own) === this.roleOf(path),
		);
		const near = new Set(others);
		const homeOf = (own: string) => (near.has(own) ? this.homes.get(own) : undefined);
		const home = mostTied([path], homeOf, this.context.codebase) ?? mostOf(others, homeOf);
		if (!home) return false;
		home.holds.push(path);
		this.settle(path, home);
		return true;
	}

	/** Makes a module of a folder that has none. */
	async addFolder(files: FileFacts[], role: Role): Promise<void> {
		const { codebase, project, pace } = this.context;
		const paths = files.map(({ path }) => path);
		const id = dirname(paths[0] ?? '');
		const parent = this.parentFor(id, paths, role);
		const modules = await splitFolder(files, codebase, project, pace);
		const name = id === '.' ? 'top level' : basename(id);
		this.add({ id, name, holds: modules.length > 0 ? [] : paths, modules }, role, parent);
	}

	/** `given` holds paths. The product's subsystems come before those of other roles. */
	add(given: Branch, role: Role, parent?: Branch): void {
		const siblings = parent?.modules ?? this.outline;
		const added = namedApart(given, siblings);
		for (const branch of branchesOf([added])) {
			for (const path of branch.holds) this.settle(path, branch);
			branch.id = claimId(branch.id, this.ids);
			branch.holds = [...groupBy(branch.holds, folderEntry)].flatMap(([entry, own]) =>
				own.length === this.folderSizes.get(entry)?.length && !this.entries.has(entry) ? entry : own,
			);
			this.register(branch);
		}
		if (parent) this.parents.set(added, parent);
		const tops = new Set(parent ? [] : this.placedIn('.', role).map((path) => this.topOf(path)));
		const last = siblings.findLastIndex((own) => tops.has(own));
		siblings.splice(role === 'product' && last >= 0 ? last + 1 : siblings.length, 0, added);
	}

	/** The module of a whole folder above it, or else the subsystem that it is tied to or lies nearest to. */
	private parentFor(folder: string, paths: string[], role: Role): Branch | undefined {
		const { codebase, grouping } = this.context;
		const outer = foldersAbove(folder).find((own) => this.placedIn(own, role).length > 0) ?? '.';
		const near = this.placedIn(outer, role);
		const module = outer === '.' ? undefined : this.byId.get(outer);
		const isWhole = module && near.every((path) => this.lineageOf(path).includes(module));
		// The module of a folder's own files stands beside those of its subfolders.
		if (isWhole) return module;
		if (grouping === 'folders') return module && this.parents.get(module);
		const topOf = (path: string) => (this.roleOf(path) === role ? this.topOf(path) : undefined);
		const nearest = mostOf(near, topOf);
		if (role !== 'product' || near.every((path) => topOf(path) === nearest)) return nearest;
		return mostTied(paths, topOf, codebase) ?? (this.outline.length < MAX_SUBSYSTEMS ? undefined : nearest);
	}

	private placedIn(folder: string, role: Role): string[] {
		return (this.below.get(folder) ?? []).filter((path) => this.roleOf(path) === role);
	}

	private lineageOf(path: string): Branch[] {
		const lineage: Branch[] = [];
		for (let own = this.homes.get(path); own; own = this.parents.get(own)) lineage.unshift(own);
		return lineage;
	}

	private topOf(path: string): Branch | undefined {
		return this.lineageOf(path)[0];
	}

	private settle(path: string, home: Branch): void {
		this.homes.set(path, home);
		addTo(this.direct, dirname(path), path);
		for (const folder of foldersAbove(path)) addTo(this.below, folder, path);
	}

	private register(branch: Branch): void {
		this.ids.add(branch.id);
		this.byId.set(branch.id, branch);
		for (const entry of branch.holds) this.entries.add(entry);
		for (const child of branch.modules) this.parents.set(child, branch);
	}
}

const mostOf = (paths: string[], homeOf: (path: string) => Branch | undefined) =>
	rankBy(groupBy(paths, homeOf), ([, own]) => own.length)[0]?.[0];

/** The nearest first, and `.` last. */
const foldersAbove = (path: string): string[] =>
	path === '.' ? [] : [dirname(path), ...foldersAbove(dirname(path))];

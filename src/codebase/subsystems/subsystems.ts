import { groupBy, rankBy } from '../../base/collections';
import { inside } from '../../base/vault-path';
import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../codebase';
import { type Branch, branchesOf, freeId } from '../modules/outline';
import { type Role, roleOf, ROLES } from '../roles';
import { Names } from './names';
import { type Part, Partition } from './partition';

export const MAX_MODULE_FILES = 30;
const MIN_GROUP_FILES = 3;

const ROLE_NAMES: Record<Exclude<Role, 'product'>, string> = {
	migration: 'migrations',
	example: 'examples',
	tooling: 'tooling',
	test: 'tests',
	vendored: 'vendored code',
	generated: 'generated code',
};

/** A top module. Each role other than `product` has one of its own. */
export interface Subsystem extends Branch {
	role: Role;
}

/** The product's subsystems with their modules, the largest first, and then the other roles. A whole folder has its path as its id. */
export async function findSubsystems(
	codebase: Codebase,
	project: string,
	pace: () => Promise<void>,
	files: FileFacts[] = codebase.files,
): Promise<Subsystem[]> {
	const byRole = groupBy(files, ({ path }) => roleOf(path, codebase));
	const names = new Names(codebase, project);
	const subsystems: Subsystem[] = [];
	for (const role of ROLES) {
		const own = byRole.get(role);
		if (!own) continue;
		const partition = await Partition.of(own, codebase, pace);
		const whole = partition.wholeFolder(own.map(({ path }) => path));
		const groups = role === 'product' ? await partition.subsystems(pace) : [[whole]];
		const titles = groups.map((parts) => (role === 'product' ? names.ofSubsystem(parts) : ROLE_NAMES[role]));
		for (const [index, parts] of groups.entries()) {
			const title = titles[index] ?? '';
			const name =
				titles.filter((other) => other === title).length > 1 ? names.ofSubsystem(parts, true) : title;
			const branch = branchOf(parts, name, { partition, names });
			subsystems.push({ ...branch, ...(role !== 'product' && { id: `(${name})` }), role });
			await pace();
		}
	}
	const seen = new Set<string>();
	for (const branch of branchesOf(subsystems)) {
		if (seen.has(branch.id)) branch.id = freeId(branch.id, subsystems);
		seen.add(branch.id);
	}
	return subsystems;
}

interface Tools {
	partition: Partition;
	names: Names;
}

function branchOf(parts: Part[], name: string, tools: Tools): Branch {
	// The groups of one folder that came together again are one.
	const joined = [...groupBy(parts, (part) => (part.isWhole ? part : part.folder)).values()].flatMap(
		([first, ...rest]) => (first ? { ...first, paths: [first, ...rest].flatMap(({ paths }) => paths) } : []),
	);
	const [only] = joined;
	if (only && joined.length === 1) return moduleOf(only, name, tools);
	return {
		id: `(${name})`,
		name,
		holds: [],
		modules: joined.map((part) => moduleOf(part, nameOf(part, tools), tools)),
	};
}

function nameOf(part: Part, { names }: Tools): string {
	return part.isWhole ? names.ofSubsystem([part]) : names.ofGroup(part);
}

function moduleOf(part: Part, name: string, tools: Tools): Branch {
	const { folder, isWhole } = part;
	const below = isWhole ? tools.partition.subfolders(part) : [part];
	const folders = below.filter((own) => own.folder !== folder);
	const own = below.find((other) => other.folder === folder)?.paths ?? [];
	const groups = groupsOf({ paths: own, folder, isWhole: false }, tools.partition);
	return {
		id: isWhole ? folder || '.' : inside(folder || '.', `(${name})`),
		name,
		holds: groups.length > 1 ? [] : own,
		modules: [
			...(groups.length > 1 ? groups : []).map((group) => moduleOf(group, tools.names.ofGroup(group), tools)),
			...rankBy(folders, ({ paths }) => paths.length).map((child) =>
				moduleOf(child, child.folder.slice(folder ? folder.length + 1 : 0), tools),
			),
		],
	};
}

/** A large folder's files, in groups that a reader can take in. */
function groupsOf(part: Part, partition: Partition): Part[] {
	if (partition.unitsIn(part.paths) <= MAX_MODULE_FILES) return [part];
	const groups = partition.open(part);
	const few = groups.filter(({ paths }) => paths.length < MIN_GROUP_FILES);
	const kept = groups.filter((group) => !few.includes(group));
	const rest = { ...part, paths: few.flatMap(({ paths }) => paths) };
	if (kept.length === 0) return [part];
	return [...kept, ...(few.length > 0 ? [rest] : [])].flatMap((group) => groupsOf(group, partition));
}

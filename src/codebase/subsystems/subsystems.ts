import { groupBy, rankBy } from '../../base/collections';
import { inside } from '../../base/vault-path';
import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../codebase';
import { type Branch, branchesOf, claimId, freeId, groupId } from '../modules/outline';
import { type Role, roleOf, ROLES } from '../roles';
import { Names } from './names';
import { type Part, Partition } from './partition';

const MAX_MODULE_FILES = 30;
const MIN_GROUP_FILES = 3;

const SOURCE_FOLDERS = /^(src|source)(\/main\/\w+)?(\/|$)/;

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

	const subsystems: Subsystem[] = [];
	for (const role of ROLES) {
		const own = byRole.get(role);
		if (!own) continue;
		const partition = await Partition.of(own, codebase, pace);
		const names = new Names(codebase, project, partition);
		const whole = partition.wholeFolder(own.map(({ path }) => path));
		const groups = role === 'product' ? (await partition.subsystems(pace)).map(rejoined) : [[whole]];
		const isOnly = groups.length === 1 && files.length >= codebase.files.length;
		const titles = groups.map((parts) =>
			role !== 'product'
				? ROLE_NAMES[role]
				: isOnly
					? names.ofFolder(whole.folder)
					: names.ofSubsystem(parts),
		);
		for (const [index, parts] of groups.entries()) {
			const title = titles[index] ?? '';
			const name =
				titles.filter((other) => other === title).length > 1 ? names.withFolder(title, parts) : title;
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

/** The groups of one folder that came together again are one. */
function rejoined(parts: Part[]): Part[] {
	return [...groupBy(parts, (part) => (part.isWhole ? part : part.folder)).values()].flatMap(
		([first, ...rest]) => (first ? { ...first, paths: [first, ...rest].flatMap(({ paths }) => paths) } : []),
	);
}

/** A part that is most of a subsystem is its body, and the others are modules beside that part's own. */
function branchOf(parts: Part[], name: string, tools: Tools): Branch {
	const [main, second] = tools.names.mainParts(parts);
	const body =
		main && !second ? moduleOf(main, name, tools) : { id: `(${name})`, name, holds: [], modules: [] };
	const others = parts.filter((part) => second || part !== main);
	return {
		...body,
		modules: [...body.modules, ...others.map((part) => moduleOf(part, tools.names.ofModule(part), tools))],
	};
}

function moduleOf(part: Part, name: string, tools: Tools): Branch {
	const { folder, isWhole } = part;
	const below = isWhole ? tools.partition.subfolders(part) : [part];
	const folders = below.filter((own) => own.folder !== folder);
	const own = below.find((other) => other.folder === folder)?.paths ?? [];
	const groups = groupsOf({ paths: own, folder, isWhole: false }, tools.partition);
	const children = rankBy(folders, ({ paths }) => paths.length).map((child) =>
		moduleOf(child, child.folder.slice(folder ? folder.length + 1 : 0).replace(SOURCE_FOLDERS, ''), tools),
	);
	// A folder such as `src` is no module of its own.
	const [bare, named] = [children.filter((child) => !child.name), children.filter((child) => child.name)];
	return {
		id:
			isWhole || (folder !== '' && tools.partition.isAllIn(part))
				? folder || '.'
				: inside(folder || '.', `(${name})`),
		name,
		holds: [...(groups.length > 1 ? [] : own), ...bare.flatMap(({ holds }) => holds)],
		modules: [
			...(groups.length > 1 ? groups : []).map((group) =>
				moduleOf(group, tools.names.ofModule(group), tools),
			),
			...bare.flatMap(({ modules }) => modules),
			...named,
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

/** The groups of the files of one folder. None, unless they are too many for one module. */
export async function splitFolder(
	files: FileFacts[],
	codebase: Codebase,
	project: string,
	pace: () => Promise<void>,
): Promise<Branch[]> {
	if (files.length <= MAX_MODULE_FILES) return [];
	const partition = await Partition.of(files, codebase, pace);
	const [names, taken] = [new Names(codebase, project, partition), new Set<string>()];
	const whole = { ...partition.wholeFolder(files.map(({ path }) => path)), isWhole: false };
	const groups = groupsOf(whole, partition);
	return (groups.length > 1 ? groups : []).map((group) => {
		const name = claimId(names.ofModule(group), taken);
		return { id: groupId(whole.folder, name), name, holds: group.paths.toSorted(), modules: [] };
	});
}

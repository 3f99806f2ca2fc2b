import { UndirectedGraph } from 'graphology';
import louvain from 'graphology-communities-louvain';
import { basename } from 'pathe';
import { groupBy, rankBy, sortBy } from '../../base/collections';
import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../codebase';
import { centralFiles } from '../importance';

export const MAX_MODULE_FILES = 30;
const MIN_GROUP_FILES = 4;

/** A large folder's groups: for each name, the names of its files. */
export type Groups = Map<string, string[]>;

/** Splits a large flat folder by who imports whom. Files with few imports are grouped by name. */
export function splitFolder(files: FileFacts[], codebase: Codebase): Groups {
	const groups: Groups = new Map();
	const add = (wanted: string, members: FileFacts[]) => {
		let name = wanted;
		for (let copy = 2; groups.has(name); copy++) name = `${wanted} ${copy}`;
		groups.set(name, members.map((file) => basename(file.path)).sort());
	};

	const loose: FileFacts[] = [];
	for (const community of communities(files, codebase)) {
		if (community.length < MIN_GROUP_FILES || community.length > MAX_MODULE_FILES) loose.push(...community);
		else add(`${stem(centralFiles(codebase, community)[0])} and related`, community);
	}
	const rest = sortBy(loose, (file) => file.path.toLowerCase());
	const size = Math.ceil(rest.length / Math.ceil(rest.length / MAX_MODULE_FILES));
	for (let start = 0; start < rest.length; start += size) {
		const members = rest.slice(start, start + size);
		add(size === rest.length ? 'other files' : `${stem(members[0])} to ${stem(members.at(-1))}`, members);
	}
	return groups;
}

/** Keeps the groups that a wiki has, drops files that are gone, and puts each new one beside the files that it is linked to. */
export function regroup(kept: Groups, files: FileFacts[], codebase: Codebase): Groups {
	const waiting = new Map(files.map((file) => [basename(file.path), file]));
	const members = [...kept].map(([name, names]) => ({
		name,
		files: names.flatMap((fileName) => {
			const file = waiting.get(fileName);
			waiting.delete(fileName);
			return file ?? [];
		}),
	}));
	for (const file of waiting.values()) {
		const neighbours = new Set([...codebase.uses(file.path), ...codebase.usedBy(file.path)]);
		const [best] = rankBy(members, (group) => {
			// With no links, the smallest group takes it.
			return group.files.filter(({ path }) => neighbours.has(path)).length - group.files.length / 1000;
		});
		best?.files.push(file);
	}
	return new Map(
		members
			.filter((group) => group.files.length > 0)
			.map((group) => [group.name, group.files.map((file) => basename(file.path)).sort()]),
	);
}

/** The files that are least linked to the most central one, or else the later half by name. */
export function partedFrom(files: FileFacts[], codebase: Codebase): FileFacts[] {
	const [centre] = centralFiles(codebase, files);
	const found = files.length > 1 ? communities(files, codebase) : [];
	const [apart = []] = rankBy(
		found.filter((members) => centre && !members.includes(centre)),
		(members) => members.length,
	);
	return apart.length > 1 ? apart : sortBy(files, ({ path }) => path).slice(Math.ceil(files.length / 2));
}

function communities(files: FileFacts[], codebase: Codebase): FileFacts[][] {
	const numbers = new Map(files.map((file, index) => [file.path, index]));
	const graph = new UndirectedGraph();
	for (const index of files.keys()) graph.addNode(index);
	for (const [index, file] of files.entries()) {
		if (file.hasNoCode) continue;
		for (const path of codebase.uses(file.path)) {
			// A file that half the folder uses says little about which of them belong together.
			const weight = 1 / codebase.usedBy(path).length;
			if (numbers.has(path)) graph.mergeEdge(index, numbers.get(path), { weight });
		}
	}
	const found = louvain(graph, { randomWalk: false });
	const parts = [...groupBy(files, (file) => found[numbers.get(file.path) ?? 0]).values()];
	if (parts.length === 1) return parts;
	return parts.flatMap((part) => (part.length > MAX_MODULE_FILES ? communities(part, codebase) : [part]));
}

function stem(file: FileFacts | undefined): string {
	return basename(file?.path ?? '').replace(/(?<=.)\.[^.]*$/, '');
}

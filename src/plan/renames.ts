import { basename, dirname } from 'pathe';
import { groupBy, rankBy } from '../base/collections';
import { decode, fileId, moduleId, packageId } from '../codebase/ids';

import { parseId, topicId } from '../wiki/ids';
import type { Prose, Stamp } from '../wiki/prose';
import type { Requests } from '../wiki/requests';
import { sharedEnd } from './source-changes';

const HOLDS_IDS = ['id', 'ids', 'evidence'];
/** The id of a group has its name, spaces and all, in brackets. */
const WORD = /module:\S*\/\(.*?\)(?= |$)|\S+/g;
/** The sorts of topic whose id holds that of a file or a symbol. */
const CODE_TOPICS = ['flow', 'family', 'convention'];

/** The ids of renamed files, modules and packages, and everything stored that names them, under their new ids. */
export class Renames {
	private readonly ids = new Map<string, string>();
	private readonly formerIds = new Map<string, string>();

	get entries(): [from: string, to: string][] {
		return [...this.ids];
	}

	/** By path. */
	get files(): { from: string; to: string }[] {
		return this.entries.flatMap((pair) => {
			const [from, to] = pair.map(parseId);
			return from?.type === 'code' && to?.type === 'code' ? { from: from.path, to: to.path } : [];
		});
	}

	add(from: string, to: string): void {
		const first = this.formerIds.get(from);
		if (first !== undefined) this.ids.set(first, to);
		this.ids.set(from, to);
		this.formerIds.set(to, from);
	}

	id(id: string): string {
		return renamed(id, this.ids);
	}

	/** Facts that name files and modules, as they were before the renames. A list may have been sorted by those names. */
	formerly(facts: unknown[]): unknown[][] {
		if (this.ids.size === 0) return [];
		const former = (name: string) => {
			const named = [fileId(name), packageId(name)].map((id) => this.formerIds.get(id)).find(Boolean);
			return named === undefined ? renamed(name, this.formerIds) : nameIn(named);
		};
		const formerWords = (text: string) => (former(text) === text ? text.replace(WORD, former) : former(text));
		const before = JSON.parse(JSON.stringify(facts), (_, value: unknown) =>
			typeof value === 'string' ? formerWords(value) : value,
		) as unknown[];
		return [before, before.map(withNamesSorted)];
	}

	/** Where most of each folder's renamed files went. */
	folders(): Map<string, string> {
		const votes = this.files.flatMap(({ from, to }) => {
			const pairs: [string, string][] = [];
			for (let up = sharedEnd(dirname(from), dirname(to)); up >= 0; up--) {
				[from, to] = [dirname(from), dirname(to)];
				if (from !== to) pairs.push([from, to]);
			}
			return pairs;
		});
		return new Map(
			[...groupBy(votes, ([from]) => from)].map(([from, own]) => {
				const [best] = rankBy(
					groupBy(own, ([, to]) => to),
					([, same]) => same.length,
				);
				return [from, best?.[0] ?? from];
			}),
		);
	}

	/** Has each module that is gone become the new one that its folder's files went to, or else its namesake. */
	addModules(gone: string[], added: string[]): void {
		const folders = this.folders();
		const byFiles = (key: string) => {
			const group = folders.has(key) ? '' : (/\/\(.*\)$/.exec(key)?.[0] ?? '');
			const folder = folders.get(key.slice(0, key.length - group.length));
			return added.filter((id) => folder !== undefined && id === moduleId(folder + group));
		};
		const byName = (key: string) => added.filter((id) => basename(keyOf(id) ?? '') === basename(key));
		for (const candidatesFor of [byFiles, byName]) {
			for (const id of gone) {
				const key = this.ids.has(id) ? undefined : keyOf(id);
				const to = key === undefined ? undefined : candidatesFor(key).find((own) => !this.formerIds.has(own));
				if (to !== undefined) this.add(id, to);
			}
		}
	}

	requests(requests: Requests): Requests {
		const { files } = this;
		const byId = (line: string) => line.replace(/^.+?(?=: )/, (id) => this.id(id));
		const byPath = (line: string) => {
			const file = files.find(({ from }) => line === from || line.startsWith(`${from}#`));
			return file ? file.to + line.slice(file.from.length) : line;
		};
		return {
			...requests,
			explained: requests.explained.map((line) =>
				parseId(line).type === 'module' ? this.id(line) : byPath(line),
			),
			corrections: requests.corrections.map(byId),
			skipped: requests.skipped.map((id) => this.id(id)),
			answers: requests.answers.map(byId),
		};
	}

	stamp(stamp: Stamp): Stamp {
		if (this.ids.size === 0) return stamp;
		const inputs = Object.entries(stamp.inputs).map(([key, hash]): [string, string] => [
			key.replace(/(?<=^\w+:).*/, (id) => this.id(id)),
			hash,
		]);
		return { ...this.within(stamp), inputs: Object.fromEntries(inputs) };
	}

	prose(prose: Prose): Prose {
		if (this.ids.size === 0) return prose;
		return { ...prose, stamp: this.stamp(prose.stamp), parts: this.within(prose.parts) };
	}

	/** The references, quotes and diagrams in any stored data. */
	within<Data>(data: Data): Data {
		if (this.ids.size === 0 || data === undefined) return data;
		const follow = (value: unknown) => (typeof value === 'string' ? this.id(value) : value);
		return JSON.parse(JSON.stringify(data), (key, value: unknown) => {
			if (HOLDS_IDS.includes(key)) return Array.isArray(value) ? value.map(follow) : follow(value);
			return isLabelled(value) ? { ...value, label: this.label(value) } : value;
		}) as Data;
	}

	/** A label that was the file's path or name is its new one. */
	private label({ id, label }: { id: string; label: string }): string {
		const [from, to] = [parseId(this.formerIds.get(id) ?? id), parseId(id)];
		if (from.type !== 'code' || to.type !== 'code') return label;
		return label === basename(from.path) ? basename(to.path) : label === from.path ? to.path : label;
	}

	addFiles(paths: Map<string, string>): void {
		for (const [from, to] of paths) this.add(fileId(from), fileId(to));
	}
}

/** A symbol goes with its file, and a topic with the code or the package that it is named for. */
function renamed(id: string, ids: Map<string, string>): string {
	const parsed = parseId(id);
	if (parsed.type === 'topic') {
		const [, sort = '', name = ''] = /^(\w+)\/(.*)$/s.exec(parsed.name) ?? [];
		if (sort === 'library') return topicId(sort, nameIn(renamed(packageId(name), ids)));
		return CODE_TOPICS.includes(sort) ? topicId(sort, renamed(name, ids)) : id;
	}
	const [owner = '', symbol] = id.split('#');
	const to = ids.get(owner);
	return to === undefined ? id : symbol === undefined ? to : `${to}#${symbol}`;
}

function withNamesSorted(value: unknown): unknown {
	if (!Array.isArray(value)) return value;
	return value.every((item) => typeof item === 'string') ? [...value].sort() : value.map(withNamesSorted);
}

/** The path of a file, or the name of a module or a package. */
const nameIn = (id: string) => decode(id.slice(id.indexOf(':') + 1));

function isLabelled(value: unknown): value is { id: string; label: string } {
	return typeof value === 'object' && value !== null && 'id' in value && 'label' in value;
}

function keyOf(id: string): string | undefined {
	const parsed = parseId(id);
	return parsed.type === 'module' ? parsed.name : undefined;
}

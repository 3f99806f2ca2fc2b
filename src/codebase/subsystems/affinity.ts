import { basename } from 'pathe';
import { addTo, groupBy, rankBy, sum } from '../../base/collections';
import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../codebase';
import { Terms } from '../search/terms';
import { tiesOf, usersOf } from '../ties';

// How much two files belong together, from their dependencies, their words and their history. The method follows SARIF:
// Zhang et al., "Software Architecture Recovery with Information Fusion", FSE 2023.

/** Symmetric. For each file, its weight with each other. */
export type Affinity = Map<string, Map<string, number>>;

const SHARES = { dependencies: 1, words: 0.4, changes: 0.4 };
const NEAREST = 10;
const TERMS_PER_FILE = 60;
/** A word in more files says little, and comparing them all would be quadratic. */
const MAX_FILES_PER_TERM = 80;
/** A file's name counts as this many of its symbols. */
const NAME_WEIGHT = 3;
const COMMENT_WEIGHT = 0.3;
const MAX_SYMBOLS = 150;

export async function affinityOf(
	files: FileFacts[],
	codebase: Codebase,
	pace: () => Promise<void>,
): Promise<Affinity> {
	const affinity: Affinity = new Map(files.map(({ path }) => [path, new Map<string, number>()]));
	const signals = [
		[SHARES.dependencies, dependencyLinks(files, codebase)],
		[SHARES.words, await wordLinks(files, pace)],
		[SHARES.changes, changeLinks(files, codebase)],
	] as const;
	for (const [share, links] of signals) {
		// A signal that reaches few files must not give them all of its share.
		const reached = new Set(links.flatMap(([one, other]) => [one, other])).size;
		const total = sum(links, ([, , weight]) => weight) / share / reached;
		for (const [one, other, weight] of links) {
			for (const [from, to] of [
				[one, other],
				[other, one],
			] as const) {
				const row = affinity.get(from);
				row?.set(to, (row.get(to) ?? 0) + weight / total);
			}
		}
		await pace();
	}
	return affinity;
}

type Link = [string, string, number];

/** A file that everything uses, or that uses everything, says little about any one of them. */
function dependencyLinks(files: FileFacts[], codebase: Codebase): Link[] {
	const ties = tiesOf(codebase);
	const [users, own] = [usersOf(ties), new Set(files.map(({ path }) => path))];
	return files.flatMap(({ path: from }) => {
		const targets = [...(ties.get(from) ?? [])].filter(([to]) => own.has(to));
		return targets.map(([to, names]): Link => {
			const spread = Math.sqrt(targets.length * (users.get(to)?.size ?? 1));
			return [from, to, Math.log2(2 + names.size) / spread];
		});
	});
}

function changeLinks(files: FileFacts[], { facts: { history } }: Codebase): Link[] {
	const own = new Set(files.map(({ path }) => path));
	const changes = new Map(history?.files.map((file) => [file.path, file.changes]));
	return (history?.together ?? []).flatMap(({ paths: [one, other], commits }): Link[] =>
		own.has(one) && own.has(other)
			? [[one, other, commits / Math.sqrt((changes.get(one) ?? 1) * (changes.get(other) ?? 1))]]
			: [],
	);
}

/** Each file with those whose words are most like its own, by the cosine of their TF-IDF vectors. */
async function wordLinks(files: FileFacts[], pace: () => Promise<void>): Promise<Link[]> {
	const terms = new Terms();
	const counts = new Map<FileFacts, Map<string, number>>();
	const spread = new Map<string, number>();
	for (const file of files) {
		const own = new Map<string, number>();
		const add = (text: string, weight: number) => {
			for (const term of terms.in(text)) own.set(term, (own.get(term) ?? 0) + weight);
		};
		add(basename(file.path).replace(/\..*/, ''), NAME_WEIGHT);
		add(file.doc?.slice(0, 400) ?? '', 1);
		for (const { name, signature, doc = '' } of file.symbols.slice(0, MAX_SYMBOLS)) {
			add(name.slice(name.lastIndexOf('.') + 1), 1);
			add(`${signature} ${doc.slice(0, 200)}`, COMMENT_WEIGHT);
		}
		for (const { package: name } of file.imports) add(name ?? '', 1);
		for (const term of own.keys()) spread.set(term, (spread.get(term) ?? 0) + 1);
		counts.set(file, own);
		await pace();
	}
	const holders = new Map<string, [string, number][]>();
	const vectors = [...counts].map(([{ path }, own]) => {
		const scored = [...own].flatMap(([term, count]): [string, number][] => {
			const among = spread.get(term) ?? 1;
			return among > 1 && among <= MAX_FILES_PER_TERM
				? [[term, Math.log2(1 + count) * Math.log(files.length / among)]]
				: [];
		});
		const kept = rankBy(scored, ([, score]) => score).slice(0, TERMS_PER_FILE);
		const length = Math.hypot(...kept.map(([, score]) => score)) || 1;
		const vector = kept.map(([term, score]) => [term, score / length] as const);
		for (const [term, score] of vector) addTo(holders, term, [path, score]);
		return { path, vector };
	});
	const links: Link[] = [];
	for (const { path, vector } of vectors) {
		const cosines = new Map<string, number>();
		for (const [term, score] of vector)
			for (const [other, its] of holders.get(term) ?? [])
				if (other !== path) cosines.set(other, (cosines.get(other) ?? 0) + score * its);
		for (const [other, cosine] of rankBy(cosines, ([, own]) => own).slice(0, NEAREST))
			if (cosine > 0) links.push([path, other, cosine ** 2]);
		await pace();
	}
	return links;
}

/** Newman's modularity: 0 where the groups are no better than chance, and about 0.3 or more where they are real. */
export function modularityOf(affinity: Affinity, groupOf: (path: string) => string): number {
	const weightOf = (paths: string[]) => sum(paths, (path) => sum(affinity.get(path)?.values() ?? [], Number));
	const total = weightOf([...affinity.keys()]);
	if (total === 0) return 0;
	return sum(groupBy(affinity.keys(), groupOf), ([group, paths]) => {
		const inside = sum(paths, (path) =>
			sum(affinity.get(path) ?? [], ([other, weight]) => (groupOf(other) === group ? weight : 0)),
		);
		// Less the pairs of a file with itself, which have no weight.
		const expected = weightOf(paths) ** 2 - sum(paths, (path) => weightOf([path]) ** 2);
		return inside / total - expected / total ** 2;
	});
}

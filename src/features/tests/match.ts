import { isAbsolute, normalize, relative } from 'pathe';
import type { TestCase } from '../../facts/details/details';
import type { FileFacts } from '../../facts/facts';
import { addTo, groupBy, rankBy } from '../../base/collections';
import type { Reported } from './reports/reported';

interface Known {
	path: string;
	test: TestCase;
}

/** A result, with what it is in the source where that is certain. */
export interface Matched extends Reported {
	path?: string;
	test?: TestCase;
	/** Several tests have its name, and the runner did not say which it is. */
	isAmbiguous?: boolean;
}

const PLACEHOLDER = /%[sdifjop#]|\$\{[^}]*\}|\$\w[\w.]*|\{[^}]*\}|…/;

/** Runners join a test's suites and name in different ways. */
const keyOf = (names: string[]) =>
	names
		.join(' ')
		.replace(/ [>›] /g, ' ')
		.replace(/\s+/g, ' ')
		.trim();
const wordsOf = (text: string) =>
	text
		.replaceAll('-', '_')
		.split(/[\s./\\:+$]+/)
		.filter(Boolean);
const stemOf = (path: string) => path.replace(/\.\w+$/, '');

/** Finds the tests of the facts that a runner's results are about. A doubtful result is given to none. */
export class Matcher {
	private readonly byKey = new Map<string, Known[]>();
	private readonly templates: (Known & { pieces: string[] })[] = [];
	/** By the last piece of the path, less its extension. */
	private readonly paths: Map<string | undefined, string[]>;

	constructor(
		files: FileFacts[],
		private readonly root: string,
	) {
		this.paths = groupBy(
			files.map(({ path }) => path),
			(path) => stemOf(path).split('/').at(-1),
		);
		for (const { path, details } of files) {
			for (const test of details.tests ?? []) {
				const key = keyOf([test.name]);
				addTo(this.byKey, key, { path, test });
				const pieces = key.split(PLACEHOLDER);
				if (pieces.length > 1 && pieces.join('').trim()) this.templates.push({ path, test, pieces });
			}
		}
	}

	async match(results: Reported[], pace: () => Promise<void>): Promise<Matched[]> {
		const matched: Matched[] = [];
		const doubts = new Map<string, { candidates: Known[]; results: Matched[] }>();
		for (const reported of results) {
			const result = this.placed(reported);
			const candidates = this.candidatesFor(result);
			if (new Set(candidates.map(({ path, test }) => `${path} ${test.name}`)).size === 1)
				Object.assign(result, candidates[0]);
			else if (candidates.length > 0 && !result.path) {
				const key = keyOf(result.names);
				doubts.set(key, { candidates, results: [...(doubts.get(key)?.results ?? []), result] });
			}
			matched.push(result);
			await pace();
		}
		// Where every namesake that is left had the same result, it does not matter which was which.
		const claimed = new Set(matched.map(({ test }) => test));
		for (const { candidates, results: alike } of doubts.values()) {
			const left = candidates.filter(({ test }) => !claimed.has(test));
			const isSettled =
				left.length === alike.length && alike.every(({ status }) => status === alike[0]?.status);
			for (const [index, result] of alike.entries())
				Object.assign(result, isSettled ? left[index] : { isAmbiguous: true });
		}
		return matched;
	}

	/** With its file, and with the classes that stand between the file and its name. */
	private placed(reported: Reported): Matched {
		const { file, suite = '', names } = reported;
		const own = file && this.fileOf(file);
		const pieces = /^[\w.$+-]+$/.test(suite) ? suite.split(/[.$+]/) : [];
		for (let end = pieces.length; end > 0; end--) {
			const stem = `/${pieces.slice(0, end).join('/')}`;
			const found = (this.paths.get(pieces[end - 1]) ?? []).filter((path) =>
				`/${stemOf(path)}`.endsWith(stem),
			);
			// pytest gives an inherited test the file of its base class, so the class says more than the file.
			const path = found.length === 1 ? found[0] : found.find((candidate) => candidate === own);
			if (path && (end > 1 || path.endsWith('.py')))
				return { ...reported, path, names: names.length > 0 ? [...pieces.slice(end), ...names] : [] };
		}
		return { ...reported, path: own };
	}

	private fileOf(written: string): string | undefined {
		const file = normalize(written.replace(/^file:\/\//, ''));
		const own = isAbsolute(file) && file.startsWith(`${this.root}/`) ? relative(this.root, file) : file;
		const namesakes = this.paths.get(stemOf(own).split('/').at(-1)) ?? [];
		// A container has the repository under another folder, and a package's runner starts below the root.
		const [longest] = rankBy(
			namesakes.filter((path) => `/${own}`.endsWith(`/${path}`)),
			(path) => path.length,
		);
		const below = namesakes.filter((path) => path.endsWith(`/${own}`));
		return longest ?? (below.length === 1 ? below[0] : undefined);
	}

	private candidatesFor({ names, suite = '', path, file }: Matched): Known[] {
		if (names.length === 0 || (file && !path)) return [];
		const isHere = (known: Known) => !path || known.path === path;
		const bare = [...names.slice(0, -1), (names.at(-1) ?? '').replace(/(?<=^\w+)[[(].*$/s, '')];
		// The facts have a test's classes but not its package or modules, and know nothing of its subtests.
		const spellings = [names, bare].flatMap((own) => {
			const whole = [...suite.split(/[.$+]/), ...own];
			return whole.map((_, start) => whole.slice(start)).slice(0, suite ? undefined : 2);
		});
		const parents = names.map((_, cut) => names.slice(0, -cut - 1));
		for (const spelling of [...spellings, ...parents]) {
			const found = this.byKey.get(keyOf(spelling))?.filter(isHere) ?? [];
			if (found.length > 0) return path ? found : nearest(found, [...wordsOf(suite), ...names.slice(0, -1)]);
		}
		const key = keyOf(names);
		return this.templates.filter((known) => isHere(known) && fits(key, known.pieces));
	}
}

/** Those whose paths have the most in common with what the runner said. */
function nearest(candidates: Known[], words: string[]): Known[] {
	const score = ({ path }: Known) => {
		const own = wordsOf(stemOf(path));
		return own.filter((word) => words.includes(word)).length;
	};
	const best = Math.max(...candidates.map(score));
	return candidates.filter((candidate) => score(candidate) === best);
}

/** Whether a name is a template's pieces with anything between them. */
function fits(name: string, pieces: string[]): boolean {
	let from = 0;
	for (const piece of pieces) {
		const found = name.indexOf(piece, from);
		if (found < 0) return false;
		from = found + piece.length;
	}
	return name.startsWith(pieces[0] ?? '') && name.endsWith(pieces.at(-1) ?? '');
}

import type { FileFacts } from '../facts/facts';
import { isCallable } from '../pages/central-code';
import { notablePackages } from '../pages/package';
import type { Codebase, Place } from './codebase';
import { groupBy, rankBy, unique } from './collections';
import { packageId, placeId, topicId } from './ids';
import type { Topic } from './topic';
import type { Wiki } from './wiki';

// Ideas that have no one home: each shows only when several files are seen together.

const FEWEST_FILES = 3;
const FEWEST_CALLERS = 8;
const SMALLEST_CONVENTION = 8;
const MOST_EXAMPLES = 6;

interface Idea {
	/** How many files show it. */
	spread: number;
	topic: Omit<Topic, 'kind'>;
}

/** The most widespread of each sort of idea, then the next of each. */
export function ideaTopics(wiki: Wiki): Topic[] {
	const sorts = [libraries, families, conventions, errors].map((find) =>
		rankBy(find(wiki), ({ spread }) => spread),
	);
	const rounds = groupBy(
		sorts.flatMap((ideas) => [...ideas.entries()]),
		([round]) => round,
	);
	return [...rounds.values()]
		.flatMap((round) => rankBy(round, ([, { spread }]) => spread))
		.map(([, { topic }]) => ({ ...topic, kind: 'conceptual' }));
}

/** One place from each of the most central files. */
function examples(places: readonly Place[], codebase: Codebase): Place[] {
	const byFile = groupBy(places, ({ file }) => file);
	return codebase
		.central(byFile.keys())
		.slice(0, MOST_EXAMPLES)
		.flatMap((file) => byFile.get(file)?.[0] ?? []);
}

const spreadOf = (places: readonly Place[]) => unique(places.map(({ file }) => file)).length;

const symbolsIn = (files: FileFacts[]) =>
	files.flatMap((file) => file.symbols.map((symbol) => ({ file, symbol })));

function libraries(wiki: Wiki): Idea[] {
	const { facts, codebase } = wiki;
	return notablePackages(wiki).flatMap(({ dependency, users }) => {
		const { name, scope } = dependency;
		const isFramework = facts.project.stack.some(
			(technology) => technology.dependency === name && technology.category === 'framework',
		);
		if (scope === 'dev' || (users.length < FEWEST_FILES && !isFramework)) return [];
		const topic = {
			id: topicId('library', name),
			title: `Working with ${name}`,
			about: `The lesson is the ideas of ${packageId(name)} that this project is built on, and how it applies them.`,
			places: examples(
				users.map((file) => ({ file })),
				codebase,
			),
			core: [],
			library: dependency,
		};
		// What the whole project stands on is the first thing to learn.
		return { spread: isFramework ? codebase.files.length : users.length * 2, topic };
	});
}

function families({ codebase }: Wiki): Idea[] {
	return symbolsIn(codebase.files).flatMap((base) => {
		const members = codebase.subtypesOf(base.file.path, base.symbol.name);
		if (spreadOf(members) < FEWEST_FILES) return [];
		const topic = {
			id: topicId('family', placeId(base)),
			title: `The ${base.symbol.name} family`,
			about: `The lesson is the contract that ${placeId(base)} sets, how its subtypes differ, and how to add one.`,
			places: [base, ...examples(members, codebase)],
			core: [base],
		};
		return { spread: spreadOf(members) * 2, topic };
	});
}

function conventions({ codebase }: Wiki): Idea[] {
	return symbolsIn(codebase.files).flatMap((home) => {
		const { file, symbol } = home;
		if (!isCallable(symbol) || symbol.endLine - symbol.line < SMALLEST_CONVENTION) return [];
		const callers = codebase.callSites(file.path, symbol.name).flatMap(({ path, caller = '' }) => {
			const own = codebase.file(path);
			return own && own !== file ? { file: own, symbol: codebase.symbol(own, caller) } : [];
		});
		if (spreadOf(callers) < FEWEST_CALLERS) return [];
		const topic = {
			id: topicId('convention', placeId(home)),
			title: `Building on ${symbol.name}`,
			about: `The lesson is the convention behind ${placeId(home)}, which much of the code calls: what it spares its callers, and what it asks of them.`,
			places: [home, ...examples(callers, codebase)],
			core: [home],
		};
		return { spread: spreadOf(callers), topic };
	});
}

function errors({ codebase }: Wiki): Idea[] {
	const raisers = codebase.files.flatMap((file) =>
		(file.details.errors ?? []).map(({ symbol = '' }) => ({ file, symbol: codebase.symbol(file, symbol) })),
	);
	const topic = {
		id: topicId('errors', 'all'),
		title: 'How errors travel',
		about:
			'The lesson is how this project signals failure: what is raised where, who catches it, and what a caller sees.',
		places: examples(raisers, codebase),
		core: [],
	};
	return spreadOf(raisers) < FEWEST_FILES ? [] : [{ spread: spreadOf(raisers) / 3, topic }];
}

import { groupBy, rankBy, unique } from '../base/collections';
import type { Codebase, Place } from '../codebase/codebase';
import { packageId, placeId } from '../codebase/ids';
import { centralFiles } from '../codebase/importance';
import { isCallable } from '../codebase/symbols';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import type { Dependency } from '../facts/project/project-facts';
import { namesTaken, notablePackages } from '../pages/package';
import { topicId } from '../wiki/ids';
import type { Topic } from '../wiki/topic';
import type { Wiki } from '../wiki/wiki';

// Ideas that have no one home: each shows only when several files are seen together.

const MIN_FILES = 3;
const MIN_CALLERS = 8;
const MIN_CONVENTION = 8;
const WIDESPREAD = 0.15;
const SHORT_FILE = 120;
const MAX_EXAMPLES = 6;
const CATCHES =
	/(error|exception)_?(handler|filter|middleware|response)|(handle|on)_?(error|exception)|rescue|recover/i;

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
	const topics = [...rounds.values()]
		.flatMap((round) => rankBy(round, ([, { spread }]) => spread))
		.map(([, { topic }]): Topic => ({ ...topic, kind: 'conceptual' }));
	// A second idea from one file would tell much the same.
	const byHome = groupBy(topics, ({ core: [home], id }) => home?.file ?? id);
	return unique([...[...byHome.values()].flatMap((same) => same.slice(0, 1)), ...topics]);
}

/** One place from each of the most central files. */
function examples(places: readonly Place[], codebase: Codebase): Place[] {
	const byFile = groupBy(places, ({ file }) => file);
	return centralFiles(codebase, byFile.keys())
		.slice(0, MAX_EXAMPLES)
		.flatMap((file) => byFile.get(file)?.[0] ?? []);
}

const spreadOf = (places: readonly Place[]) => unique(places.map(({ file }) => file)).length;

const symbolsIn = (files: FileFacts[]) =>
	files.flatMap((file) => file.symbols.map((symbol) => ({ file, symbol })));

function libraries(wiki: Wiki): Idea[] {
	const { facts, codebase } = wiki;
	return notablePackages(wiki).flatMap(({ dependency, users: importers }) => {
		const { name, scope, importedAs } = dependency;
		const users = importers.filter(({ imports }) =>
			imports.some((entry) => !entry.typeOnly && importedAs.includes(entry.package ?? '')),
		);
		const isFramework = facts.project.stack.some(
			(technology) => technology.dependency === name && technology.category === 'framework',
		);
		const fewest = isFramework ? 1 : Math.max(MIN_FILES, codebase.files.length * WIDESPREAD);
		if (scope === 'dev' || users.length < fewest) return [];
		const topic = {
			id: topicId('library', name),
			title: `Working with ${name}`,
			about: `The lesson is the ideas of ${packageId(name)} that this project is built on, and how it applies them.`,
			places: examples(
				users.map((file) => ({ file, symbol: builtOn(dependency, file) })),
				codebase,
			),
			root: setUp(dependency, users, codebase),
			core: [],
			library: dependency,
		};
		// What the whole project stands on is the first thing to learn.
		return { spread: isFramework ? codebase.files.length * 2 : users.length * 2, topic };
	});
}

/** The largest function of a file that takes the library's own name, as in `Flask` or `express`. */
function setUp(library: Dependency, users: FileFacts[], codebase: Codebase): Place | undefined {
	const isOwnName = ([name]: [string, string[]]) => name.toLowerCase() === library.name.toLowerCase();
	const paths = namesTaken(library, users).find(isOwnName)?.[1] ?? [];
	const [home] = centralFiles(
		codebase,
		users.filter(({ path }) => paths.includes(path)),
	);
	const functions = symbolsIn(home ? [home] : []).filter(({ symbol }) => isCallable(symbol));
	return rankBy(functions, ({ symbol }) => symbol.endLine - symbol.line)[0];
}

/** In a file too long to read whole, the largest symbol whose declaration names something of the library's. */
function builtOn(library: Dependency, file: FileFacts): SymbolFacts | undefined {
	const taken = namesTaken(library, [file]).map(([name]) => name);
	const namesOne = ({ signature, decorators = [] }: SymbolFacts) =>
		[signature, ...decorators].some((text) => text.split(/\W+/).some((word) => taken.includes(word)));
	return file.lines > SHORT_FILE
		? rankBy(file.symbols.filter(namesOne), ({ line, endLine }) => endLine - line)[0]
		: undefined;
}

function families({ codebase }: Wiki): Idea[] {
	return symbolsIn(codebase.files).flatMap((base) => {
		const members = codebase.subtypesOf(base.file.path, base.symbol.name);
		if (spreadOf(members) < MIN_FILES) return [];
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
		const isSlight = symbol.visibility !== 'public' || symbol.endLine - symbol.line < MIN_CONVENTION;
		if (!isCallable(symbol) || isSlight) return [];
		const callers = codebase.callSites(file.path, symbol.name).flatMap(({ path, caller = '' }) => {
			const own = codebase.file(path);
			return own && own !== file ? { file: own, symbol: codebase.symbol(own, caller) } : [];
		});
		if (spreadOf(callers) < MIN_CALLERS) return [];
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

const wholeIfShort = (place: Place): Place => (place.file.lines > SHORT_FILE ? place : { file: place.file });

function errors({ codebase }: Wiki): Idea[] {
	const raisers = codebase.files.flatMap((file) =>
		(file.details.errors ?? []).map(({ symbol = '' }) => ({ file, symbol: codebase.symbol(file, symbol) })),
	);
	const catchers = symbolsIn(codebase.files).filter(
		({ symbol }) => isCallable(symbol) && CATCHES.test([symbol.name, ...(symbol.decorators ?? [])].join(' ')),
	);
	const topic = {
		id: topicId('errors', 'all'),
		title: 'How errors travel',
		about:
			'The lesson is how this project signals failure: what is raised where, who catches it, and what a caller sees.',
		places: [...examples(catchers, codebase).map(wholeIfShort), ...examples(raisers, codebase)],
		core: [],
	};
	return spreadOf(raisers) < MIN_FILES ? [] : [{ spread: spreadOf(raisers) / 3, topic }];
}

import { groupBy, rankBy, sum, addTo } from '../../base/collections';
import { nameOf } from '../../base/vault-path';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import type { SourceLines } from '../../source/source-lines';
import type { Codebase, Place } from '../codebase';
import { fileScores } from '../file-scores';
import { roleOf } from '../roles';
import { FileTermsReader, type FileTerms, lastName } from './file-terms';
import { Terms, withoutQuestionWords, wordsIn } from './terms';
import { TextIndex, type Alternative } from './text-index';

const FILE_FIELDS = {
	file: { weight: 12, length: 0.3 },
	folder: { weight: 3, length: 0.3 },
	name: { weight: 1, length: 0.5 },
	words: { weight: 1.2, length: 0.8 },
	code: { weight: 0.3, length: 0.8 },
	told: { weight: 0.7, length: 0.4 },
};
const SYMBOL_FIELDS = {
	whole: { weight: 3, length: 0 },
	name: { weight: 4, length: 0.3 },
	path: { weight: 1.5, length: 0 },
	words: { weight: 0.8, length: 0.5 },
	code: { weight: 0.3, length: 0.7 },
};
const NOTE_FIELDS = { words: { weight: 1, length: 0.6 } };
/** What a file's best, second and third symbol add to it. */
const SHARES = [0.6, 0.3, 0.15];
const FROM_NOTE = 0.4;
const FROM_CALLER = 0.15;
/** A symbol that is named outright outweighs any words. */
const FROM_NAME = 2;
const STANDING = { importance: 0.08, callers: 0.05, outsideProduct: 0.5, header: 0.7 };
const LIKENESS = { synonym: 0.4, abbreviation: 0.6 };

const FOLLOWED = 8;
const MAX_SYMBOLS = 3;
const MIN_ABBREVIATION = 4;
/** A commit to more files says little of any one. */
const MAX_FILES_OF_A_COMMIT = 3;

/** Written as no plain word is. */
const IDENTIFIER =
	/`[^`]+`|[\w$]+(?:(?:\.|::|#)[\w$]+)+|\w*(?:[a-z\d][A-Z]|_)\w*|\w+(?=\(\))|(?<=\w )[A-Z][a-z]\w*/g;

/** A file that matches, with its best symbols first. */
export interface Hit {
	file: FileFacts;
	symbols: SymbolFacts[];
	score: number;
}

/** What a note says in words, by the id of its page. */
export interface NoteText {
	id: string;
	text: string;
}

export const placeOf = ({ file, symbols: [symbol] }: Hit): Place => ({ file, symbol });

/** Finds code by words: in names, paths, comments, the code itself, and what commits, documents and notes say of it. */
export class Search {
	private readonly notes = new TextIndex<string, 'words'>(NOTE_FIELDS);

	private constructor(
		private readonly codebase: Codebase,
		private readonly terms: Terms,
		private readonly files = new TextIndex<FileFacts, keyof typeof FILE_FIELDS>(FILE_FIELDS),
		private readonly symbols = new TextIndex<Required<Place>, keyof typeof SYMBOL_FIELDS>(SYMBOL_FIELDS),
		private readonly byName = new Map<string, Required<Place>[]>(),
	) {}

	/** `reader` may have been used for an earlier version of the code. */
	static async of(
		codebase: Codebase,
		source: SourceLines,
		pace: () => Promise<void>,
		reader = new FileTermsReader(),
	): Promise<Search> {
		const search = new Search(codebase, reader.terms);
		const told = toldOfFiles(codebase);
		for (const file of codebase.files.filter(({ hasNoCode }) => !hasNoCode))
			await search.addFile(file, await reader.read(file, source, pace), told.get(file.path) ?? [], pace);
		return search;
	}

	/** Shares the index of the code. */
	withoutNotes(): Search {
		return new Search(this.codebase, this.terms, this.files, this.symbols, this.byName);
	}

	async addNotes(notes: Iterable<NoteText>, pace: () => Promise<void>): Promise<void> {
		for (const { id, text } of notes) {
			if (text.trim()) this.notes.add(id, { words: this.terms.in(text) });
			await pace();
		}
	}

	/** The best first. Without `withNotes`, the result depends on the source alone. */
	find(words: string, withNotes = false): Hit[] {
		const query = this.queryOf(words);
		const scores = shares(this.files.scores(query));
		const add = (file: FileFacts, score: number) => scores.set(file, (scores.get(file) ?? 0) + score);

		const matches = this.symbols.scores(query);
		for (const [place, score] of matches) {
			const callers = this.codebase.callSites(place.file.path, place.symbol.name).length;
			matches.set(place, score * (1 + STANDING.callers * Math.log2(1 + callers)));
		}
		shares(matches);
		for (const [place, share] of this.namedIn(words))
			matches.set(place, (matches.get(place) ?? 0) + FROM_NAME * share);
		const symbols = groupBy(
			rankBy(matches, ([, score]) => score),
			([{ file }]) => file,
		);
		for (const [file, found] of symbols)
			add(
				file,
				sum(SHARES.entries(), ([index, share]) => share * (found[index]?.[1] ?? 0)),
			);
		const noted = groupBy(
			withNotes ? shares(this.notes.scores(query)) : [],
			([id]) => this.codebase.place(id)?.file,
		);
		for (const [file, found] of noted)
			if (file) add(file, FROM_NOTE * Math.max(...found.map(([, score]) => score)));

		// A function that only passes the work on has the words, and the one that it calls has the answer.
		const before = new Map(scores);
		for (const [file, score] of rankBy(before, ([, own]) => own).slice(0, FOLLOWED)) {
			const best = symbols.get(file)?.[0]?.[0].symbol.name;
			const calls = file.calls.filter(({ certain, caller }) => certain && caller === best);
			for (const callee of new Set(calls.flatMap(({ path }) => this.codebase.file(path) ?? [])))
				if (callee !== file) add(callee, FROM_CALLER * Math.min(score, before.get(callee) ?? 0));
		}
		const hits = [...scores].map(([file, score]) => ({
			file,
			symbols: (symbols.get(file) ?? []).slice(0, MAX_SYMBOLS).map(([{ symbol }]) => symbol),
			score: score * this.standing(file),
		}));
		return rankBy(hits, ({ score }) => score).filter(({ score }) => score > 0);
	}

	/** The symbols whose own name has one of the words, the best first. */
	named(words: string): Place[] {
		return rankBy(this.symbols.scores(this.queryOf(words, false), 'name'), ([, score]) => score).map(
			([place]) => place,
		);
	}

	/** The notes that match, the best first. */
	findNotes(words: string): { id: string; score: number }[] {
		return rankBy(this.notes.scores(this.queryOf(words, false)), ([, score]) => score).map(([id, score]) => ({
			id,
			score,
		}));
	}

	/** Each word, with what the code may have in its place: an abbreviation, a synonym, or it and the next as one. */
	private queryOf(text: string, isLoose = true): Alternative[][] {
		const words = wordsIn(withoutQuestionWords(text)).map((word) => word.toLowerCase());
		return words.flatMap((word, index) => {
			const term = this.terms.of(word);
			if (!term) return [];
			const shorter = Array.from({ length: Math.max(0, term.length - MIN_ABBREVIATION - 1) }, (_, more) =>
				term.slice(0, MIN_ABBREVIATION + more),
			);
			const joined = this.terms.of(word + (words[index + 1] ?? ''));
			const others: Alternative[] = [
				...(joined && joined !== term ? [[joined, 1] satisfies Alternative] : []),
				...shorter.map((own): Alternative => [own, LIKENESS.abbreviation]),
				...this.terms.synonymsOf(term).map((own): Alternative => [own, LIKENESS.synonym]),
			];
			return [[[term, 1], ...(isLoose ? others : [])] satisfies Alternative[]];
		});
	}

	/** The symbols that are spelt out as code. Namesakes share, since a common name settles nothing. */
	private namedIn(text: string): [Required<Place>, number][] {
		return (text.match(IDENTIFIER) ?? []).flatMap((written) => {
			const name = written.replace(/[`()]/g, '').replace(/::|#/g, '.');
			const all = this.byName.get(lastName({ name })) ?? [];
			const whole = all.filter(({ symbol }) => `.${symbol.name}`.endsWith(`.${name}`));
			const found = whole.length > 0 ? whole : all;
			// A capital may only be that of a product's name.
			const sureness = /^[A-Z][a-z]+$/.test(written) ? 0.25 : 1;
			return found.map((place): [Required<Place>, number] => [place, sureness / Math.sqrt(found.length)]);
		});
	}

	/** Of two that match alike, the product's own central code is the likelier answer. */
	private standing({ path }: FileFacts): number {
		const role = roleOf(path, this.codebase) === 'product' ? 1 : STANDING.outsideProduct;
		return (
			role *
			(/\.(h|hpp|d\.ts|pyi)$/.test(path) ? STANDING.header : 1) *
			(1 + (fileScores(this.codebase).get(path) ?? 0)) ** STANDING.importance
		);
	}

	private async addFile(
		file: FileFacts,
		own: FileTerms,
		told: string[],
		pace: () => Promise<void>,
	): Promise<void> {
		for (const [index, symbol] of file.symbols.entries()) {
			const [place, terms] = [{ file, symbol }, own.symbols[index]];
			if (!terms) continue;
			addTo(this.byName, lastName(symbol), place);
			this.symbols.add(place, terms);
			await pace();
		}
		this.files.add(file, { ...own.file, told: this.terms.in(told.join('\n')) });
		await pace();
	}
}

/** Scores as shares of the best one, so that those of different indexes can be added. */
function shares<Item>(scores: Map<Item, number>): Map<Item, number> {
	let best = 0;
	for (const score of scores.values()) best = Math.max(best, score);
	for (const [item, score] of scores) scores.set(item, score / best);
	return scores;
}

/** By path: the subjects of its commits, and the paragraphs of the project's documents that name it. */
function toldOfFiles({ facts }: Codebase): Map<string, string[]> {
	const told = new Map<string, string[]>();
	for (const { subject, paths, size } of facts.history?.latest ?? [])
		if (size <= MAX_FILES_OF_A_COMMIT) for (const path of paths) addTo(told, path, subject);
	for (const { text, mentions } of facts.project.documents) {
		const paragraphs = mentions.length > 0 ? text.split(/\n\s*\n|\n(?=\s*[-*|] )/) : [];
		for (const path of mentions)
			for (const paragraph of paragraphs) if (paragraph.includes(nameOf(path))) addTo(told, path, paragraph);
	}
	return told;
}

import MiniSearch from 'minisearch';
import { groupBy, rankBy, sum } from '../../base/collections';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import type { SourceLines } from '../../source/source-lines';
import type { Codebase, Place } from '../codebase';
import { fileId, symbolId } from '../ids';
import { termMaker, withoutQuestionPrefix, wordsIn } from './terms';

const BOOSTS = { whole: 2.5, name: 2.5, path: 1.5, doc: 1, body: 0.6 };
/** What a file's best, second and third symbol add to it. */
const SHARES = [0.6, 0.2, 0.1];
const FOLLOWED = 8;
const FROM_CALLER = 0.15;
const FROM_USERS = 0.1;
const FROM_NOTE = 0.4;
const MAX_SYMBOLS = 3;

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

type Entry = { id: string } & Partial<Record<keyof typeof BOOSTS, string>>;

export const placeOf = ({ file, symbols: [symbol] }: Hit): Place => ({ file, symbol });

/** Finds code by words: in names, paths, comments, the code itself and what notes say of it. */
export class Search {
	private constructor(
		private readonly codebase: Codebase,
		private readonly termOf = termMaker(),
		private readonly files = newIndex(termOf),
		private readonly symbols = newIndex(termOf),
		private readonly notes = newIndex(termOf),
	) {}

	static async of(codebase: Codebase, source: SourceLines, pace: () => Promise<void>): Promise<Search> {
		const search = new Search(codebase);
		for (const file of codebase.files.filter(({ hasNoCode }) => !hasNoCode)) {
			search.addFile(file, await source.of(file.path));
			await pace();
		}
		return search;
	}

	/** Shares the index of the code. */
	withoutNotes(): Search {
		return new Search(this.codebase, this.termOf, this.files, this.symbols);
	}

	async addNotes(notes: Iterable<NoteText>, pace: () => Promise<void>): Promise<void> {
		for (const { id, text } of notes) {
			if (text.trim()) this.notes.add({ id, doc: text });
			await pace();
		}
	}

	/** The best first. Without `withNotes`, the result depends on the source alone. */
	find(words: string, withNotes = false): Hit[] {
		const symbols = groupBy(this.placesIn(this.symbols, words), ({ file }) => file);
		const scores = new Map<FileFacts, number>();
		const add = (file: FileFacts, score: number) => scores.set(file, (scores.get(file) ?? 0) + score);
		for (const { file, score } of this.placesIn(this.files, words)) add(file, score);
		for (const [file, found] of symbols)
			add(
				file,
				sum(SHARES.entries(), ([index, share]) => share * (found[index]?.score ?? 0)),
			);
		for (const { file, score } of withNotes ? this.placesIn(this.notes, words) : [])
			add(file, score * FROM_NOTE);

		// A function that only passes the work on has the words, and the one that it calls has the answer.
		const before = new Map(scores);
		for (const [file, score] of rankBy(before, ([, own]) => own).slice(0, FOLLOWED)) {
			const best = symbols.get(file)?.[0]?.symbol?.name;
			const calls = file.calls.filter(({ certain, caller }) => certain && caller === best);
			for (const callee of new Set(calls.flatMap(({ path }) => this.codebase.file(path) ?? []))) {
				if (callee !== file) add(callee, FROM_CALLER * Math.min(score, before.get(callee) ?? 0));
			}
		}
		const hits = [...scores].map(([file, score]) => ({
			file,
			symbols: (symbols.get(file) ?? []).slice(0, MAX_SYMBOLS).flatMap(({ symbol }) => symbol ?? []),
			score,
		}));
		return rankBy(hits, ({ score }) => score).filter(({ score }) => score > 0);
	}

	/** The symbols whose own name has one of the words, the best first. */
	named(words: string): Place[] {
		const results = this.symbols.search(withoutQuestionPrefix(words), { fields: ['name'] });
		return results.flatMap(({ id }) => this.codebase.place(String(id)) ?? []);
	}

	/** The notes that match, the best first. */
	findNotes(words: string): { id: string; score: number }[] {
		return this.notes
			.search(withoutQuestionPrefix(words))
			.map(({ id, score }) => ({ id: String(id), score }));
	}

	/** Scores are shares of the best one, so that those of different indexes can be added. */
	private placesIn(index: MiniSearch<Entry>, words: string): (Place & { score: number })[] {
		const results = index.search(withoutQuestionPrefix(words));
		const found = results.flatMap(({ id, score }) => {
			const place = this.codebase.place(String(id));
			return place ? { ...place, score: score * this.standing(place) } : [];
		});
		const ranked = rankBy(found, ({ score }) => score);
		return ranked.map((place) => ({ ...place, score: place.score / (ranked[0]?.score ?? 1) }));
	}

	/** Of two that match alike, the one that more of the code relies on is the likelier answer. */
	private standing({ file, symbol }: Place): number {
		const users = symbol ? this.codebase.usersOf(file.path, symbol.name) : this.codebase.usedBy(file.path);
		return 1 + Math.log2(1 + users.length) * FROM_USERS;
	}

	private addFile(file: FileFacts, lines: string[]): void {
		const path = file.path.replace(/\.\w+$/, '');
		const routesOf = (name?: string) =>
			(file.details.routes ?? []).flatMap((route) =>
				name === undefined || route.handler?.name === name ? route.path : [],
			);
		this.files.add({
			id: fileId(file.path),
			name: [...file.symbols.map(({ name }) => name.split('.').at(-1)), ...routesOf()].join(' '),
			path,
			doc: file.doc,
			body: lines.join('\n'),
		});
		for (const [index, symbol] of file.symbols.entries()) {
			// A type's members are found by themselves.
			const next = file.symbols[index + 1]?.line ?? Infinity;
			const end = next > symbol.line ? Math.min(symbol.endLine, next - 1) : symbol.endLine;
			this.symbols.add({
				id: symbolId(file.path, symbol.name),
				whole: symbol.name.split('.').at(-1)?.replaceAll('_', ''),
				name: [symbol.name, ...routesOf(symbol.name)].join(' '),
				path,
				doc: symbol.doc,
				body: lines.slice(symbol.line - 1, end).join('\n'),
			});
		}
	}
}

function newIndex(termOf: (word: string) => string | null): MiniSearch<Entry> {
	return new MiniSearch<Entry>({
		fields: Object.keys(BOOSTS),
		// A function called `login` says more than one called `login_required`.
		tokenize: (text, field) => (field === 'whole' ? [text] : wordsIn(text)),
		processTerm: termOf,
		searchOptions: { boost: BOOSTS, prefix: (term) => term.length > 3 },
	});
}

import { stemmer } from 'stemmer';
import { addTo } from '../../base/collections';
import { SYNONYMS } from './synonyms';

const WORD = /[\p{L}\p{N}_]+/gu;
const PIECE = /\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[\p{Ll}\p{N}]+|[\p{L}\p{N}]+/gu;

/** What any question or any code is full of. */
const EMPTY = new Set(
	`a about after an and any are as at be been before by can code const def did do does done for from function
	happen happens has have how i if in into is it its me my of on or out return self should so that the their them
	then there these they this to was we what when where which who why will with would you`.split(/\s+/),
);

/** How a question asks where something is, with a word that the code uses for other things. */
const QUESTION_PREFIX =
	/(?<=\b(?:where|how) (?:is|are) .+) (?:handled|implemented|defined|located|kept|used)\b/gi;

const QUESTION_FILLERS =
	/\b(your|but|than|own|too|gets?|just|also|only|some|there|still|really|some(one|thing)|anyone|actually|being|were|had|ever)\b/gi;

/** Without the words that only make it a question. */
export const withoutQuestionWords = (question: string): string =>
	question.replace(QUESTION_PREFIX, '').replace(QUESTION_FILLERS, '');

/** `parseMarbles` gives itself, `parse` and `Marbles`, so that both a name and its words are found. */
export function wordsIn(text: string): string[] {
	return (text.match(WORD) ?? []).flatMap((word) => {
		const pieces = word.match(PIECE) ?? [];
		return pieces.length > 1 ? [pieces.join(''), ...pieces] : pieces;
	});
}

/** Gives a word as it is indexed, or null for one that says nothing. It remembers, since code repeats itself. */
export function termMaker(): (word: string) => string | null {
	const known = new Map<string, string | null>();
	return (word) => {
		let term = known.get(word);
		if (term === undefined) {
			const lower = word.toLowerCase();
			term = lower.length < 2 || EMPTY.has(lower) ? null : stemmer(lower);
			known.set(word, term);
		}
		return term;
	};
}

/** Turns text into the terms of an index. */
export class Terms {
	readonly of = termMaker();
	private readonly ofWords = new Map<string, string[]>();
	private synonyms?: Map<string, string[]>;

	in(text: string): string[] {
		const terms: string[] = [];
		for (const word of text.match(WORD) ?? []) {
			let own = this.ofWords.get(word);
			if (!own) this.ofWords.set(word, (own = wordsIn(word).flatMap((piece) => this.of(piece) ?? [])));
			for (const term of own) terms.push(term);
		}
		// Without the room that it has grown, since an open wiki keeps it.
		return terms.slice();
	}

	synonymsOf(term: string): string[] {
		if (!this.synonyms) {
			this.synonyms = new Map();
			for (const line of SYNONYMS.map((words) => words.map((word) => stemmer(word))))
				for (const one of line) for (const other of line) if (one !== other) addTo(this.synonyms, one, other);
		}
		return this.synonyms.get(term) ?? [];
	}
}

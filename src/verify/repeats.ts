import { addTo, groupBy } from '../base/collections';
import { termMaker } from '../codebase/search/terms';
import { type Inline, type Block, paragraph } from '../render/document';
import { allBlocks, referencedIds, sentences } from '../render/walk';
import { parseId } from '../wiki/ids';
import { readable } from '../wiki/readable';

/** A sentence, as the words that carry its meaning. */
interface Statement {
	terms: Set<string>;
	home: string;
}

/** Of the terms of the two sentences. Below this, most pairs only speak of the same code. */
const SHARED = 0.55;
const FEWEST_TERMS = 6;

export const sentencesIn = (blocks: Block[]): Inline[][] =>
	allBlocks(blocks).flatMap((block) => (block.type === 'paragraph' ? sentences(block.children) : []));

/** What other notes say, so that a sentence which says it again is known. */
export class Repeats {
	private readonly termOf = termMaker();
	private readonly byTerm = new Map<string, Statement[]>();

	add(home: string, blocks: Block[]): void {
		for (const sentence of sentencesIn(blocks)) {
			const said = { home, terms: this.termsIn(sentence) };
			for (const term of said.terms) addTo(this.byTerm, term, said);
		}
	}

	/** The note that has told this, unless it is `own` or the sentence links it. */
	find(sentence: Inline[], own: string): string | undefined {
		const terms = this.termsIn(sentence);
		const linked = referencedIds(paragraph(...sentence));
		const candidates = groupBy(
			[...terms].flatMap((term) => this.byTerm.get(term) ?? []),
			(said) => said,
		);
		return [...candidates].find(
			([said, { length: shared }]) =>
				![own, ...linked].includes(said.home) &&
				shared >= FEWEST_TERMS &&
				(2 * shared) / (terms.size + said.terms.size) >= SHARED,
		)?.[0].home;
	}

	/** A link to a note is how a fact is meant to be repeated, so its name is no term. */
	private termsIn(sentence: Inline[]): Set<string> {
		const isNote = (inline: Inline) =>
			typeof inline !== 'string' && inline.type === 'reference' && parseId(inline.id).type !== 'code';
		const words = readable(sentence.filter((inline) => !isNote(inline))).match(/[\p{L}\p{N}_]+/gu) ?? [];
		return new Set(words.flatMap((word) => this.termOf(word) ?? []));
	}
}

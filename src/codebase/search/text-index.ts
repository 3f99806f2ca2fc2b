/** A term of the index that a word of the query may stand for, and how surely. */
export type Alternative = [term: string, weight: number];

export interface FieldWeight {
	weight: number;
	/** From 0 to 1: how far a long text counts against a match in it. */
	length: number;
}

/** How soon more of one word stops counting. */
const SATURATION = 3;
/** What a word's other alternatives add to its best one. */
const FROM_OTHERS = 0.2;

/** Ranks texts of several fields by BM25F. Unlike a library's index, it counts a word once, whichever of its synonyms match. */
export class TextIndex<Item, Field extends string> {
	private readonly items: Item[] = [];
	private readonly fields: Field[];
	/** By term: an item's number, a field's number and a count, again and again. */
	private readonly postings = new Map<string, number[]>();
	private readonly lengths: number[] = [];
	private readonly totals: number[];
	private readonly filled: number[];

	constructor(private readonly weights: Record<Field, FieldWeight>) {
		this.fields = Object.keys(weights) as Field[];
		[this.totals, this.filled] = [this.fields.map(() => 0), this.fields.map(() => 0)];
	}

	add(item: Item, terms: Partial<Record<Field, string[]>>): void {
		const number = this.items.push(item) - 1;
		for (const [field, name] of this.fields.entries()) {
			const own = terms[name] ?? [];
			this.lengths.push(own.length);
			this.totals[field] = (this.totals[field] ?? 0) + own.length;
			this.filled[field] = (this.filled[field] ?? 0) + Number(own.length > 0);
			for (const term of own) {
				const list = this.postings.get(term);
				const end = list?.length ?? 0;
				if (!list) this.postings.set(term, [number, field, 1]);
				else if (list[end - 3] === number && list[end - 2] === field)
					list[end - 1] = (list[end - 1] ?? 0) + 1;
				else list.push(number, field, 1);
			}
		}
	}

	/** Each item that matches, with its score. With `only`, in that field alone. */
	scores(words: Alternative[][], only?: Field): Map<Item, number> {
		const totals = new Float32Array(this.items.length);
		const matched = new Uint8Array(this.items.length);
		for (const alternatives of words) {
			const best = new Map<number, number>();
			for (const [term, weight] of alternatives) {
				const counts = this.countsOf(term, only);
				const rarity = Math.log(1 + (this.items.length - counts.size + 0.5) / (counts.size + 0.5));
				for (const [number, count] of counts) {
					const [score, other] = [(weight * rarity * count) / (SATURATION + count), best.get(number) ?? 0];
					best.set(number, Math.max(score, other) + FROM_OTHERS * Math.min(score, other));
				}
			}
			for (const [number, score] of best) {
				totals[number] = (totals[number] ?? 0) + score;
				matched[number] = (matched[number] ?? 0) + 1;
			}
		}
		const scores = new Map<Item, number>();
		for (const [number, item] of this.items.entries())
			if (totals[number]) scores.set(item, totals[number] * Math.sqrt(matched[number] ?? 1));
		return scores;
	}

	/** By item: how often it has the term, with each field weighted. */
	private countsOf(term: string, only?: Field): Map<number, number> {
		const counts = new Map<number, number>();
		const list = this.postings.get(term) ?? [];
		for (let at = 0; at < list.length; at += 3) {
			const [number = 0, field = 0, count = 0] = [list[at], list[at + 1], list[at + 2]];
			const name = this.fields[field];
			if (!name || (only && name !== only)) continue;
			const { weight, length } = this.weights[name];
			const relative =
				((this.lengths[number * this.fields.length + field] ?? 0) * (this.filled[field] ?? 1)) /
				(this.totals[field] ?? 1);
			counts.set(number, (counts.get(number) ?? 0) + (weight * count) / (1 - length + length * relative));
		}
		return counts;
	}
}

import type { Facts } from '../facts/facts';
import type { SourceLines } from '../source/source-lines';

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** Every word that the source has, in its code, its manifests and its paths. */
export class Vocabulary {
	private readonly words = new Set<string>();

	/** `documents` are the other files that writers are shown. */
	static async of(
		facts: Facts,
		documents: string[],
		source: SourceLines,
		pace: () => Promise<void>,
	): Promise<Vocabulary> {
		const vocabulary = new Vocabulary();
		for (const path of new Set([...facts.files.map((file) => file.path), ...documents])) {
			for (const line of await source.of(path)) vocabulary.add(line);
			await pace();
		}
		for (const { path } of [...facts.files, ...facts.skipped]) vocabulary.add(path);
		for (const { commit, subject } of facts.history?.recent ?? [])
			vocabulary.add(`${commit.slice(0, 7)} ${subject}`);
		return vocabulary;
	}

	/** The words of `text` that are neither in the source nor among `declared`. */
	unknownWords(text: string, declared: readonly string[]): string[] {
		const unknown = (text.match(WORD) ?? []).filter((word) => word.length > 1 && !this.words.has(word));
		// Prose names a family of variables by its prefix: `APP_`.
		const isPrefix = (word: string) =>
			word.endsWith('_') && [...this.words].some((known) => known.startsWith(word));
		return unknown.filter(
			(word) => !isPrefix(word) && !declared.some((name) => name.match(WORD)?.includes(word)),
		);
	}

	private add(text: string): void {
		for (const word of text.match(WORD) ?? []) {
			// A match is a slice that would keep its whole file in memory.
			if (!this.words.has(word)) this.words.add(` ${word}`.slice(1));
		}
	}
}

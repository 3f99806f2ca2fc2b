import type { Block, Inline } from './document';
import { mapInlines } from './walk';

/** Something to link where a note first names it. */
export interface Mention {
	/** Spellings; the first that is met is linked. */
	names: string[];
	/** A proper name keeps its case, so that the verb "express" is not taken for a framework. */
	isProperName: boolean;
	link(label: string): Inline;
}

/** Shorter names, such as Go, C and DI, are too often something else. */
const MIN_LENGTH = 3;
/** Names that are also plain words, which have a capital at the start of a sentence or in a title. */
const PLAIN_WORDS =
	'Angular Cargo Click Compose Dart Doctrine Echo Express Flutter Jest Make React Requests Spring Swift'.split(
		' ',
	);
/** After a word in lower case, so neither "Make sure" nor "Pull Requests". */
const MID_SENTENCE = '(?<=\\b[a-z]+,? )';

export class Mentions {
	private readonly patterns: { pattern: RegExp; mention: Mention }[];

	constructor(mentions: Mention[]) {
		this.patterns = mentions.flatMap((mention) => {
			const names = mention.names
				.filter((name) => name.length >= MIN_LENGTH)
				.sort((a, b) => b.length - a.length);
			const choices = names.map((name) => name.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')).join('|');
			const start = names.some((name) => PLAIN_WORDS.includes(name)) ? MID_SENTENCE : '(?<![\\w./@-])';
			const pattern = new RegExp(`${start}(?:${choices})(?![\\w/-]|\\.\\w)`, mention.isProperName ? '' : 'i');
			return names.length > 0 ? { pattern, mention } : [];
		});
	}

	/** For one note: call the result on each of its sections, in order. */
	linker(): (blocks: Block[]) => Block[] {
		const waiting = new Set(this.patterns);
		const link = (inline: Inline): Inline[] => {
			if (typeof inline !== 'string') return [inline];
			for (const entry of waiting) {
				const found = entry.pattern.exec(inline);
				if (!found) continue;
				waiting.delete(entry);
				const [before, after] = [inline.slice(0, found.index), inline.slice(found.index + found[0].length)];
				return [...link(before), entry.mention.link(found[0]), ...link(after)];
			}
			return [inline];
		};
		return (blocks) => mapInlines(blocks, link);
	}
}

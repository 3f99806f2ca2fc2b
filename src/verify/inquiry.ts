import type { Wiki } from '../wiki/wiki';
import type { Excerpts } from '../render/excerpts';
import type { Names } from './names';
import type { Vocabulary } from './vocabulary';

/** What replies are held against. */
export interface Ground {
	wiki: Wiki;
	names: Names;
	vocabulary: Vocabulary;
	excerpts: Excerpts;
}

const LONGEST_FINDING = 160;

/** The checking of one page of a reply, and what it finds. */
export class Inquiry {
	checked = 0;
	corrected = 0;
	dropped = 0;
	/** What was taken out. */
	readonly findings: string[] = [];
	/** Wrong, though nothing was taken out for it. */
	readonly shortfalls: string[] = [];

	constructor(
		readonly ground: Ground,
		/** A general page is about no source. */
		readonly isGeneral: boolean,
		private readonly outsideNames: readonly string[],
	) {}

	drop(finding: string): void {
		this.dropped++;
		const text = finding.slice(0, LONGEST_FINDING);
		if (!this.findings.includes(text)) this.findings.push(text);
	}

	/** The id that a reference means, if any. */
	resolve(written: string): { id: string; label?: string } | undefined {
		this.checked++;
		const found = this.isGeneral ? undefined : this.ground.names.resolve(written);
		if (found?.isCorrected) this.corrected++;
		if (!found)
			this.drop(
				this.isGeneral
					? 'a reference, on a page that may have none'
					: `no such id: ${withoutAddress(written)}`,
			);
		return found;
	}

	isKnownName(text: string): boolean {
		if (this.isGeneral) return true;
		this.checked++;
		const [stranger] = this.ground.vocabulary.strangers(text, this.outsideNames);
		if (stranger !== undefined) this.drop(`a name that is not in the source: ${stranger}`);
		return stranger === undefined;
	}
}

export function withoutAddress(text: string): string {
	return /:\/\/|www\./.test(text) ? 'a web address' : text;
}

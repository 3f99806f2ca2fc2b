import type { WikiContext } from '../wiki/wiki';
import type { Names } from './names';
import type { Vocabulary } from './vocabulary';

/** What replies are verified against. */
export interface VerifyContext extends WikiContext {
	names: Names;
	vocabulary: Vocabulary;
}

const MAX_FINDING_LENGTH = 320;

/** The checking of one page of a reply, and what it finds. */
export class PageVerifier {
	checked = 0;
	corrected = 0;
	dropped = 0;
	/** What was taken out. */
	readonly findings: string[] = [];
	/** Wrong, though nothing was taken out for it. */
	readonly omissions: string[] = [];
	/** The ids of the code that a writer needs to mend the findings. */
	readonly evidence: string[] = [];

	constructor(
		readonly context: VerifyContext,
		/** A general page is about no source. */
		readonly isGeneral: boolean,
		private readonly outsideNames: readonly string[],
	) {}

	drop(finding: string): void {
		this.dropped++;
		const text = finding.slice(0, MAX_FINDING_LENGTH);
		if (!this.findings.includes(text)) this.findings.push(text);
	}

	/** The id that a reference means, if any. */
	resolve(written: string): { id: string; label?: string } | undefined {
		this.checked++;
		const found = this.isGeneral ? undefined : this.context.names.resolve(written);
		if (found?.isCorrected) this.corrected++;
		if (!found && !this.isGeneral) this.evidence.push(written.replace(/#.*/, ''));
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
		const [unknown] = this.context.vocabulary.unknownWords(text, this.outsideNames);
		if (unknown !== undefined) this.drop(`a name that is not in the source: ${unknown}`);
		return unknown === undefined;
	}
}

export function withoutAddress(text: string): string {
	return /:\/\/|www\./.test(text) ? 'a web address' : text;
}

import { Codebase } from '../codebase/codebase';
import { FileTermsReader } from '../codebase/search/file-terms';
import { Search } from '../codebase/search/search';
import type { Facts } from '../facts/facts';
import type { Host } from '../host/ports';
import { sourceFingerprint } from '../source/fingerprint';
import type { Snapshot } from '../source/snapshot';
import type { SourceLines } from '../source/source-lines';
import { userTextReader } from './note-texts';

/** A source's facts, graph and search index, kept in memory for as long as the source is unchanged. */
export class CodeCache {
	readonly userTextOf = userTextReader();
	private readonly fileTerms = new FileTermsReader();
	private entry?: { fingerprint: string; facts: Facts };
	private readonly codebases = new WeakMap<Facts, Codebase>();
	private readonly searches = new WeakMap<Codebase, Search>();

	/** Of the source, when its facts were last read. */
	get fingerprint(): string | undefined {
		return this.entry?.fingerprint;
	}

	/** The fingerprint is taken first, so an edit during `read` counts as a change. */
	async factsOf(snapshot: Snapshot, host: Host, read: () => Promise<Facts>): Promise<Facts> {
		const fingerprint = await sourceFingerprint(snapshot, host);
		if (this.entry?.fingerprint === fingerprint) return this.entry.facts;
		const facts = await read();
		this.entry = { fingerprint, facts };
		return facts;
	}

	async codebaseOf(facts: Facts, pace: () => Promise<void>): Promise<Codebase> {
		const codebase = this.codebases.get(facts) ?? (await Codebase.of(facts, pace));
		this.codebases.set(facts, codebase);
		return codebase;
	}

	/** With no notes in it, since they change while the code does not. */
	async searchOf(codebase: Codebase, source: SourceLines, pace: () => Promise<void>): Promise<Search> {
		const search = this.searches.get(codebase) ?? (await Search.of(codebase, source, pace, this.fileTerms));
		this.searches.set(codebase, search);
		return search.withoutNotes();
	}
}

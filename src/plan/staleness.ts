import { unique } from '../base/collections';
import { shortHash } from '../base/hash';
import { memoizeWeakly } from '../base/memoize';
import { isCallable } from '../codebase/symbols';
import { allBlocks, anchorsIn, referencedIds } from '../render/walk';
import type { Names } from '../verify/names';
import { levelIn } from '../wiki/choices';
import { parseId } from '../wiki/ids';
import type { Page, Passage, View } from '../wiki/page';
import type { Prose } from '../wiki/prose';
import type { Wiki } from '../wiki/wiki';
import { LEVEL_IN, levelsExplained, levelsNamed, readerOptionsHash } from './reader-inputs';
import type { Renames } from './renames';

/** Inputs that one run demands. Each was met once, and binds no later run. */
export const SCOPE_INPUT = 'aim';
export const REGENERATION_INPUT = 'regeneration';
const DEMANDS: string[] = [SCOPE_INPUT, REGENERATION_INPUT];

const GONE = '';
const THERE = '1';
/** In place of a hash: the prose was written before this was an input, and does not depend on it. */
const ANY = '*';
/** In place of a hash: the summary is yet to be written, and the prose is current with whatever it will say. */
export const PENDING = '?';
const KEPT_DIGITS = 8;

const factsHash = (facts: unknown[]) => shortHash(JSON.stringify(facts));

export const subjectHash = memoizeWeakly(({ subject }: Passage) =>
	typeof subject === 'string' ? subject : factsHash(subject),
);

/**
 * What prose depends on: `subject`, `reader`, `level in <technology>` for each that it explains or names,
 * `summary:<id>` for what it builds on, `cite:<id>` for what it refers to, and `code:<id>` for what it quotes.
 */
export class Staleness {
	private readonly demands = new Map<string, Record<string, string>>();

	constructor(
		private readonly wiki: Wiki,
		private readonly names: Names,
		private readonly view: View,
		private readonly renames: Renames,
	) {}

	/**
	 * The inputs of prose that has just been written, in one reply with `together`. An essential passage is written
	 * ahead of its files, from the code, so their first summaries do not make it stale.
	 */
	inputsOf(passage: Passage, { parts }: Prose, together: ReadonlyMap<string, Prose>): Record<string, string> {
		const blocks = Object.values(parts).flat();
		const drawn = allBlocks(blocks).flatMap((block) => (block.type === 'diagram' ? (block.ids ?? []) : []));
		// What lies in a file's own text is covered by its subject.
		const isOther = (id: string) => id !== passage.id && !id.startsWith(`${passage.id}#`);
		const isCited = (id: string) =>
			isOther(id) && parseId(id).type !== 'page' && !passage.buildsOn?.includes(id);
		const keys = [
			...this.ownKeys(passage),
			...levelsNamed(passage, blocks, this.wiki),
			...[...referencedIds(blocks), ...drawn].filter(isCited).map((id) => `cite:${id}`),
			...anchorsIn(blocks)
				.filter(({ id }) => isOther(id))
				.map(({ id }) => `code:${id}`),
		];
		const valueOf = (key: string) => {
			const id = key.startsWith('summary:') ? key.slice('summary:'.length) : undefined;
			const gist = id && together.get(id)?.stamp.gist;
			if (gist) return gist.slice(0, KEPT_DIGITS);
			return id && passage.isEssential && !this.isWritten(id) ? PENDING : this.valueOf(key, passage);
		};
		return Object.fromEntries(unique(keys).map((key) => [key, valueOf(key)]));
	}

	private isWritten(id: string): boolean {
		const passage = this.view.page(id)?.passages[0];
		return passage !== undefined && !this.isStale(passage);
	}

	/** The inputs that differ from when the passage was written; `subject` if it never was. */
	changed(passage: Passage): string[] {
		const inputs = this.view.stamp(passage.id)?.inputs;
		return inputs ? this.changedSince(passage, inputs) : ['subject'];
	}

	isStale(passage: Passage): boolean {
		return this.changed(passage).length > 0;
	}

	/** Whether another summary of `id` would make the passage stale. */
	follows(passage: Passage, id: string): boolean {
		return ![ANY, PENDING].includes(this.view.stamp(passage.id)?.inputs[`summary:${id}`] ?? '');
	}

	changedSince(passage: Passage, inputs: Record<string, string>): string[] {
		const stored = Object.keys(inputs).filter((key) => !DEMANDS.includes(key));
		// A module's new child shows in its subject. One that only got its prose later is no change.
		const own = this.ownKeys(passage).filter(
			(key) => !(passage.id.startsWith('module:') && key.startsWith('summary:')),
		);
		return unique([...own, ...stored]).filter(
			(key) =>
				inputs[key] !== ANY &&
				inputs[key] !== PENDING &&
				this.valueOf(key, passage) !== inputs[key] &&
				!(key === 'subject' && this.hasOnlyMoved(passage, inputs)),
		);
	}

	/** These inputs, less the differences that only better facts have made. `isSame` says whose code is as it was. */
	carriedOver(
		passage: Passage,
		inputs: Record<string, string>,
		isSame: (path?: string) => boolean,
	): Record<string, string> {
		const isCovered = passage.files?.length ? passage.files.every(({ path }) => isSame(path)) : isSame();
		const isOurDoing = (key: string) => {
			if (key === 'subject') return isCovered && typeof passage.subject !== 'string';
			if (key.startsWith(LEVEL_IN)) return !(key in inputs);
			if (!/^\w+:/.test(key)) return false;
			const id = parseId(key.slice(key.indexOf(':') + 1));
			if (key.startsWith('summary:') && key in inputs && this.valueOf(key, passage) !== GONE) return false;
			return id.type === 'code' ? isSame(id.path) : isSame();
		};
		const carried = this.changedSince(passage, inputs)
			.filter(isOurDoing)
			.map((key) => [key, key.startsWith('summary:') ? ANY : this.valueOf(key, passage)] as const);
		return { ...inputs, ...Object.fromEntries(carried) };
	}

	/** Its subject differs from that of these inputs by the paths of renamed files and folders alone. */
	hasOnlyMoved({ subject }: Passage, inputs: Record<string, string>): boolean {
		return (
			typeof subject !== 'string' &&
			this.renames.formerly(subject).some((facts) => factsHash(facts) === inputs.subject)
		);
	}

	/** It has prose, and that was written for other levels than the reader's now. */
	isForAnotherReader({ passages }: Page): boolean {
		return passages.some((passage) => this.changed(passage).some((key) => key.startsWith(LEVEL_IN)));
	}

	/** These passages are stale until they have been written with this mark. */
	demand(ids: string[], key: typeof SCOPE_INPUT | typeof REGENERATION_INPUT, mark: string): void {
		for (const id of ids)
			this.demands.set(id, { ...this.demands.get(id), [key]: mark.slice(0, KEPT_DIGITS) });
	}

	private ownKeys(passage: Passage): string[] {
		const { id, buildsOn = [] } = passage;
		return [
			'subject',
			'reader',
			...levelsExplained(passage, this.wiki),
			...Object.keys(this.demands.get(id) ?? {}),
			...buildsOn.map((own) => `summary:${own}`),
		];
	}

	valueOf(key: string, passage: Passage): string {
		if (key === 'subject') return subjectHash(passage);
		if (DEMANDS.includes(key)) return this.demands.get(passage.id)?.[key] ?? GONE;
		if (key === 'reader') return readerOptionsHash(passage, this.wiki).slice(0, KEPT_DIGITS);
		if (key.startsWith(LEVEL_IN)) return levelIn(key.slice(LEVEL_IN.length), this.wiki.choices.levels);
		const id = key.slice(key.indexOf(':') + 1);
		if (key.startsWith('summary:')) return this.view.stamp(id)?.gist.slice(0, KEPT_DIGITS) ?? GONE;
		const { file, symbol } = this.wiki.codebase.place(id) ?? {};
		if (key.startsWith('code:') || (symbol && isCallable(symbol)))
			return (symbol ?? file)?.hash.slice(0, KEPT_DIGITS) ?? GONE;
		// To name a type is to say little of each method in it.
		if (symbol) return shortHash(symbol.signature.replace(/[\s,;'"]/g, '')).slice(0, KEPT_DIGITS);
		return this.names.exists(id) ? THERE : GONE;
	}
}

import * as z from 'zod/mini';
import { sum } from '../base/collections';
import type { Block } from '../render/document';

export const CATEGORIES = ['architecture', 'pattern', 'philosophy', 'practice', 'principle'] as const;

/** Raise it whenever a release derives other facts from the same code, or gives a passage other inputs. */
export const FACTS_VERSION = 3;

const conceptUseSchema = z.object({
	name: z.string(),
	category: z.enum(CATEGORIES),
	aliases: z.array(z.string()),
	/** How this project uses it: one sentence, with backticks as its only markup. */
	use: z.string(),
});

const anchorSchema = z.object({
	id: z.string(),
	offset: z.number(),
	lines: z.number(),
	head: z.optional(z.string()),
});

/** What a note's trailer keeps of a passage: enough to know that it is current, and to read it back. */
export const stampSchema = z.object({
	/** What it depends on, each with its hash when it was written. */
	inputs: z.record(z.string(), z.string()),
	/** The `FACTS_VERSION` of its inputs. Absent for the first. */
	facts: z.optional(z.number()),
	/** Changes only when the writer says that the summary did. */
	gist: z.string(),
	title: z.optional(z.string()),
	traits: z.optional(z.record(z.string(), z.string())),
	concepts: z.optional(z.array(conceptUseSchema)),
	/** By section, in order. */
	quotes: z.optional(z.record(z.string(), z.array(anchorSchema))),
	/** References checked, corrected and dropped. */
	checks: z.tuple([z.number(), z.number(), z.number()]),
	/** What was taken out, and why. */
	findings: z.optional(z.array(z.string())),
	/** The libraries whose documentation was looked for. `from` is `installed`, `registry` or `none`. */
	manuals: z.optional(
		z.array(z.object({ name: z.string(), from: z.string(), version: z.optional(z.string()) })),
	),
});

export type ConceptUse = z.infer<typeof conceptUseSchema>;
export type Stamp = z.infer<typeof stampSchema>;

/** A checked reply, apart from its rendering. */
export interface Prose {
	stamp: Stamp;
	parts: Record<string, Block[]>;
	/** Sections that could not be read back, because the user has edited them. */
	lost?: string[];
}

export function totalChecks(stamps: Stamp[]): Stamp['checks'] {
	const total = (index: 0 | 1 | 2) => sum(stamps, ({ checks }) => checks[index]);
	return [total(0), total(1), total(2)];
}

export const LEVELS = ['beginner', 'intermediate', 'advanced'] as const;
export type Level = (typeof LEVELS)[number];

export const GRANULARITIES = ['module', 'file', 'symbol'] as const;
export type Granularity = (typeof GRANULARITIES)[number];

/** What the reader chose for one wiki. Kept in its `_settings.md`. */
export interface Choices {
	granularity: Granularity;
	/** By technology; `*` stands for the rest. */
	levels: Record<string, Level>;
	/** Patterns as in `.gitignore`. */
	exclude: string[];
}

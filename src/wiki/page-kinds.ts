interface KindTraits {
	/** As an estimate counts it: "3 brief notes". */
	label: string;
	/** Under a spending cap, lower numbers are written first, after the overview, the architecture and the main modules. */
	priority: number;
	/** What `check` expects: a note for each piece of `code`, `prose` once a model has run, or neither. */
	expects: 'code' | 'prose' | 'nothing';
}

/** The keys are stored, as each note's `type` property. */
export const PAGE_KINDS = {
	overview: { label: 'overview', priority: 0, expects: 'prose' },
	topic: { label: 'topic', priority: 0, expects: 'nothing' },
	answer: { label: 'answer', priority: 0, expects: 'nothing' },
	impact: { label: 'impact note', priority: 0, expects: 'nothing' },
	changes: { label: 'note on changes', priority: 0, expects: 'nothing' },
	task: { label: 'task', priority: 0, expects: 'nothing' },
	concept: { label: 'concept', priority: 0, expects: 'nothing' },
	brief: { label: 'brief note', priority: 1, expects: 'prose' },
	module: { label: 'module', priority: 2, expects: 'code' },
	system: { label: 'system note', priority: 3, expects: 'prose' },
	file: { label: 'file', priority: 4, expects: 'code' },
	package: { label: 'package', priority: 5, expects: 'code' },
	symbol: { label: 'symbol', priority: 6, expects: 'code' },
	continuation: { label: 'continuation', priority: 6, expects: 'nothing' },
} satisfies Record<string, KindTraits>;

export type PageKind = keyof typeof PAGE_KINDS;

import type { Grouping } from '../codebase/modules/grouping';
import type { Outline } from '../codebase/modules/outline';
import { NO_REQUESTS, type Requests } from './requests';

export const LEVELS = ['beginner', 'intermediate', 'advanced'] as const;
export type Level = (typeof LEVELS)[number];

export const GRANULARITIES = ['module', 'file', 'symbol'] as const;
export type Granularity = (typeof GRANULARITIES)[number];

/** How much prose is bought. Each size holds the one before it. */
export const SIZES = ['essentials', 'standard', 'everything'] as const;
export type Size = (typeof SIZES)[number];

export const GROUPINGS: readonly Grouping[] = ['subsystems', 'folders'];

/** Where a table of tests stands: nowhere, in each module's note, or in the deepest notes. */
export const TEST_TABLES = ['none', 'module', 'note'] as const;

/** For a technology in which nobody has given one. The estimate says so. */
export const ASSUMED_LEVEL: Level = 'intermediate';

/** What the reader chose for one wiki. Kept in its `_settings.md`. */
export interface Choices {
	granularity: Granularity;
	size: Size;
	grouping: Grouping;
	/** By technology; `*` stands for the rest. */
	levels: Record<string, Level>;
	/** Patterns as in `.gitignore`. */
	exclude: string[];
	/** Of the prose; empty for English. */
	language: string;
	/** The reader's own words to the writer. */
	instructions: string;
	/** A folder or a file of the source, or a feature in words; empty for the whole project. */
	focus: string;
	/** Whether a library's registry may be asked for its README. */
	lookUps: boolean;
	/** Whether the main diagrams are also drawn as Excalidraw files. */
	excalidraw: boolean;
	/** Whether notes quote code. */
	snippets: boolean;
	tests: (typeof TEST_TABLES)[number];
	/** For every note, each written `name=value`. */
	properties: string[];
	/** The modules that a guided run writes before it stops to ask. */
	batchSize: number;
	/** Empty: the files are to be grouped afresh. */
	outline: Outline;
	requests: Requests;
}

/** Each replaces a choice. Levels are added to those that the wiki has, and null takes one back. */
export type Changes = Partial<Omit<Choices, 'levels'>> & { levels?: Record<string, Level | null> };

export const DEFAULT_CHOICES: Omit<Choices, 'granularity'> = {
	size: 'standard',
	grouping: 'subsystems',
	levels: {},
	exclude: [],
	language: '',
	instructions: '',
	focus: '',
	lookUps: true,
	excalidraw: false,
	snippets: true,
	tests: 'module',
	properties: [],
	batchSize: 5,
	outline: [],
	requests: NO_REQUESTS,
};

const MAX_FILE_NOTES = 500;

export function defaultGranularity(files: number): Granularity {
	return files <= MAX_FILE_NOTES ? 'file' : 'module';
}

export function changed<Own extends Pick<Choices, 'levels' | 'grouping'>>(
	choices: Own,
	changes: Changes = {},
): Own {
	const given = Object.entries(changes.levels ?? {});
	const kept = Object.entries(choices.levels).filter(
		([name]) => !given.some(([other]) => isSame(name, other)),
	);
	const added = given.flatMap(([name, level]) => (level ? [[name, level] as const] : []));
	const levels = Object.fromEntries([...kept, ...added].sort(([a], [b]) => (a < b ? -1 : 1)));
	const isRegrouped = changes.grouping !== undefined && changes.grouping !== choices.grouping;
	return { ...choices, ...(isRegrouped && { outline: [] }), ...changes, levels };
}

const isSame = (one: string, other: string) => one.toLowerCase() === other.toLowerCase();

export function namedLevel(technology: string, levels: Choices['levels']): Level | undefined {
	return Object.entries(levels).findLast(([name]) => isSame(name, technology))?.[1];
}

export function levelIn(technology: string, levels: Choices['levels']): Level {
	return namedLevel(technology, levels) ?? levels['*'] ?? ASSUMED_LEVEL;
}

/** The choice that was written, in any letter case. */
export function choiceOf<Choice extends string>(
	choices: readonly Choice[],
	written: string,
): Choice | undefined {
	return choices.find((choice) => choice === written.trim().toLowerCase());
}

/** Reads `Python=beginner`. */
export function parseLevel(text: string): [string, Level] | undefined {
	const cut = text.lastIndexOf('=');
	const level = choiceOf(LEVELS, text.slice(cut + 1));
	const technology = text.slice(0, Math.max(cut, 0)).trim();
	return level && technology ? [technology, level] : undefined;
}

export type ReaderOptions = Pick<
	Choices,
	'grouping' | 'focus' | 'language' | 'instructions' | 'lookUps' | 'excalidraw'
>;

export const readerOptionsIn = ({
	grouping,
	focus,
	language,
	instructions,
	lookUps,
	excalidraw,
}: ReaderOptions): ReaderOptions => ({
	grouping,
	focus,
	language,
	instructions,
	lookUps,
	excalidraw,
});

import { NO_REQUESTS, type Requests } from './requests';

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
	/** Of the prose; empty for English. */
	language: string;
	/** The reader's own words to the writer. */
	instructions: string;
	/** A folder or a file of the source, or a feature in words; empty for the whole project. */
	focus: string;
	/** Whether a library's registry may be asked for its README. */
	lookUps: boolean;
	requests: Requests;
}

export const USUAL_CHOICES: Omit<Choices, 'granularity'> = {
	levels: {},
	exclude: [],
	language: '',
	instructions: '',
	focus: '',
	lookUps: true,
	requests: NO_REQUESTS,
};

const MOST_FILE_NOTES = 500;

export function defaultGranularity(files: number): Granularity {
	return files <= MOST_FILE_NOTES ? 'file' : 'module';
}

export function levelIn(technology: string, levels: Choices['levels']): Level | undefined {
	const named = Object.entries(levels).findLast(([name]) => name.toLowerCase() === technology.toLowerCase());
	return named?.[1] ?? levels['*'];
}

/** Reads `Python=beginner`. */
export function parseLevel(text: string): [string, Level] | undefined {
	const cut = text.lastIndexOf('=');
	const level = LEVELS.find(
		(name) =>
			name ===
			text
				.slice(cut + 1)
				.trim()
				.toLowerCase(),
	);
	const technology = text.slice(0, Math.max(cut, 0)).trim();
	return level && technology ? [technology, level] : undefined;
}

import type { Place } from '../codebase/codebase';
import type { Dependency } from '../facts/project/project-facts';
import type { Wiki } from './wiki';

/** What a lesson is about, before it is a page. */
export interface Topic {
	id: string;
	/** It names the note. The writer's own title is an alias. */
	title: string;
	kind: 'code-spanning' | 'conceptual';
	/** Said to the writer. */
	about: string;
	/** Where its execution flow starts. */
	root?: Place;
	/** The code that shows it, the most telling first. */
	places: Place[];
	/** What it stands or falls with. Ranking does not change this, and its prose is stale when it does change. */
	core: Place[];
	library?: Dependency;
	/** The reader asked for it. */
	isAsked?: boolean;
}

const SIZES = [
	{ files: 50, topics: 3, ideas: 1, libraries: 3 },
	{ files: 500, topics: 5, ideas: 2, libraries: 6 },
	{ files: Infinity, topics: 8, ideas: 3, libraries: 8 },
] as const;

/** How many lessons a wiki of this size has, and for how many libraries documentation is read. */
export const budgetOf = ({ codebase }: Wiki) =>
	SIZES.find(({ files }) => codebase.files.length <= files) ?? SIZES[2];

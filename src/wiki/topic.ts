import type { Dependency } from '../facts/project/project-facts';
import type { Place } from '../codebase/codebase';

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

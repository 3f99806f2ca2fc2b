import type { Drawings } from '../pictures/drawings/drawings';
import type { Renames } from '../plan/renames';
import type { Staleness } from '../plan/staleness';
import type { LinkStyle } from '../render/link-style';
import type { Origin, Snapshot } from '../source/snapshot';
import type { Concepts } from '../vault/library/concepts';
import type { NoteIndex } from '../vault/note-index';
import type { ProseStore } from '../vault/prose-store';
import type { WikiSettings } from '../vault/wiki-settings';
import type { Workspace } from '../vault/workspace';
import type { Names } from '../verify/names';
import type { Stamp } from '../wiki/prose';
import type { WikiContext } from '../wiki/wiki';
import type { Contents } from './contents';
import type { Failures } from './failures';
import type { Removal } from './large-removal';
import type { Located } from './locate';
import type { PlannedOperation } from './operation';
import type { Regrouping } from './regroup';

/** A source and its wiki, read and planned, with nothing written yet. */
export interface Project extends WikiContext {
	workspace: Workspace;
	contents: Contents;
	isNew: boolean;

	brief?: Located['brief'];
	origin: Origin;
	snapshot: Snapshot;
	settings: WikiSettings;
	links: LinkStyle;
	/** The run touches only the notes under this vault path. */
	within?: string;
	/** Absent unless the run is for one operation. */
	operation?: PlannedOperation;
	/** Absent unless the refresh has a scope. */
	pagesInScope?: Set<string>;
	/** The mark that a run which regenerates puts on its prose. */
	regeneration?: string;
	/** Absent unless a large part of the source is gone. */
	removal?: Removal;
	concepts: Concepts;
	noteIndex: NoteIndex;
	renames: Renames;
	/** Absent unless the files are grouped in another way than the notes have them. */
	regrouping?: Regrouping;
	failures: Failures;
	prose: ProseStore;
	/** By passage: what its prose depended on when the run began. */
	inputsAsRead: Map<string, Stamp['inputs'] | undefined>;
	names: Names;
	staleness: Staleness;
	drawings: Drawings;
	/** About the source and the settings. They are shown before anything is sent. */
	warnings: string[];
}

import type { Codebase } from '../codebase/codebase';
import type { Flow } from '../codebase/flows/flows';
import type { Hops } from '../codebase/hops';
import type { ModuleTree } from '../codebase/modules/module-tree';
import type { Search } from '../codebase/search/search';
import type { Facts } from '../facts/facts';
import type { Excerpts } from '../render/excerpts';
import type { Manuals } from '../source/manuals/manuals';
import type { Release, Revision, Site } from '../source/snapshot';
import type { SourceLines } from '../source/source-lines';
import type { ChangeNoteToWrite } from './change-note';
import type { Choices } from './choices';
import type { View } from './page';
import type { Task } from './task';
import type { TestRecord } from './test-results';

/** All that a page is planned from. */
export interface Wiki {
	project: string;
	/** Null for a local folder, whose path no note may hold. */
	url: string | null;
	revision: Revision | null;
	release?: Release;
	/** A website has this, and no code. */
	site?: Site;
	facts: Facts;
	codebase: Codebase;
	modules: ModuleTree;
	hops: Hops;
	/** The main one first. */
	flows: Flow[];
	choices: Choices;
	/** Absent until its tests have been run. */
	testRecord?: TestRecord;
	tasks: Task[];
	changeNotes: ChangeNoteToWrite[];
	/** The ids of the pages that have a note already. */
	noted: ReadonlySet<string>;
	/** The ids of the passages that those notes have prose for. */
	written: ReadonlySet<string>;
	/** The ids of the modules that get prose unasked. The others are facts only, until they are explained. */
	paid: ReadonlySet<string>;
	/** Only where a topic or a question was asked for in words. */
	search?: Search;
}

/** A wiki with its pages and its source: what prompts, the verifier and pictures are made from. */
export interface WikiContext {
	wiki: Wiki;
	/** The wiki's folder. */
	folder: string;
	contents: View;
	source: SourceLines;
	excerpts: Excerpts;
	manuals: Manuals;
}

import type { Branch } from '../../codebase/modules/outline';
import type { Edit } from '../../plan/edit-grouping';
import type { LevelRow } from '../../run/level-rows';
import type { RunReport } from '../../run/report';
import type { PrepareOptions } from '../../run/request';
import type { Changes, ReaderOptions } from '../../wiki/choices';
import type { Proposal } from '../proposal';

/** Answers that every decision takes, besides its options. */
export const BACK = 'back';
export const PAUSE = 'pause';

export interface Option {
	id: string;
	/** One line. */
	label: string;
	/** It agrees to the estimate that is shown. */
	spends?: boolean;
}

export interface Sample {
	title: string;
	markdown: string;
}

/** One question of a guided run, with all that is needed to answer it. */
export interface Decision {
	project: string;
	question: string;
	/** Such as "Step 2 of 8". */
	place: string;
	facts?: [label: string, text: string][];
	/** Why the question is asked again. */
	errorText?: string;
	/** Such as what a yes would send. */
	remarks?: string[];
	/** Lines that are indented to show a tree. */
	tree?: string[];
	/** Shown on request. */
	lists?: [label: string, lines: string[]][];
	samples?: Sample[];
	/** Two to four. */
	options: Option[];
	/** It never needs more input. */
	recommended: string;
	reason: string;
	/** The option that holds now, where one does. */
	current?: string;
	canGoBack: boolean;
	/** The run has been working alone, so the user may be elsewhere. */
	followsWork: boolean;
}

export interface TextRequest {
	title: string;
	label: string;
	hint: string;
	answer: string;
	errorText?: string;
}

/** The grouping while the user rearranges it. Each edit can be undone. */
export interface GroupingEditor {
	/** When the edits take effect, as a sentence. */
	readonly saving: string;
	readonly tree: Branch[];
	/** Each module with its parents' names before its own. */
	readonly modules: { module: Branch; path: string; depth: number }[];
	/** The patterns of what was left out before, which the tree does not have. */
	readonly excluded: string[];
	isLeftOut(files: string[]): boolean;
	/** The tree changes at once. Throws a `Failure` for an edit that cannot be made. */
	apply(edit: Edit): Promise<void>;
	undo(): Promise<void>;
}

/** Shows a guided run and answers it. An undefined answer changes nothing. */
export interface GuideUi extends Pick<PrepareOptions, 'signal' | 'onStep'> {
	/** Gives an option's id, `BACK` or `PAUSE`. */
	decide(decision: Decision): Promise<string>;
	askText(request: TextRequest): Promise<string | undefined>;
	askReaderOptions(readerOptions: ReaderOptions, errorText?: string): Promise<ReaderOptions | undefined>;
	askLevels(rows: LevelRow[]): Promise<Changes['levels']>;
	/** Until the user is done with the tree. */
	regroup(editor: GroupingEditor): Promise<void>;
	/** Carries out a run that the user has agreed to. */
	follow(proposal: Proposal): Promise<RunReport>;
}
